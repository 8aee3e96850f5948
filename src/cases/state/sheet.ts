import { LRUCache } from "lru-cache";
import * as Y from "yjs";
import { sum } from "../../utils/index.js";
import { type Cell, type CellChange, cellsOf, type RatingChange, ratingsOf, writeCells } from "../../protocol/index.js";
import type { Rating } from "../../model/index.js";
import { GroupedMap } from "./grouped-map.js";

const UPDATES_BEFORE_MERGING = 32;

/** A Yjs document is only a cache of a sheet, built again from its updates when needed. Idle ones leave memory. */
const documents = new LRUCache<Sheet, Y.Doc>({ max: 2_000, ttl: 60_000, ttlAutopurge: true });

interface Contents {
  cells: GroupedMap<Cell>;
  ratings: GroupedMap<Rating>;
}

const NO_CONTENTS: Contents = { cells: new GroupedMap(), ratings: new GroupedMap() };

/**
 * An immutable state of a sheet: applying an update makes a new one. So an update that is refused,
 * or that fails to be stored, leaves no trace, even if Yjs had applied half of it.
 */
export class Sheet {
  /** Saves applying an update twice, to check it and to keep it. Weak, or an old state would hold all later ones. */
  private successor?: { update: Uint8Array; sheet: WeakRef<Sheet> };

  constructor(
    private updates: readonly Uint8Array[] = [],
    private known: Contents | undefined = updates.length === 0 ? NO_CONTENTS : undefined,
  ) {}

  /** An upper bound on its size in bytes. */
  get size(): number {
    return sum(this.updates.map(({ length }) => length));
  }

  get cells(): GroupedMap<Cell> {
    return this.contents().cells;
  }

  get ratings(): GroupedMap<Rating> {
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
    return this.followedBy((document) => {
      Y.applyUpdate(document, update);
      return update;
    }).sheet;
  }

  /** The update that makes these changes. */
  write(changes: readonly CellChange[], ratings?: readonly RatingChange[]): Uint8Array {
    return this.followedBy((document) => writeCells(document, changes, ratings)).update;
  }

  private contents(): Contents {
    if (this.known !== undefined) return this.known;
    const document = documents.get(this) ?? this.build();
    this.known = {
      cells: NO_CONTENTS.cells.with([...cellsOf(document)]),
      ratings: NO_CONTENTS.ratings.with([...ratingsOf(document)]),
    };
    return this.known;
  }

  /** Hands the document on to a new sheet. Only the entries that `edit` changes are read again. */
  private followedBy(edit: (document: Y.Doc) => Uint8Array): { update: Uint8Array; sheet: Sheet } {
    const document = this.takeDocument();
    const [cells, ratings] = [cellsOf(document), ratingsOf(document)];
    let changed: ReadonlyMap<unknown, Set<string | null>> | undefined;
    document.once("afterTransaction", (transaction) => (changed = transaction.changed));
    const update = edit(document);
    const changesIn = <Value>(map: Y.Map<Value>): [string, Value | undefined][] =>
      [...(changed?.get(map) ?? [])].filter((key) => key !== null).map((key) => [key, map.get(key)]);
    const contents = this.known && {
      cells: this.known.cells.with(changesIn(cells)),
      ratings: this.known.ratings.with(changesIn(ratings)),
    };
    const merge = this.updates.length >= UPDATES_BEFORE_MERGING;
    const sheet = new Sheet(merge ? [Y.encodeStateAsUpdate(document)] : [...this.updates, update], contents);
    documents.set(sheet, document);
    this.successor = { update, sheet: new WeakRef(sheet) };
    return { update, sheet };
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
