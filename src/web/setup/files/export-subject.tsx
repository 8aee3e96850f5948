import { type ReactElement, type ReactNode, useState } from "react";
import { graphql } from "../../api/graphql.js";
import { useApiQuery, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { describeDifferenceFromDecision } from "../../common/decision-difference.js";
import { NoticeLine } from "../../dashboard/parts/notice.js";
import { ChoiceField } from "../fields/plain-fields.js";
import { type Decision, DECISIONS, PORTFOLIO } from "../overview/operations.js";

const SCENARIOS = graphql(`
  query ScenariosToExport($caseId: ID!) {
    scenarios(caseId: $caseId) {
      id
      name
    }
  }
`);

const TODAY = "today";

interface ExportSubject {
  /** With neither, the files are of today's case. */
  subject: { decision?: string; scenario?: string };
  /** The id of the latest decision. */
  latest?: string;
  /** The field that chooses it, where there is a choice. */
  field: ReactNode;
  /** The line that says when today's recommendation differs from the decision. */
  difference: ReactNode;
  /** False until it is known whether there is a decision. */
  isKnown: boolean;
}

/** What the files are about: the latest decision, until something else is chosen. */
export function useExportSubject(): ExportSubject {
  const { caseId } = useOutline();
  const scenarios = useApiQuery(SCENARIOS, { caseId }).data?.scenarios ?? [];
  const { data, error } = useApiQuery(DECISIONS, { caseId });
  const decisions = data?.decisions.toReversed() ?? [];
  const [chosen, setChosen] = useState<string | null>(null);
  const choices = [
    ...decisions.map(({ id, name }) => ({
      id: `decision ${id}`,
      name: `Decision: ${name}`,
      subject: { decision: id },
    })),
    { id: TODAY, name: "Today’s case", subject: {} },
    ...scenarios.map(({ id, name }) => ({ id: `scenario ${id}`, name: `What-if: ${name}`, subject: { scenario: id } })),
  ];
  const choice = choices.find(({ id }) => id === chosen) ?? choices[0];
  const subject: ExportSubject["subject"] = choice?.subject ?? {};
  const decision = decisions.find(({ id }) => id === subject.decision) ?? decisions[0];
  return {
    subject,
    latest: decisions[0]?.id,
    field: choices.length > 1 && (
      <ChoiceField label="Results for" maw={320} choices={choices} value={choice?.id ?? TODAY} onChange={setChosen} />
    ),
    difference: decision && <Difference decision={decision} />,
    isKnown: data !== undefined || error !== undefined,
  };
}

function Difference({ decision }: { decision: Decision }): ReactElement | null {
  const today = useApiSubscription(PORTFOLIO, { caseId: useOutline().caseId }).data?.portfolio;
  const difference = today && describeDifferenceFromDecision(decision.result, today.result);
  return difference ? <NoticeLine label="Difference from the decision">{difference}</NoticeLine> : null;
}
