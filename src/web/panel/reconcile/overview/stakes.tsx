import { Button, Group, Progress, Stack } from "@mantine/core";
import type { ReactElement } from "react";
import { formatValue } from "../../../../utils/index.js";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import type { ApiResult } from "../../../api/hooks.js";
import { Hint } from "../../parts.js";
import { firstLineOf } from "../../words.js";

/** For each matrix, the value at stake: see docs/method/portfolio.md, "The value at stake in a matrix". */
export const STAKES = graphql(`
  subscription Stakes($caseId: ID!) {
    disagreements(caseId: $caseId) {
      progress {
        stage
        done
        total
      }
      failure {
        message
      }
      result {
        revision
        proven
        complete
        recommended {
          value
        }
        portfolios {
          expert
          name
          unusable
        }
        matrices {
          matrix
          stake
          expert
          enter
          leave
        }
      }
    }
  }
`);

type StakesSubscription = ApiResult<ResultOf<typeof STAKES>>;
type Disagreements = NonNullable<ResultOf<typeof STAKES>["disagreements"]["result"]>;

export interface Stakes extends Disagreements {
  /** What the recommended portfolio is worth. */
  value: number;
  /** The case has changed since they were worked out. */
  outdated: boolean;
}

/** Undefined when there is no recommended portfolio, since stakes are measured against it. */
export function stakesIn({ data, error }: StakesSubscription, revision: number): Stakes | undefined {
  const result = data?.disagreements.result;
  if (error !== undefined || result?.recommended.value == null) return undefined;
  return { ...result, value: result.recommended.value, outdated: result.revision < revision };
}

/** True only if every expert's scale was tried on the current case, and none puts any value at stake. */
export function isNothingAtStake(stakes: Stakes | undefined, matrix: string): boolean {
  if (stakes === undefined || stakes.outdated || !stakes.complete || !stakes.proven) return false;
  if (stakes.portfolios.some(({ unusable }) => unusable.includes(matrix))) return false;
  return !stakes.matrices.some((each) => each.matrix === matrix && each.stake > 0);
}

/** Explains the order of the matrices. They are ranked again only on request, so that the list does not jump. */
export function SortOrderNote({ analysis, stakes }: { analysis: StakesSubscription; stakes?: Stakes }): ReactElement {
  const { progress, failure, result } = analysis.data?.disagreements ?? {};
  const problem = analysis.error ?? failure;
  if (!problem && !result) {
    const fraction = progress?.total ? progress.done / progress.total : 0;
    return (
      <Stack gap={6} role="status">
        <Hint>Lowest agreement first, while what matters to the portfolio is worked out. {progress?.stage}</Hint>
        <Progress value={100 * fraction} size="sm" color="blue" aria-label="Working out what matters" />
      </Stack>
    );
  }
  const sentences = stakes
    ? [
        "Ordered by what is at stake: the most value that is forgone if one expert’s scale is right for that matrix alone.",
        stakes.outdated
          ? "The case has changed since this was worked out."
          : `The whole portfolio is worth ${formatValue(stakes.value)}.`,
        !(stakes.complete && stakes.proven) && "Time ran out, so more may be at stake than is shown.",
      ]
    : [
        "Lowest agreement first, because what matters to the portfolio cannot be worked out.",
        problem ? firstLineOf(problem) : "No portfolio was found that meets all the rules.",
      ];
  return (
    <Group gap="xs" wrap="nowrap" justify="space-between" align="flex-start" role="status">
      <Hint>{sentences.filter(Boolean).join(" ")}</Hint>
      {(stakes?.outdated ?? true) && (
        <Button variant="default" size="xs" flex="none" onClick={analysis.retry}>
          Rank again
        </Button>
      )}
    </Group>
  );
}
