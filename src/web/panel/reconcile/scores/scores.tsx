import { Button, Group, Stack, Text } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import type { Score } from "../../../../client/index.js";
import { elementsInOrder, NONE } from "../../../../model/index.js";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import { useApiMutation, useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Bullets } from "../../../common/bullets.js";
import { Confirm } from "../../../common/confirm.js";
import { Empty, Loaded } from "../../../common/states.js";
import { describeJudgment, describeScore, fromGraphql, JUDGMENT, nameOf } from "../../../matrix/index.js";
import classes from "../../panel.module.css";
import { Hint, Note } from "../../parts.js";
import type { WorkspaceProps } from "../common/workspace.js";
import { axisFor, ScoreSlider } from "./score-slider.js";
import { ScoresForm, SET_SCORES } from "./scores-form.js";
import { useScoreMoves } from "./use-score-moves.js";

const AGREED_SCALE = graphql(
  `
    subscription AgreedScale($caseId: ID!, $matrix: ID!) {
      case(caseId: $caseId) {
        revision
        concerns {
          id
          upper
          lower
          referenceType
        }
        matrix(id: $matrix) {
          version
          agreedScale {
            adjusted
            review
            obstacle
            contradicted {
              ...JudgmentParts
            }
            scores {
              element
              score
              value
              othersFixed {
                min
                max
              }
              referencesFixed {
                min
                max
              }
            }
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

const RESET = graphql(`
  mutation ResetScores($caseId: ID!, $matrix: ID!, $version: String!) {
    resetScores(caseId: $caseId, matrix: $matrix, version: $version) {
      id
    }
  }
`);

const ANCHOR_HINTS = {
  levels: "The neutral result stays at 0, and the good result at 100.",
  types: "The common type stays at 100.",
  weights: "The largest is rescaled to 100.",
};

export function Scores(workspace: WorkspaceProps): ReactElement {
  const subscription = useApiSubscription(AGREED_SCALE, { caseId: useOutline().caseId, matrix: workspace.matrix.id });
  return <Loaded result={subscription}>{(data) => <AgreedScores {...workspace} live={data.case} />}</Loaded>;
}

function AgreedScores(props: WorkspaceProps & { live: ResultOf<typeof AGREED_SCALE>["case"] }): ReactElement {
  const { matrix, agreed, openPairs, proposals, live } = props;
  const { pending, move } = useScoreMoves(matrix.id, live.revision);
  const [dialog, setDialog] = useState<"set" | "reset">();
  const close = (): void => setDialog(undefined);

  const { version, agreedScale: scale } = live.matrix;
  const inUse = (openPairs !== null && proposals.data?.keepingAgreed?.judgments) || agreed;
  const order = elementsInOrder(matrix, inUse).filter((id) => id !== NONE);
  const scores = order.flatMap((id) => scale?.scores.find(({ element }) => element === id) ?? []);
  const contradicted = scale?.contradicted.map(fromGraphql) ?? [];
  const concern = live.concerns.find(({ id }) => id === matrix.concern);
  const references = matrix.kind === "levels" ? [concern?.upper, concern?.lower] : [concern?.referenceType];
  const axis = axisFor(scores.filter(({ element }) => !references.includes(element)));
  const actions = (
    <Group gap="xs">
      <Button variant="default" size="xs" onClick={() => setDialog("set")}>
        Set all by hand
      </Button>
      {scale?.adjusted && (
        <Button variant="default" size="xs" onClick={() => setDialog("reset")}>
          Reset
        </Button>
      )}
    </Group>
  );

  return (
    <Stack gap="md">
      <Group justify="space-between" gap="xs">
        <Hint>Move a score as far as the judgments allow. {ANCHOR_HINTS[matrix.kind]}</Hint>
        {actions}
      </Group>
      {scale === null && (
        <Empty icon={IconAdjustmentsHorizontal} title="Nothing is agreed yet">
          Accept the proposal or agree on some pairs, and the scores can be adjusted here.
        </Empty>
      )}
      {scale?.obstacle && (
        <Note color="red" title="There is no scale yet">
          {scale.obstacle}
        </Note>
      )}
      {scale?.review && scores.length > 0 && <ScoresToReview version={version} matrix={matrix.id} scores={scores} />}
      {contradicted.length > 0 && (
        <Note color="red" title="These scores contradict agreed judgments">
          They stay in use until you move them, reset them or change the judgments.
          <Bullets items={contradicted.map((judgment) => describeJudgment(matrix, judgment))} />
        </Note>
      )}
      {scores.length > 0 && (
        <>
          <ul className={classes.rows} aria-label="Scores">
            {scores.map(({ element, value, ...entry }) => (
              <ScoreSlider
                key={element}
                name={nameOf(matrix, element)}
                entry={entry}
                pending={pending(element)}
                meaning={matrix.kind === "levels" ? undefined : describeScore(matrix, value)}
                axis={axis}
                isReference={references.includes(element)}
                contradicted={contradicted.some(({ more, less }) => element === more || element === less)}
                onMove={(score) => move({ element, score })}
              />
            ))}
          </ul>
          <Text size="xs" c="dimmed">
            Along the thick band, a score moves alone. Along the thin one, others give way. Drag it, or use the arrow
            keys, with Shift for tenths.
          </Text>
        </>
      )}
      {dialog === "set" && (
        <ScoresForm matrix={matrix} order={order} scores={scores} version={version} onClose={close} />
      )}
      {dialog === "reset" && <ResetScores version={version} matrix={matrix.id} onClose={close} />}
    </Stack>
  );
}

function ScoresToReview({
  matrix,
  version,
  scores,
}: {
  matrix: string;
  version: string;
  scores: Score[];
}): ReactElement {
  const { caseId } = useOutline();
  const set = useApiMutation(SET_SCORES);
  const keep = (): void =>
    set.mutate({ caseId, matrix, version, scores: scores.map(({ element, score }) => ({ element, score })) });
  return (
    <Note color="yellow" title="The case has changed since these scores were set">
      <div>Check that they still hold. Changing one confirms them all.</div>
      <Button variant="default" size="xs" mt="xs" loading={set.isPending} onClick={keep}>
        Keep these scores
      </Button>
    </Note>
  );
}

function ResetScores(props: { matrix: string; version: string; onClose(): void }): ReactElement {
  const { matrix, onClose } = props;
  // The version when the question was asked, since the dialog hides later changes.
  const [version] = useState(props.version);
  const { caseId } = useOutline();
  const reset = useApiMutation(RESET);
  return (
    <Confirm
      title="Drop the scores set by hand?"
      action="Reset the scores"
      busy={reset.isPending}
      onConfirm={() => reset.mutate({ caseId, matrix, version }, { onSuccess: onClose })}
      onCancel={onClose}
    >
      The scale will follow from the judgments again.
    </Confirm>
  );
}
