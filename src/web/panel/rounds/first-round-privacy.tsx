import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.js";
import { useApiMutation, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { PrivacyFields } from "./settings/fields.js";
import { UPDATE } from "./settings/operations.js";

const CHOICE = graphql(`
  subscription PrivacyChoice($caseId: ID!) {
    case(caseId: $caseId) {
      round {
        privacyChoice
      }
    }
  }
`);

/** Shown until the first expert is invited, after which a promise can no longer be taken back. */
export function FirstRoundPrivacy({ children }: { children?: ReactNode }): ReactNode {
  const { caseId, rounds } = useOutline();
  const [first] = rounds;
  const choice = useApiSubscription(CHOICE, { caseId }, { enabled: rounds.length === 1 }).data?.case.round
    .privacyChoice;
  const update = useApiMutation(UPDATE);
  if (first === undefined || rounds.length > 1 || choice !== "FREE") return null;
  const sent = update.isPending ? update.variables : undefined;
  return (
    <Section
      title="Before you invite experts"
      lead="Choose what you promise them for round 1. With neither, every member sees each answer under its expert’s name."
    >
      <PrivacyFields
        draft={{ blind: sent?.blind ?? first.blind, anonymous: sent?.anonymous ?? first.anonymous }}
        before={first}
        choice={choice}
        change={(changes) => update.mutate({ caseId, round: 1, ...changes })}
      />
      {children}
    </Section>
  );
}
