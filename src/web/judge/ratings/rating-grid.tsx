import { Anchor, Box, Group, Kbd, Stack, Text, Title } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import { type KeyboardEvent, memo, type MouseEvent, type ReactElement, useRef, useState } from "react";
import { describeRatedLevel, type RatingTarget } from "../../../model/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Interview } from "../interview/use-interview.js";
import { CANNOT_JUDGE_KEY, keysOf, levelForKey } from "./level-keys.js";
import { lastRatingsIn, PanelRatings } from "./panel-ratings.js";
import { ProjectCard } from "./project-card.js";
import { describeProject, type RatedProject, type RatingCell } from "./rating-agenda.js";
import { RatingDialog } from "./rating-dialog.js";
import classes from "./ratings.module.css";

type Position = [row: number, column: number];

const MOVES: Record<string, Position> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
  PageUp: [-10, 0],
  PageDown: [10, 0],
};
const MIN_COLUMN_REM = 5.5;
const clamp = (value: number, count: number): number => Math.max(0, Math.min(value, count - 1));

/** Projects by criteria. A key rates the cell that has the focus, and moves to the next that is asked. */
export function RatingGrid({
  interview,
  onOpen,
}: {
  interview: Interview;
  onOpen(project: string): void;
}): ReactElement | null {
  const { projects, resources } = interview;
  const open = useAnswerSheet().round.closedAt === undefined;
  const table = useRef<HTMLTableElement>(null);
  const [editing, setEditing] = useState<RatingTarget>();
  // By id, because a declaration or a moderator may move the rows.
  const [cursor, setCursor] = useState(
    () => projects.flatMap(({ cells }) => cells).find(({ pending }) => pending)?.target,
  );
  const row = Math.max(
    0,
    projects.findIndex((each) => each.project.id === cursor?.project),
  );
  const project = projects[row];
  const column = Math.max(0, project?.cells.findIndex(({ concern }) => concern.id === cursor?.concern) ?? 0);
  const cell = project?.cells[column];
  if (project === undefined || cell === undefined) return null;

  const width = project.cells.length;
  const focus = ([toRow, toColumn]: Position): void =>
    table.current
      ?.querySelector<HTMLElement>(`[data-at="${clamp(toRow, projects.length)} ${clamp(toColumn, width)}"]`)
      ?.focus();
  const cellAt = (target: EventTarget): RatingCell | undefined => {
    const [atRow = -1, atColumn = -1] =
      (target as HTMLElement).closest<HTMLElement>("[data-at]")?.dataset.at?.split(" ").map(Number) ?? [];
    return projects[atRow]?.cells[atColumn];
  };
  const advance = (): void => {
    const here = row * width + column;
    const next = projects.flatMap(({ cells }) => cells).findIndex(({ asked }, index) => asked && index > here);
    if (next >= 0) focus([Math.floor(next / width), next % width]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey, repeat } = event;
    const [move, level] = [MOVES[key], levelForKey(cell.concern, key)];
    if (ctrlKey || metaKey || altKey) return;
    if (move) focus([row + move[0], column + move[1]]);
    else if (!open || !cell.asked || repeat) return;
    else if (level !== undefined) {
      interview.rate(project, [cell], level, interview.reasons.on(cell.target)?.trim() ?? cell.rating?.reason);
      advance();
    } else if ((key === "Delete" || key === "Backspace") && cell.rating) interview.clearRating(project, cell);
    else return;
    event.preventDefault();
  };
  const onClick = ({ target }: MouseEvent): void => {
    const clicked = cellAt(target);
    if (clicked === undefined) return;
    setCursor(clicked.target);
    if (open && clicked.asked) setEditing(clicked.target);
    else onOpen(clicked.target.project);
  };

  return (
    <Group align="flex-start" wrap="nowrap" gap="lg">
      <Box flex={1} miw={0} p={2} style={{ overflowX: "auto" }}>
        <table
          ref={table}
          role="grid"
          aria-label="Your ratings"
          className={classes.grid}
          style={{ minWidth: `${14 + MIN_COLUMN_REM * width}rem` }}
          {...{ onKeyDown, onClick }}
          onFocus={({ target }) => setCursor(cellAt(target)?.target ?? cursor)}
        >
          <thead>
            <tr>
              <th scope="col">Project</th>
              {project.cells.map(({ concern }) => (
                <th key={concern.id} scope="col">
                  {concern.name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {projects.map((each, index) => (
              <Row
                key={each.project.id}
                name={describeProject(each.project)}
                cells={each.cells.map((one) => showCell(each, one, open))}
                row={index}
                tabStop={index === row ? column : undefined}
              />
            ))}
          </tbody>
        </table>
      </Box>
      <Stack
        component="aside"
        aria-label="The chosen cell"
        className={classes.aside}
        gap="sm"
        w={340}
        flex="none"
        pos="sticky"
        top={72}
      >
        {open && cell.asked && <Legend cell={cell} />}
        <ProjectCard project={project.project} resources={resources}>
          <Anchor component="button" size="sm" underline="always" onClick={() => onOpen(project.project.id)}>
            Details and discussion
          </Anchor>
        </ProjectCard>
        {lastRatingsIn(cell).length > 0 && (
          <div>
            <Title order={3}>The panel in round {cell.panel?.round}</Title>
            <PanelRatings cell={cell} />
          </div>
        )}
      </Stack>
      {editing && <RatingDialog interview={interview} target={editing} onClose={() => setEditing(undefined)} />}
    </Group>
  );
}

interface ShownCell {
  text: string;
  label: string;
  state: "empty" | "rated" | "disputed" | "fixed";
  hasReason: boolean;
}

function showCell(
  { project, hasConflict }: RatedProject,
  { concern, rating, asked, pending }: RatingCell,
  open: boolean,
): ShownCell {
  const state = !asked ? "fixed" : rating === undefined ? "empty" : pending && open ? "disputed" : "rated";
  const rated = hasConflict ? "Conflict" : rating && describeRatedLevel(concern, rating.level);
  const text = `${rated ?? (asked ? "" : "Not asked")}${state === "disputed" ? " (disputed)" : ""}`;
  return {
    text,
    state,
    label: `${describeProject(project)}, ${concern.name}: ${text || "not rated"}`,
    hasReason: rating?.reason !== undefined,
  };
}

interface RowProps {
  name: string;
  cells: ShownCell[];
  row: number;
  tabStop?: number;
}

// A key changes one row of what may be hundreds.
const Row = memo(
  function Row({ name, cells, row, tabStop }: RowProps): ReactElement {
    return (
      <tr>
        <th scope="row">{name}</th>
        {cells.map(({ text, label, state, hasReason }, column) => (
          <td key={column}>
            <button
              type="button"
              className={classes.cell}
              data-at={`${row} ${column}`}
              data-state={state}
              aria-label={label}
              tabIndex={column === tabStop ? 0 : -1}
            >
              {text}
              {hasReason && <IconMessage size={14} aria-hidden />}
            </button>
          </td>
        ))}
      </tr>
    );
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

function Legend({ cell: { concern } }: { cell: RatingCell }): ReactElement {
  const keys = keysOf(concern);
  const line = (key: string | undefined, name: string, description?: string): ReactElement => (
    <Group key={key ?? name} gap="xs" wrap="nowrap" align="baseline">
      {key && <Kbd size="xs">{key}</Kbd>}
      <Text size="sm" lh={1.3} style={{ overflowWrap: "anywhere" }}>
        <b>{name}</b>{" "}
        <Text span inherit c="dimmed">
          {description}
        </Text>
      </Text>
    </Group>
  );
  return (
    <Stack gap={4}>
      <Title order={3}>{concern.name}</Title>
      {concern.levels.map(({ name, description }, index) => line(keys[index], name, description))}
      {line(CANNOT_JUDGE_KEY, "Cannot judge")}
      {line("Enter", "Hesitate, or give a reason")}
      {line("Delete", "Withdraw")}
    </Stack>
  );
}
