import { Stack, Text, Title } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { formatList, describePoints, groupBy, lookup } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { isEmptySwap, type NameOf, SWAP_FIELDS } from "../../common/portfolio-words.js";
import { AnalysisView } from "../live/analysis-view.js";
import { ProvisionalNotice } from "../live/caveats.js";
import { OFFLINE_REASON, useCaseRevision } from "../live/case-lookup.js";
import { PROGRESS_FIELDS } from "../live/operations.js";
import { type Analysis, useAnalysis } from "../live/use-analysis.js";
import { Notice } from "../parts/notice.js";
import { StaleOverlay } from "../parts/stale-overlay.js";
import { SwapList } from "../parts/swap-list.js";

const REVIEW = graphql(`
  subscription DecisionReview($caseId: ID!, $decision: ID!, $seconds: Float!) {
    update: decisionReview(caseId: $caseId, decision: $decision, timeLimitSeconds: $seconds) {
      ${PROGRESS_FIELDS}
      result {
        revision fingerprint proven reproduced failure { message problems { message } }
        today { status value decidedValue ${SWAP_FIELDS} provisional broken { description } }
        override { recommended { status value bound selected } ${SWAP_FIELDS} value loss broken { description } }
        changes { part name change }
      }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof REVIEW>["update"]["result"]>;

const PART_NAMES = {
  discountRate: "Settings",
  periods: "Periods",
  resources: "Budgets",
  areas: "Groups of criteria",
  concerns: "Criteria",
  projects: "Projects",
  interactions: "Interactions",
  rules: "Rules",
  agreed: "Agreed judgments",
  panel: "Experts' judgments",
  ratings: "Experts' ratings",
};

function describeChanges(changes: Result["changes"]): string[] {
  const groups = groupBy(changes, ({ part, change }) => `${lookup(PART_NAMES, part) ?? part} ${change.toLowerCase()}`);
  return [...groups].map(
    ([what, members]) =>
      `${what}: ${formatList(
        members.map(({ name }) => name),
        12,
      )}.`,
  );
}

interface Shown {
  nameOf: NameOf;
  byList: boolean;
  overridden: boolean;
}

export type Review = Analysis<Result>;

/** Solves a decision again from its own inputs, and compares it with the case as it is today. */
export const useDecisionReview = (decision: string): Review => useAnalysis(REVIEW, { decision }, { wholePanel: true });

export function DecisionReview({ analysis, ...shown }: { analysis: Review } & Shown): ReactElement {
  const { connected } = useCaseRevision();
  return (
    <Section
      title="Compared with today"
      lead="Today’s case is solved under the same what-if as the decision, if it had one."
    >
      <StaleOverlay reason={connected ? undefined : OFFLINE_REASON}>
        <AnalysisView analysis={analysis}>{(result) => <Comparison result={result} {...shown} />}</AnalysisView>
      </StaleOverlay>
    </Section>
  );
}

function Comparison({ result, nameOf, byList, overridden }: { result: Result } & Shown): ReactElement {
  const scope = overridden ? " with the override" : "";
  const { reproduced, proven, today, failure, changes } = result;
  const problems = failure?.problems.map(({ message }) => message) ?? [];
  return (
    <>
      {!reproduced && (
        <Notice colour="red" title="The recorded result could not be reproduced">
          Solving its own inputs again gave a better portfolio or other figures. The report says which.
        </Notice>
      )}
      {failure && (
        <Notice title="Today’s case cannot be solved">
          <Bullets items={problems.length > 0 ? problems : [failure.message]} />
        </Notice>
      )}
      {today && <Today today={today} nameOf={nameOf} scope={scope} />}
      <Stack gap="xs">
        <Title order={3}>What has changed since</Title>
        {changes.length > 0 ? <Bullets items={describeChanges(changes)} /> : <Text size="sm">Nothing.</Text>}
      </Stack>
      {reproduced && (
        <Text size="sm" c="dimmed">
          Checked just now: on its own inputs the decision meets the rules, has its recorded value and{" "}
          {byList ? "is as good as what its list gives" : proven ? "is the best" : "was not beaten in the time"}
          {scope}.
        </Text>
      )}
    </>
  );
}

function describeToday(today: NonNullable<Result["today"]>, scope: string): string {
  if (today.status === "INFEASIBLE") return "Today no portfolio meets all the rules.";
  if (today.value === null) return "Time ran out before a portfolio was found for today.";
  const best = `the best portfolio${today.status === "OPTIMAL" ? "" : " found"}${scope}`;
  return isEmptySwap(today)
    ? `It is still ${best}, and is worth ${describePoints(today.value)} today.`
    : `Today ${best} is a different one.`;
}

function Today({
  today,
  nameOf,
  scope,
}: {
  today: NonNullable<Result["today"]>;
  nameOf: NameOf;
  scope: string;
}): ReactElement {
  const { value, decidedValue, broken, provisional } = today;
  return (
    <Stack gap="xs">
      <Text fw={600}>{describeToday(today, scope)}</Text>
      {value !== null && !isEmptySwap(today) && (
        <>
          <Text size="sm">
            By today&rsquo;s figures that is worth {describePoints(value)}, and the decided one{" "}
            {describePoints(decidedValue)}.
          </Text>
          <SwapList swap={today} nameOf={nameOf} />
        </>
      )}
      <ProvisionalNotice matrices={provisional} />
      {broken.length > 0 && (
        <Notice colour="red" title="Today the decided portfolio would break">
          <Bullets items={broken.map(({ description }) => description)} />
        </Notice>
      )}
    </Stack>
  );
}
