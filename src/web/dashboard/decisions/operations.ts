import { describeListRule, describeSecondOpinion, type SecondOpinion } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { type ApiResult, useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useCaseRevision } from "../live/case-lookup.js";
import { WHAT_IF_FIELDS } from "../live/operations.js";
import { PLAN_FIELDS } from "../../common/portfolio-words.js";

const DECISIONS = graphql(`
  query Decisions($caseId: ID!) {
    decisions(caseId: $caseId) {
      id name note recordedAt recordedBy ${WHAT_IF_FIELDS} list { by fill tiers }
      secondOpinion { outcome better { value selected } }
      result { status value ${PLAN_FIELDS} terminated resources { resource spend available byPeriod { name spend available } } provisional warnings }
    }
  }
`);

const DECISION_IDS = graphql(`
  query DecisionIds($caseId: ID!) {
    decisions(caseId: $caseId) {
      id
    }
  }
`);

export type Decision = ResultOf<typeof DECISIONS>["decisions"][number];

/** Decisions never change and may be large, so they are fetched again only when there is a new one. */
export function useDecisions(): ApiResult<ResultOf<typeof DECISIONS>> {
  const { caseId } = useOutline();
  const recorded = useApiQuery(DECISION_IDS, { caseId }, { refetchKey: useCaseRevision().revision });
  const count = recorded.data?.decisions.length;
  const decisions = useApiQuery(DECISIONS, { caseId }, { refetchKey: count, enabled: count !== undefined });
  return recorded.error ? { ...recorded, data: undefined } : decisions;
}

export const describeList = ({ by, fill, tiers }: NonNullable<Decision["list"]>): string =>
  describeListRule({
    by: by === "VALUE" ? "value" : "value-for-money",
    fill: fill === "SKIP" ? "skip" : "stop",
    tiers,
  });

const OUTCOMES: Record<NonNullable<Decision["secondOpinion"]>["outcome"], SecondOpinion["outcome"]> = {
  CONFIRMED: "confirmed",
  OUT_OF_TIME: "out-of-time",
  INCONCLUSIVE: "inconclusive",
  BETTER_FOUND: "better-found",
};

export const describeOpinion = (
  { outcome, better }: NonNullable<Decision["secondOpinion"]>,
  overridden: boolean,
): string => describeSecondOpinion({ outcome: OUTCOMES[outcome], better: better ?? undefined }, overridden);
