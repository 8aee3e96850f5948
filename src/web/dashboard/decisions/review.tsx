import { Stack, Text, Title } from "@mantine/core";
import type { ReactElement } from "react";
import { groupBy, listed, lookup } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import { Analysed, Notice } from "../live/analysed.js";
import { FAILURE, UPDATE } from "../live/operations.js";
import { useAnalysis } from "../live/use-analysis.js";
import { SwapList } from "../parts/swap-list.js";
import { formatValue, isSame, type NameOf } from "../../common/portfolio-words.js";

const REVIEW = graphql(`
  subscription DecisionReview($caseId: ID!, $decision: ID!, $seconds: Float!) {
    update: decisionReview(caseId: $caseId, decision: $decision, timeLimitSeconds: $seconds) {
      ${UPDATE}
      result {
        revision proven reproduced ${FAILURE}
        today { status value decidedValue enter leave broken { description } }
        changes { part name change }
      }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof REVIEW>["update"]["result"]>;

const PARTS = {
  discountRate: "Settings",
  resources: "Budgets",
  areas: "Areas",
  concerns: "Concerns",
  projects: "Projects",
  interactions: "Interactions",
  rules: "Rules",
  agreed: "Agreed judgments",
  panel: "Experts' judgments",
};

function describeChanges(changes: Result["changes"]): string[] {
  const groups = groupBy(changes, ({ part, change }) => `${lookup(PARTS, part) ?? part} ${change.toLowerCase()}`);
  return [...groups].map(
    ([what, members]) =>
      `${what}: ${listed(
        members.map(({ name }) => name),
        12,
      )}.`,
  );
}

/** A decision recomputed from its own inputs, and set against the case as it is today. */
export function Review({ decision, nameOf }: { decision: string; nameOf: NameOf }): ReactElement {
  const analysis = useAnalysis(REVIEW, { decision }, { wholePanel: true });
  return (
    <Section
      title="Compared with today"
      lead="Today’s case is solved under the same what-if as the decision, if it had one."
    >
      <Analysed analysis={analysis}>
        {({ reproduced, proven, today, failure, changes }) => (
          <>
            {!reproduced && (
              <Notice colour="red" title="The recorded result could not be reproduced">
                Solving its own inputs again gave a better portfolio or other figures.
              </Notice>
            )}
            {failure && (
              <Notice title="Today’s case cannot be solved">
                <Bullets
                  items={
                    failure.problems.length > 0 ? failure.problems.map(({ message }) => message) : [failure.message]
                  }
                />
              </Notice>
            )}
            {today && <Today today={today} nameOf={nameOf} />}
            <Stack gap="xs">
              <Title order={3}>What has changed since</Title>
              {changes.length > 0 ? <Bullets items={describeChanges(changes)} /> : <Text size="sm">Nothing.</Text>}
            </Stack>
            {reproduced && (
              <Text size="sm" c="dimmed">
                Checked just now: on its own inputs the decision meets the rules, has its recorded value and{" "}
                {proven ? "is the best" : "was not beaten in the time"}.
              </Text>
            )}
          </>
        )}
      </Analysed>
    </Section>
  );
}

function Today({ today, nameOf }: { today: NonNullable<Result["today"]>; nameOf: NameOf }): ReactElement {
  const { status, value, decidedValue, broken } = today;
  const best = status === "OPTIMAL" ? "the best portfolio" : "the best portfolio found";
  const none =
    status === "INFEASIBLE"
      ? "Today no portfolio meets all the rules."
      : "Time ran out before a portfolio was found for today.";
  return (
    <Stack gap="xs">
      <Text fw={600}>
        {value === null
          ? none
          : isSame(today)
            ? `It is still ${best}, and is worth ${formatValue(value)} today.`
            : `Today ${best} is a different one.`}
      </Text>
      {value !== null && !isSame(today) && (
        <>
          <Text size="sm">
            By today&rsquo;s figures that is worth {formatValue(value)}, and the decided one {formatValue(decidedValue)}
            .
          </Text>
          <SwapList swap={today} nameOf={nameOf} />
        </>
      )}
      {broken.length > 0 && (
        <Notice colour="red" title="Today the decided portfolio would break">
          <Bullets items={broken.map(({ description }) => description)} />
        </Notice>
      )}
    </Stack>
  );
}
