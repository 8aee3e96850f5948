import { Box, Button, Group, Paper, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { SheetVerdict } from "../../client/index.js";
import type { CaseJudgment, Judgment } from "../../model/index.js";
import { graphql } from "../api/graphql.js";
import { useApiQuery } from "../api/hooks.js";
import { useOutline, useSaved } from "../api/session.js";
import { Loaded } from "../common/states.js";
import { fromGraphql, JUDGMENT } from "./convert.js";
import { judgmentOn, keyOfPair, pairIn } from "./order.js";
import { describeAnswer, describeJudgment, type WordedMatrix } from "./words.js";

const REPAIRS = graphql(
  `
    query Repairs($caseId: ID!, $id: ID!, $agreed: Boolean!, $round: Int) {
      case(caseId: $caseId) {
        matrix(id: $id) {
          agreed @include(if: $agreed) {
            ...RepairParts
          }
          mine(round: $round) @skip(if: $agreed) {
            ...RepairParts
          }
        }
      }
    }

    fragment RepairParts on Opinion {
      repairs {
        proven
        options {
          changes {
            ...JudgmentParts
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

/** A repair that is being looked at. It holds only for the verdict of this revision. */
export interface RepairPreview {
  revision: number;
  changes: Judgment[];
}

export interface RepairsProps {
  matrix: WordedMatrix;
  judgments: readonly Judgment[];
  /** The agreed sheet, or your own. */
  sheet: SheetVerdict["sheet"];
  /** The revision of the server's verdict, where the screen follows one. */
  revision?: number;
  preview?: RepairPreview;
  /** Left out where there is no grid to show a preview in. */
  onPreview?(preview: RepairPreview | undefined): void;
  onApply(changes: CaseJudgment[]): void;
}

/** The smallest changes that end every contradiction in a matrix. The server finds them. */
export function Repairs({
  matrix,
  judgments,
  sheet,
  revision = 0,
  preview,
  onPreview,
  onApply,
}: RepairsProps): ReactElement {
  const whose = sheet.kind === "agreed" ? { agreed: true } : { agreed: false, round: sheet.round };
  const saved = useSaved();
  const variables = { caseId: useOutline().caseId, id: matrix.id, ...whose };
  // A repair of judgments that have changed since would undo the change, and the verdict lags behind them.
  const answer = useApiQuery(REPAIRS, variables, { refetchKey: [revision, judgments], enabled: saved });
  const outdated = !saved || answer.stale;

  const option = (changes: Judgment[], index: number): ReactElement => {
    const shown = preview?.revision === revision && JSON.stringify(preview.changes) === JSON.stringify(changes);
    const before = (change: Judgment): Judgment | undefined => judgmentOn(judgments, pairIn(change));
    const apply = (): void => {
      onPreview?.(undefined);
      onApply(changes.map((change) => ({ ...change, matrix: matrix.id, reason: before(change)?.reason })));
    };
    return (
      <Paper key={index} role="group" aria-label={`Repair ${index + 1}`} withBorder p="xs" bg={shown ? "blue.0" : ""}>
        <Group gap="xs">
          <Box flex="1 1 14rem">
            {changes.map((change) => (
              <Change key={keyOfPair(pairIn(change))} matrix={matrix} before={before(change)} after={change} />
            ))}
          </Box>
          <Group gap="xs">
            {onPreview && (
              <Button
                variant="subtle"
                size="xs"
                aria-pressed={shown}
                disabled={outdated}
                onClick={() => onPreview(shown ? undefined : { revision, changes })}
              >
                Preview
              </Button>
            )}
            <Button variant="default" size="xs" disabled={outdated} onClick={apply}>
              Apply
            </Button>
          </Group>
        </Group>
      </Paper>
    );
  };

  return (
    <Loaded result={answer} label="Looking for repairs…">
      {({ case: { matrix: opinions } }) => {
        const { options = [], proven = true } = (opinions.agreed ?? opinions.mine)?.repairs ?? {};
        return (
          <Stack gap={6}>
            <Text size="sm" c="dimmed">
              {describeSearch(options.length, proven)}
            </Text>
            {options.map(({ changes }, index) => option(changes.map(fromGraphql), index))}
          </Stack>
        );
      }}
    </Loaded>
  );
}

function describeSearch(repairs: number, proven: boolean): string {
  if (repairs === 0) return "No repair was found. Change one of the answers yourself.";
  const size = proven ? "No smaller change would do." : "The search ran out of time, so a smaller one may exist.";
  return `Change one of the answers yourself, or apply a repair. ${size}`;
}

function Change({ matrix, before, after }: { matrix: WordedMatrix; before?: Judgment; after: Judgment }): ReactElement {
  const was = before && (before.more === after.more ? describeAnswer(before) : describeJudgment(matrix, before));
  return (
    <Text size="sm">
      {describeJudgment(matrix, after)}
      <Text span inherit c="dimmed">
        {was && `, in place of ${was}`}
      </Text>
    </Text>
  );
}
