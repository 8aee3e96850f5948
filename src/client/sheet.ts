import {
  BirnamError,
  type CaseJudgment,
  requireItem,
  type MatrixOutline,
  type Pair,
  rankingEdit,
  type SheetEdit,
} from "../model/index.js";
import {
  type CellChange,
  readCells,
  type SheetId,
  type SheetReading,
  type SheetVerdict,
  toCellChanges,
} from "../protocol/index.js";
import { Emitter } from "./emitter.js";
import type { SheetSync } from "./sheet-sync.js";

export interface SheetEvents {
  /** Its judgments, or whether it has loaded, may have changed. */
  change: undefined;
  verdict: SheetVerdict;
}

/** What a sheet needs of its session. */
export interface SheetHost {
  matrices(): MatrixOutline[];
  unsent(): CellChange[];
  enqueue(changes: CellChange[]): Promise<void>;
  ended(): BirnamError | undefined;
}

/**
 * A live sheet of judgments. Each write shows at once and resolves when the server has stored it, however long it takes
 * to get through. If the server refuses it, the write rejects and is kept in the session's `refused`.
 */
export class Sheet extends Emitter<SheetEvents> {
  readonly id: SheetId;
  private reading?: SheetReading;

  /** @internal */
  constructor(
    private readonly sync: SheetSync,
    private readonly host: SheetHost,
  ) {
    super();
    this.id = sync.id;
    sync.on("verdict", (verdict) => this.emit("verdict", verdict));
    sync.on("change", () => {
      this.reading = undefined;
      this.emit("change", undefined);
    });
  }

  /** Whether the server's judgments have arrived. Until then, only unsent ones show. */
  get loaded(): boolean {
    return this.sync.loaded;
  }

  /** Stored and unsent judgments together. The same array until something changes. */
  get judgments(): CaseJudgment[] {
    return this.read().judgments;
  }

  /** Judgments on elements that have been removed from the case. */
  get setAside(): CaseJudgment[] {
    return this.read().setAside;
  }

  /** Resolves once it has loaded, and rejects if you may not see it. */
  async ready(): Promise<this> {
    while (!this.loaded) {
      const error = this.sync.refusal ?? this.host.ended();
      if (error !== undefined) throw error;
      await this.next("change");
    }
    return this;
  }

  /** The last verdict pushed for a matrix. There is none until something in it is judged. */
  verdict(matrix: string): SheetVerdict | undefined {
    return this.sync.verdicts.get(matrix);
  }

  judge(...judgments: CaseJudgment[]): Promise<void> {
    return this.edit({ set: judgments });
  }

  clear(...pairs: Pair[]): Promise<void> {
    return this.edit({ clear: pairs });
  }

  /** Orders a matrix's elements, most attractive first, with ties sharing a list. Needs the sheet to have loaded. */
  rank(matrix: string, ranks: string[][]): Promise<void> {
    // Without the stored judgments, the ranking would overwrite those that it should keep.
    if (!this.loaded) {
      return Promise.reject(new BirnamError("UNAVAILABLE", "The sheet has yet to load, so it cannot be put in order."));
    }
    return this.write(() => rankingEdit(requireItem("matrix", this.host.matrices(), matrix), ranks, this.judgments));
  }

  /** Several changes as one action, stored together or not at all. */
  edit(edit: SheetEdit): Promise<void> {
    return this.write(() => edit);
  }

  private write(makeEdit: () => SheetEdit): Promise<void> {
    try {
      return this.host.enqueue(toCellChanges(makeEdit(), this.host.matrices()));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  private read(): SheetReading {
    if (this.reading !== undefined) return this.reading;
    const cells = new Map(this.sync.replica.cells);
    for (const [key, cell] of this.host.unsent()) {
      if (cell === null) cells.delete(key);
      else cells.set(key, cell);
    }
    this.reading = readCells(cells, this.host.matrices());
    return this.reading;
  }
}
