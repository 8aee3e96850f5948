import type { CaseJudgment, MatrixOutline } from "../../model/index.js";
import { type Cell, readCells, type SheetReading } from "../../protocol/index.js";
import { compareText } from "../../utils/index.js";
import { digest } from "../ids.js";
import type { Sheet } from "../state/sheet.js";
import { getSheet, type ReadableSheet } from "../state/sheet-set.js";
import type { CaseView } from "../view.js";

/** What a sheet holds of one matrix. */
interface MatrixJudgments extends SheetReading {
  matrices: MatrixOutline[];
  digest?: string;
}

const NO_JUDGMENTS = digest([]);

/** A matrix's cells keep their identity until one is edited, so only an edited matrix is read again. */
const parts = new WeakMap<ReadonlyMap<string, Cell>, MatrixJudgments>();

function readMatrix(cells: ReadonlyMap<string, Cell>, matrices: MatrixOutline[]): MatrixJudgments {
  const known = parts.get(cells);
  if (known?.matrices === matrices) return known;
  const { judgments, setAside } = readCells(cells, matrices);
  const part = { judgments, setAside, matrices, digest: undefined };
  parts.set(cells, part);
  return part;
}

/** A sheet's judgments, checked against the current matrices: see `readCells`. */
export class SheetJudgments implements SheetReading {
  constructor(
    private readonly cells: Sheet["cells"],
    readonly matrices: MatrixOutline[],
  ) {}

  get judgments(): CaseJudgment[] {
    return this.partsInOrder.flatMap(({ judgments }) => judgments);
  }

  get setAside(): CaseJudgment[] {
    return this.partsInOrder.flatMap(({ setAside }) => setAside);
  }

  in(matrix: string): CaseJudgment[] {
    return this.partOf(matrix)?.judgments ?? [];
  }

  digestOf(matrix: string): string {
    const part = this.partOf(matrix);
    return part === undefined ? NO_JUDGMENTS : (part.digest ??= digest(part.judgments));
  }

  private partOf(matrix: string): MatrixJudgments | undefined {
    const cells = this.cells.groups.get(matrix);
    return cells && readMatrix(cells, this.matrices);
  }

  /** The order of the cells' keys, which begin with their matrix as JSON. */
  private get partsInOrder(): MatrixJudgments[] {
    return [...this.cells.groups]
      .sort(([a], [b]) => compareText(JSON.stringify(a), JSON.stringify(b)))
      .map(([, cells]) => readMatrix(cells, this.matrices));
  }
}

const readings = new WeakMap<Sheet["cells"], SheetJudgments>();

export function readSheet({ state, matrices }: CaseView, id: ReadableSheet): SheetJudgments {
  const { cells } = getSheet(state.sheets, id);
  const known = readings.get(cells);
  if (known?.matrices === matrices) return known;
  const reading = new SheetJudgments(cells, matrices);
  readings.set(cells, reading);
  return reading;
}
