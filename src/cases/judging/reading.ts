import { type CaseJudgment, groupBy, type MatrixOutline } from "../../model/index.js";
import { readCells, type SheetId, type SheetReading } from "../../protocol/index.js";
import { digest } from "../ids.js";
import type { Sheet } from "../state/sheet.js";
import { sheetIn } from "../state/state.js";
import type { CaseView } from "../view.js";

/** A sheet read against today's matrices. */
export class Reading implements SheetReading {
  readonly judgments: CaseJudgment[];
  readonly setAside: CaseJudgment[];
  private readonly byMatrix: Map<string, CaseJudgment[]>;
  private readonly digests = new Map<string, string>();

  constructor(
    sheet: Sheet,
    readonly matrices: MatrixOutline[],
  ) {
    ({ judgments: this.judgments, setAside: this.setAside } = readCells(sheet.cells, matrices));
    this.byMatrix = groupBy(this.judgments, ({ matrix }) => matrix);
  }

  in(matrix: string): CaseJudgment[] {
    return this.byMatrix.get(matrix) ?? [];
  }

  digestOf(matrix: string): string {
    const known = this.digests.get(matrix) ?? digest(this.in(matrix));
    this.digests.set(matrix, known);
    return known;
  }
}

const readings = new WeakMap<Sheet, Reading>();

/** Checks nothing: the caller answers for whose sheet this is. */
export function readSheet({ state, matrices }: CaseView, id: SheetId): Reading {
  const sheet = sheetIn(state, id);
  const known = readings.get(sheet);
  const reading = known?.matrices === matrices ? known : new Reading(sheet, matrices);
  readings.set(sheet, reading);
  return reading;
}
