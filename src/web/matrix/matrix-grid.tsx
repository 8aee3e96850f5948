import { Group, Stack, Text, VisuallyHidden } from "@mantine/core";
import { type Icon, IconAlertTriangle, IconArrowUp, IconEyeQuestion } from "@tabler/icons-react";
import { type CSSProperties, type KeyboardEvent, type ReactElement, type ReactNode, useState } from "react";
import { elementsInOrder, type Judgment } from "../../model/index.js";
import classes from "./matrix-grid.module.css";
import { byPair, keyOfPair } from "./order.js";
import {
  describeAnswer,
  describeJudgment,
  describePair,
  type ElementPair,
  nameOf,
  type WordedMatrix,
} from "./words.js";

/** What a screen adds to a cell. `label` says it to those who cannot see it. */
export interface CellExtra {
  content?: ReactNode;
  /** A CSS colour for the background. */
  tint?: string;
  label?: string;
}

type Shown = Judgment & { review?: boolean };

interface MatrixGridProps {
  matrix: WordedMatrix;
  judgments: readonly Shown[];
  /** The grid's accessible name. */
  label?: string;
  /** Element ids. By default, the order that the judgments give. */
  order?: string[];
  conflict?: readonly Judgment[];
  /** Judgments as a repair would leave them. */
  preview?: readonly Judgment[];
  selected?: ElementPair;
  /** `a` is the row. */
  onSelect(pair: ElementPair): void;
  extra?(pair: ElementPair): CellExtra | undefined;
}

type CellPosition = [row: number, column: number];

function positionAfterKey([row, column]: CellPosition, key: string, last: number): CellPosition | undefined {
  if (key === "ArrowUp") return [Math.max(row - 1, 0), column];
  if (key === "ArrowDown") return row + 1 < last ? [row + 1, Math.max(column, row + 2)] : [row, column];
  if (key === "ArrowLeft") return [row, Math.max(column - 1, row + 1)];
  if (key === "ArrowRight") return [row, Math.min(column + 1, last)];
  return key === "Home" ? [row, row + 1] : key === "End" ? [row, last] : undefined;
}

const scrollIntoView = (cell: HTMLElement | null): void =>
  void cell?.scrollIntoView({ block: "nearest", inline: "nearest" });

/** Every pair once, as a triangle. It is one tab stop: arrow keys move within it. */
export function MatrixGrid(props: MatrixGridProps): ReactElement {
  const { matrix, judgments, label = matrix.name, conflict = [], preview = [], selected, onSelect, extra } = props;
  const order = props.order ?? elementsInOrder(matrix, judgments);
  const last = order.length - 1;
  const [visited, setVisited] = useState<CellPosition>([0, 1]);
  const tabStop: CellPosition = visited[1] <= last ? visited : [0, 1];
  const judged = byPair(judgments);
  const conflicting = byPair(conflict);
  const previewed = byPair(preview);
  const selectedKey = selected && keyOfPair(selected);
  const isReversed = ({ more, less, difference }: Judgment): boolean =>
    difference !== "no" && order.indexOf(more) > order.indexOf(less);

  const onKeyDown = (event: KeyboardEvent<HTMLTableElement>): void => {
    const next = positionAfterKey(tabStop, event.key, last);
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.currentTarget.querySelector<HTMLElement>(`[data-place="${next.join()}"]`)?.focus();
  };

  const answer = (judgment: Judgment): ReactNode => (
    <>
      {isReversed(judgment) && <IconArrowUp size={13} />}
      {describeAnswer(judgment)}
    </>
  );

  const cell = (pair: ElementPair, place: CellPosition): ReactElement => {
    const key = keyOfPair(pair);
    const [conflictingJudgment, change, more] = [conflicting.get(key), previewed.get(key), extra?.(pair)];
    // A conflict may hold a judgment that is only implied.
    const judgment: Shown | undefined = judged.get(key) ?? conflictingJudgment;
    const isOpen = judgment === undefined || judgment.difference === "positive";
    const state = change
      ? "preview"
      : conflictingJudgment
        ? "conflict"
        : judgment?.review
          ? "review"
          : isOpen
            ? "open"
            : "judged";
    const said = [
      judgment ? describeJudgment(matrix, judgment) : `${describePair(matrix, pair)}: not answered`,
      conflictingJudgment && "contradicts others",
      judgment?.review && "needs review",
      change && `would become ${describeJudgment(matrix, change)}`,
      more?.label,
    ];
    return (
      <button
        type="button"
        className={classes.cell}
        style={{ "--tint": more?.tint } as CSSProperties}
        ref={change !== undefined && change === preview[0] ? scrollIntoView : undefined}
        data-state={state}
        data-place={place.join()}
        tabIndex={place.join() === tabStop.join() ? 0 : -1}
        aria-current={key === selectedKey || undefined}
        onFocus={() => setVisited(place)}
        onClick={() => onSelect(pair)}
      >
        <VisuallyHidden>{said.filter(Boolean).join(", ")}</VisuallyHidden>
        <span className={classes.face} aria-hidden>
          {change && judgment && <s>{answer(judgment)}</s>}
          <span>
            {state === "conflict" && <IconAlertTriangle size={13} />}
            {judgment?.review && <IconEyeQuestion size={13} />}
            {change ? <b>{answer(change)}</b> : judgment && answer(judgment)}
          </span>
          {more?.content}
        </span>
      </button>
    );
  };

  const header = (element: string, scope: "row" | "col"): ReactElement => (
    <th key={element} scope={scope} title={nameOf(matrix, element)}>
      <span>{nameOf(matrix, element)}</span>
    </th>
  );

  // Cells are keyed by their place, so that the focus stays put when an answer changes the order.
  return (
    <Stack gap="xs">
      <div className={classes.frame}>
        <table role="grid" aria-label={label} className={classes.grid} onKeyDown={onKeyDown}>
          <thead>
            <tr>
              <td />
              {order.slice(1).map((element) => header(element, "col"))}
            </tr>
          </thead>
          <tbody>
            {order.slice(0, -1).map((a, row) => (
              <tr key={row}>
                {header(a, "row")}
                {order.slice(1).map((b, index) => (
                  <td key={index}>{index >= row && cell({ a, b }, [row, index + 1])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Group gap="md" style={{ rowGap: 2 }}>
        <LegendItem>Each cell says how far its row is ahead of its column.</LegendItem>
        {[...judgments, ...preview].some(isReversed) && <LegendItem icon={IconArrowUp}>The column is ahead</LegendItem>}
        {conflict.length > 0 && <LegendItem icon={IconAlertTriangle}>Contradicts others</LegendItem>}
        {judgments.some(({ review }) => review) && <LegendItem icon={IconEyeQuestion}>Needs review</LegendItem>}
      </Group>
    </Stack>
  );
}

function LegendItem({ icon: Mark, children }: { icon?: Icon; children: string }): ReactElement {
  return (
    <Text size="xs" c="dimmed">
      {Mark && <Mark size={13} style={{ verticalAlign: -2 }} aria-hidden />} {children}
    </Text>
  );
}
