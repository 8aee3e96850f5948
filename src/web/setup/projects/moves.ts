import type { KeyboardEvent } from "react";

export interface Position {
  row: number;
  column: number;
}

const PAGE = 15;

/** Where a key leads, as in a spreadsheet, within a grid that ends at `last`. Undefined if it is not such a key. */
export function moved(
  { row, column }: Position,
  last: Position,
  { key, ctrlKey, metaKey }: KeyboardEvent,
): Position | undefined {
  const step = ctrlKey || metaKey ? Infinity : 1;
  const rowsAtAnEnd = ctrlKey || metaKey ? Infinity : 0;
  const steps = new Map([
    ["ArrowUp", [-step, 0]],
    ["ArrowDown", [step, 0]],
    ["ArrowLeft", [0, -step]],
    ["ArrowRight", [0, step]],
    ["PageUp", [-PAGE, 0]],
    ["PageDown", [PAGE, 0]],
    ["Home", [-rowsAtAnEnd, -Infinity]],
    ["End", [rowsAtAnEnd, Infinity]],
  ]);
  const [down, right = 0] = steps.get(key) ?? [];
  return down === undefined ? undefined : within({ row: row + down, column: column + right }, last);
}

export const within = ({ row, column }: Position, last: Position): Position => ({
  row: Math.max(0, Math.min(row, last.row)),
  column: Math.max(0, Math.min(column, last.column)),
});
