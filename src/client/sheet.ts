import {
  BirnamError,
  type CaseJudgment,
  fitsConcerns,
  type MatrixOutline,
  type Pair,
  rankingEdit,
  type RatedConcern,
  type Rating,
  type RatingEdit,
  type RatingTarget,
  requireItem,
  type SheetEdit,
  followRating,
} from "../model/index.js";
import {
  readCells,
  type SheetId,
  type SheetReading,
  type SheetVerdict,
  toCellChanges,
  toRatingChanges,
} from "../protocol/index.js";
import { Emitter } from "./emitter.js";
import type { SheetSync } from "./sheet-sync.js";
import type { EditContent } from "./outbox.js";

export interface SheetEvents {
  /** Its judgments or ratings, or whether it has loaded, may have changed. */
  change: undefined;
  verdict: SheetVerdict;
}

/** What a sheet needs of its session. */
export interface SheetHost {
  matrices(): MatrixOutline[];
  ratedConcerns(): RatedConcern[];
  unsent(): EditContent[];
  enqueue(content: EditContent): Promise<void>;
  ended(): BirnamError | undefined;
}

/**
 * A live sheet of judgments and ratings. Each write shows at once and resolves when the server has stored it, however long it takes
 * to get through. If the server refuses it, the write rejects and is kept in the session's `refused`.
 */
export class Sheet extends Emitter<SheetEvents> {
  readonly id: SheetId;
  private reading?: SheetReading;
  private knownRatings?: Rating[];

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
      this.knownRatings = undefined;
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

  /** Stored and unsent ratings together, without those on a removed level. The same array until something changes. */
  get ratings(): Rating[] {
    if (this.knownRatings !== undefined) return this.knownRatings;
    const unsent = this.host.unsent().flatMap(({ ratings = [] }) => ratings);
    const concerns = this.host.ratedConcerns();
    const all = [...withChanges(this.sync.replica.ratings, unsent).values()];
    this.knownRatings = all
      .map((rating) => followRating(concerns, rating))
      .filter((rating) => fitsConcerns(concerns, rating));
    return this.knownRatings;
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

  /** Says which level projects reach. Only on an expert's own sheet. */
  rate(...ratings: Rating[]): Promise<void> {
    return this.editRatings({ set: ratings });
  }

  clearRatings(...targets: RatingTarget[]): Promise<void> {
    return this.editRatings({ clear: targets });
  }

  /** Several changes to ratings as one action, stored together or not at all. */
  editRatings(edit: RatingEdit): Promise<void> {
    return this.enqueue(() => ({ changes: [], ratings: toRatingChanges(edit, this.host.ratedConcerns()) }));
  }

  private write(makeEdit: () => SheetEdit): Promise<void> {
    return this.enqueue(() => ({ changes: toCellChanges(makeEdit(), this.host.matrices()) }));
  }

  private enqueue(makeContent: () => EditContent): Promise<void> {
    try {
      return this.host.enqueue(makeContent());
    } catch (error) {
      return Promise.reject(error);
    }
  }

  private read(): SheetReading {
    if (this.reading !== undefined) return this.reading;
    const unsent = this.host.unsent().flatMap(({ changes }) => changes);
    this.reading = readCells(withChanges(this.sync.replica.cells, unsent), this.host.matrices());
    return this.reading;
  }
}

function withChanges<T>(stored: Iterable<[string, T]>, changes: [string, T | null][]): Map<string, T> {
  const entries = new Map(stored);
  for (const [key, value] of changes) {
    if (value === null) entries.delete(key);
    else entries.set(key, value);
  }
  return entries;
}
