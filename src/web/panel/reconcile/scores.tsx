import { Button, List, Text } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { NONE } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { useAction, useLive } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { Section } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import {
  describeJudgment,
  describeScore,
  elementsInOrder,
  fromGraphql,
  JUDGMENT,
  keyOfPair,
  nameOf,
  pairIn,
} from "../../matrix/index.js";
import classes from "../panel.module.css";
import { Note } from "../parts.js";
import type { Reconciling } from "./panel-data.js";
import { axisFor, ScoreSlider } from "./score-slider.js";
import { ScoresForm } from "./scores-form.js";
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
          agreedScale {
            adjusted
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
  mutation ResetScores($caseId: ID!, $matrix: ID!) {
    resetScores(caseId: $caseId, matrix: $matrix) {
      id
    }
  }
`);

const UNITS = {
  levels: "The two reference levels stay at 0 and 100.",
  types: "The reference type stays at 100.",
  weights: "The largest is rescaled to 100.",
};

export function Scores(shared: Reconciling): ReactElement {
  const answer = useLive(AGREED_SCALE, { caseId: useOutline().caseId, matrix: shared.matrix.id });
  return <Loaded answer={answer}>{(data) => <AgreedScores {...shared} live={data.case} />}</Loaded>;
}

function AgreedScores(props: Reconciling & { live: ResultOf<typeof AGREED_SCALE>["case"] }): ReactElement {
  const { matrix, agreed, live } = props;
  const { caseId } = useOutline();
  const reset = useAction(RESET);
  const { pending, move } = useScoreMoves(matrix.id, live.revision);
  const [dialog, setDialog] = useState<"set" | "reset">();
  const close = (): void => setDialog(undefined);

  const scale = live.matrix.agreedScale;
  const order = elementsInOrder(matrix, agreed).filter((id) => id !== NONE);
  const scores = order.flatMap((id) => scale?.scores.find(({ element }) => element === id) ?? []);
  const contradicted = scale?.contradicted.map(fromGraphql) ?? [];
  const concern = live.concerns.find(({ id }) => id === matrix.concern);
  const references = matrix.kind === "levels" ? [concern?.upper, concern?.lower] : [concern?.referenceType];
  const axis = axisFor(scores.filter(({ element }) => !references.includes(element)));
  const actions = (
    <>
      <Button variant="default" size="xs" onClick={() => setDialog("set")}>
        Set all by hand
      </Button>
      {scale?.adjusted && (
        <Button variant="default" size="xs" onClick={() => setDialog("reset")}>
          Reset
        </Button>
      )}
    </>
  );

  return (
    <Section
      title="Scores"
      lead={`Move a score as far as the agreed judgments allow. ${UNITS[matrix.kind]}`}
      actions={actions}
    >
      {scale === null && (
        <Empty icon={IconAdjustmentsHorizontal} title="Nothing is agreed yet">
          Adopt the proposal or fill in the agreed matrix, and its scores can be adjusted here.
        </Empty>
      )}
      {scale?.obstacle && (
        <Note color="red" title="There is no scale yet">
          {scale.obstacle}
        </Note>
      )}
      {contradicted.length > 0 && (
        <Note color="red" title="These scores contradict agreed judgments">
          They stay in use until you move them, reset them or change the judgments.
          <List size="sm" mt={4}>
            {contradicted.map((judgment) => (
              <List.Item key={keyOfPair(pairIn(judgment))}>{describeJudgment(matrix, judgment)}</List.Item>
            ))}
          </List>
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
      {dialog === "set" && <ScoresForm matrix={matrix} order={order} scores={scores} onClose={close} />}
      {dialog === "reset" && (
        <Confirm
          title="Drop the scores set by hand?"
          action="Reset the scores"
          busy={reset.isPending}
          onConfirm={() => reset.mutate({ caseId, matrix: matrix.id }, { onSuccess: close })}
          onCancel={close}
        >
          The scale will follow from the judgments again.
        </Confirm>
      )}
    </Section>
  );
}
