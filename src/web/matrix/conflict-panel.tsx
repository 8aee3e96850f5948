import { Anchor, Box, Button, Card, Group, List, Paper, Stack, Text, Title } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactElement } from "react";
import type { SheetVerdict } from "../../client/index.js";
import type { CaseJudgment, Judgment } from "../../model/index.js";
import { graphql } from "../api/graphql.js";
import { useApiQuery } from "../api/hooks.js";
import { useOnline, useOutline, useSaved } from "../api/session.js";
import { Loaded } from "../common/states.js";
import { fromGraphql, JUDGMENT } from "./convert.js";
import { judgmentOn, keyOfPair, pairIn } from "./order.js";
import { describeAnswer, describeJudgment, type ElementPair, type WordedMatrix } from "./words.js";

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

interface ConflictPanelProps {
  matrix: WordedMatrix;
  judgments: readonly Judgment[];
  /** An inconsistent verdict on the agreed sheet or on your own. */
  verdict: SheetVerdict;
  preview?: RepairPreview;
  onPreview(preview: RepairPreview | undefined): void;
  onApply(changes: CaseJudgment[]): void;
  /** Someone wants to change one of the judgments involved. */
  onSelect(pair: ElementPair): void;
}

/** What is in conflict, why, and the smallest ways out. */
export function ConflictPanel(props: ConflictPanelProps): ReactElement {
  const { matrix, verdict, onSelect } = props;
  const online = useOnline();
  return (
    <Card component="section" aria-label="Conflict" bd="1px solid red.3">
      <Stack gap="sm">
        <Group gap="xs" wrap="nowrap" c="red.7">
          <IconAlertTriangle size={20} aria-hidden style={{ flex: "none" }} />
          <Title order={2}>These answers cannot all hold</Title>
        </Group>
        <Text size="sm" role="alert">
          {verdict.explanation}
        </Text>
        <List size="sm" spacing={4}>
          {verdict.conflict.map((judgment) => (
            <List.Item key={keyOfPair(pairIn(judgment))}>
              {describeJudgment(matrix, judgment)}{" "}
              <Anchor
                component="button"
                size="sm"
                underline="always"
                ml={4}
                aria-label={`Change ${describeJudgment(matrix, judgment)}`}
                onClick={() => onSelect(pairIn(judgment))}
              >
                Change
              </Anchor>
            </List.Item>
          ))}
        </List>
        {online ? (
          <Repairs {...props} />
        ) : (
          <Text size="sm" c="dimmed">
            This was so when the server was last reached. Repairs are offered once it is back.
          </Text>
        )}
      </Stack>
    </Card>
  );
}

function Repairs({ matrix, judgments, verdict, preview, onPreview, onApply }: ConflictPanelProps): ReactElement {
  const { sheet, revision } = verdict;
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
      onPreview(undefined);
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
            <Button
              variant="subtle"
              size="xs"
              aria-pressed={shown}
              disabled={outdated}
              onClick={() => onPreview(shown ? undefined : { revision, changes })}
            >
              Preview
            </Button>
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
              Change one of them yourself, or apply a repair.{" "}
              {proven ? "No smaller change would do." : "The search ran out of time, so a smaller one may exist."}
            </Text>
            {options.map(({ changes }, index) => option(changes.map(fromGraphql), index))}
          </Stack>
        );
      }}
    </Loaded>
  );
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
