import type { CaseJudgment, MatrixOutline } from "../../model/index.js";
import { type Cell, readCells, type SheetReading } from "../../protocol/index.js";
import { compareText, groupBy } from "../../utils/index.js";
import { digest } from "../ids.js";
import type { Sheet } from "../state/sheet.js";
import { getSheet, type ReadableSheet } from "../state/sheet-set.js";
import type { CaseView } from "../view.js";

/** What a sheet holds of one matrix. */
interface MatrixJudgments extends SheetReading {
  cells: Cell[];
  matrices: MatrixOutline[];
  digest?: string;
}

const NO_JUDGMENTS = digest([]);

/** A cache, keyed by a matrix's first cell. Unedited cells keep their identity, so only an edited matrix is read again. */
const parts = new WeakMap<Cell, MatrixJudgments>();

function readMatrix(entries: [string, Cell][], matrices: MatrixOutline[]): MatrixJudgments {
  const cells = entries.map(([, cell]) => cell);
  const first = cells[0] as Cell;
  const known = parts.get(first);
  const isSame = known?.cells.length === cells.length && known.cells.every((cell, at) => cell === cells[at]);
  const part = isSame && known.matrices === matrices ? known : { ...readCells(entries, matrices), cells, matrices };
  parts.set(first, part);
  return part;
}

/** A sheet's judgments, checked against the current matrices: see `readCells`. */
export class SheetJudgments implements SheetReading {
  private readonly byMatrix = new Map<string, MatrixJudgments>();

  constructor(
    sheet: Sheet,
    readonly matrices: MatrixOutline[],
  ) {
    for (const [matrix, entries] of groupBy([...sheet.cells], ([, cell]) => cell.matrix)) {
      this.byMatrix.set(matrix, readMatrix(entries, matrices));
    }
  }

  get judgments(): CaseJudgment[] {
    return this.partsInOrder.flatMap(({ judgments }) => judgments);
  }

  get setAside(): CaseJudgment[] {
    return this.partsInOrder.flatMap(({ setAside }) => setAside);
  }

  in(matrix: string): CaseJudgment[] {
    return this.byMatrix.get(matrix)?.judgments ?? [];
  }

  digestOf(matrix: string): string {
    const part = this.byMatrix.get(matrix);
    return part === undefined ? NO_JUDGMENTS : (part.digest ??= digest(part.judgments));
  }

  /** The order of the cells' keys, which begin with their matrix as JSON. */
  private get partsInOrder(): MatrixJudgments[] {
    return [...this.byMatrix]
      .sort(([a], [b]) => compareText(JSON.stringify(a), JSON.stringify(b)))
      .map(([, part]) => part);
  }
}

const readings = new WeakMap<Sheet, SheetJudgments>();

export function readSheet({ state, matrices }: CaseView, id: ReadableSheet): SheetJudgments {
  const sheet = getSheet(state.sheets, id);
  const known = readings.get(sheet);
  const reading = known?.matrices === matrices ? known : new SheetJudgments(sheet, matrices);
  readings.set(sheet, reading);
  return reading;
}
