import { Button, Group, Progress, Stack } from "@mantine/core";
import type { ReactElement } from "react";
import { formatValue } from "../../../utils/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import type { Answer } from "../../api/hooks.js";
import { Hint } from "../parts.js";
import { gistOf } from "../words.js";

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

type Analysis = Answer<ResultOf<typeof STAKES>>;
type Ranking = NonNullable<ResultOf<typeof STAKES>["disagreements"]["result"]>;

export interface Stakes extends Ranking {
  /** What the recommended portfolio is worth. */
  value: number;
  /** The case has changed since they were worked out. */
  outdated: boolean;
}

/** Without a portfolio to measure against, nothing is known of what is at stake. */
export function stakesIn({ data, error }: Analysis, revision: number): Stakes | undefined {
  const result = data?.disagreements.result;
  if (error !== undefined || result?.recommended.value == null) return undefined;
  return { ...result, value: result.recommended.value, outdated: result.revision < revision };
}

/** Only when every expert's scale has been tried, on the case as it is now. */
export function isNothingAtStake(stakes: Stakes | undefined, matrix: string): boolean {
  if (stakes === undefined || stakes.outdated || !stakes.complete || !stakes.proven) return false;
  if (stakes.portfolios.some(({ unusable }) => unusable.includes(matrix))) return false;
  return !stakes.matrices.some((each) => each.matrix === matrix && each.stake > 0);
}

/** Says how the matrices are ordered. They are not ranked again unasked, so that the list stays still. */
export function Ordering({ analysis, stakes }: { analysis: Analysis; stakes?: Stakes }): ReactElement {
  const { progress, failure, result } = analysis.data?.disagreements ?? {};
  const trouble = analysis.error ?? failure;
  if (!trouble && !result) {
    const share = progress?.total ? progress.done / progress.total : 0;
    return (
      <Stack gap={6} role="status">
        <Hint>Lowest agreement first, while what matters to the portfolio is worked out. {progress?.stage}</Hint>
        <Progress value={100 * share} size="sm" color="blue" aria-label="Working out what matters" />
      </Stack>
    );
  }
  const words = stakes
    ? [
        "Ordered by what is at stake: the most value that is forgone if one expert’s scale is right for that matrix alone.",
        stakes.outdated
          ? "The case has changed since this was worked out."
          : `The whole portfolio is worth ${formatValue(stakes.value)}.`,
        !(stakes.complete && stakes.proven) && "Time ran out, so more may be at stake than is shown.",
      ]
    : [
        "Lowest agreement first, because what matters to the portfolio cannot be worked out.",
        trouble ? gistOf(trouble) : "No portfolio was found that meets all the rules.",
      ];
  return (
    <Group gap="xs" wrap="nowrap" justify="space-between" align="flex-start" role="status">
      <Hint>{words.filter(Boolean).join(" ")}</Hint>
      {(stakes?.outdated ?? true) && (
        <Button variant="default" size="xs" flex="none" onClick={analysis.retry}>
          Rank again
        </Button>
      )}
    </Group>
  );
}
