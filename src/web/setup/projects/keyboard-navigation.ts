import type { KeyboardEvent } from "react";
import { type ById, lookup } from "../../../utils/index.js";

export interface Position {
  row: number;
  column: number;
}

/** The rows and columns by which each key moves the cursor. */
type KeySteps = ById<[down: number, right: number]>;

const PAGE_ROWS = 15;

export const clampPosition = ({ row, column }: Position, last: Position): Position => ({
  row: Math.max(0, Math.min(row, last.row)),
  column: Math.max(0, Math.min(column, last.column)),
});

/** How keys move through the grid, as in a spreadsheet. */
export function stepsInGrid({ ctrlKey, metaKey }: KeyboardEvent): KeySteps {
  const jumps = ctrlKey || metaKey;
  const step = jumps ? Infinity : 1;
  const rowsToAnEnd = jumps ? Infinity : 0;
  return {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-PAGE_ROWS, 0],
    PageDown: [PAGE_ROWS, 0],
    Home: [-rowsToAnEnd, -Infinity],
    End: [rowsToAnEnd, Infinity],
  };
}

/** How keys move out of a cell that is being typed in. A list of choices keeps the arrows for itself. */
export function stepsOutOfCell({ shiftKey, target }: KeyboardEvent): KeySteps {
  const step = shiftKey ? -1 : 1;
  const steps: KeySteps = { Enter: [step, 0], Tab: [0, step], Escape: [0, 0] };
  return target instanceof HTMLSelectElement ? steps : { ...steps, ArrowUp: [-1, 0], ArrowDown: [1, 0] };
}

/** Where a key leads in a grid that ends at `last`, if anywhere. */
export function positionAfterKey(
  { row, column }: Position,
  last: Position,
  steps: KeySteps,
  key: string,
): Position | undefined {
  const step = lookup(steps, key);
  return step && clampPosition({ row: row + step[0], column: column + step[1] }, last);
}
