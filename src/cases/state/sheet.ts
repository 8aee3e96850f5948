import { LRUCache } from "lru-cache";
import * as Y from "yjs";
import { sum } from "../../utils/index.js";
import { type Cell, type CellChange, cellsOf, type RatingChange, ratingsOf, writeCells } from "../../protocol/index.js";
import type { Rating } from "../../model/index.js";

const UPDATES_BEFORE_MERGING = 32;

/** A Yjs document is only a cache of a sheet, built again from its updates when needed. Idle ones leave memory. */
const documents = new LRUCache<Sheet, Y.Doc>({ max: 2_000, ttl: 60_000, ttlAutopurge: true });

/**
 * An immutable state of a sheet: applying an update makes a new one. So an update that is refused,
 * or that fails to be stored, leaves no trace, even if Yjs had applied half of it.
 */
export class Sheet {
  private known?: { cells: ReadonlyMap<string, Cell>; ratings: ReadonlyMap<string, Rating> };
  /** Saves applying an update twice, to check it and to keep it. Weak, or an old state would hold all later ones. */
  private successor?: { update: Uint8Array; sheet: WeakRef<Sheet> };

  constructor(private updates: readonly Uint8Array[] = []) {}

  /** An upper bound on its size in bytes. */
  get size(): number {
    return sum(this.updates.map(({ length }) => length));
  }

  get cells(): ReadonlyMap<string, Cell> {
    return this.contents().cells;
  }

  get ratings(): ReadonlyMap<string, Rating> {
    return this.contents().ratings;
  }

  /** The document, for reading only. */
  get document(): Y.Doc {
    const document = documents.get(this) ?? this.build();
    documents.set(this, document);
    return document;
  }

  /** The whole sheet as one update. Not `Y.mergeUpdates`, which may prefer a copy of an item that Yjs had skipped. */
  encode(): Uint8Array {
    const only = this.updates.length === 1 ? this.updates[0] : undefined;
    const whole = only ?? Y.encodeStateAsUpdate(documents.get(this) ?? this.build());
    this.updates = [whole];
    return whole;
  }

  with(update: Uint8Array): Sheet {
    const known = this.successor?.update === update ? this.successor.sheet.deref() : undefined;
    if (known !== undefined) return known;
    const document = this.takeDocument();
    Y.applyUpdate(document, update);
    return this.followedBy(update, document);
  }

  /** The update that makes these changes. */
  write(changes: readonly CellChange[], ratings?: readonly RatingChange[]): Uint8Array {
    const document = this.takeDocument();
    const update = writeCells(document, changes, ratings);
    this.followedBy(update, document);
    return update;
  }

  private contents(): NonNullable<Sheet["known"]> {
    if (this.known !== undefined) return this.known;
    if (this.updates.length === 0) return { cells: new Map(), ratings: new Map() };
    const document = documents.get(this) ?? this.build();
    this.known = { cells: new Map(cellsOf(document)), ratings: new Map(ratingsOf(document)) };
    return this.known;
  }

  private followedBy(update: Uint8Array, document: Y.Doc): Sheet {
    const merge = this.updates.length >= UPDATES_BEFORE_MERGING;
    const sheet = new Sheet(merge ? [Y.encodeStateAsUpdate(document)] : [...this.updates, update]);
    documents.set(sheet, document);
    this.successor = { update, sheet: new WeakRef(sheet) };
    return sheet;
  }

  private takeDocument(): Y.Doc {
    const document = documents.get(this) ?? this.build();
    documents.delete(this);
    return document;
  }

  private build(): Y.Doc {
    const document = new Y.Doc();
    document.transact(() => this.updates.forEach((update) => Y.applyUpdate(document, update)));
    return document;
  }
}
