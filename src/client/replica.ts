import * as Y from "yjs";
import { type Cell, type CellChange, cellsOf, type RatingChange, ratingsOf, writeCells } from "../protocol/index.js";
import type { Rating } from "../model/index.js";

/**
 * A copy of the server's sheet. Local edits are made on a separate draft, which is discarded when an update is refused,
 * so that no later Yjs update depends on the refused one.
 */
export class Replica {
  private confirmed = new Y.Doc();
  private draft?: Y.Doc;

  get cells(): Iterable<[string, Cell]> {
    return cellsOf(this.confirmed);
  }

  get ratings(): Iterable<[string, Rating]> {
    return ratingsOf(this.confirmed);
  }

  /** Starts again from the server's whole sheet. */
  reset(update: Uint8Array): void {
    this.confirmed = new Y.Doc();
    this.dropDraft();
    this.confirm(update);
  }

  confirm(update: Uint8Array): void {
    Y.applyUpdate(this.confirmed, update);
    if (this.draft !== undefined) Y.applyUpdate(this.draft, update);
  }

  /** The Yjs update that applies the changes on top of the confirmed sheet and any earlier draft edits. */
  prepare(changes: CellChange[], ratings?: RatingChange[]): Uint8Array {
    if (this.draft === undefined) {
      this.draft = new Y.Doc();
      Y.applyUpdate(this.draft, Y.encodeStateAsUpdate(this.confirmed));
    }
    return writeCells(this.draft, changes, ratings);
  }

  dropDraft(): void {
    this.draft = undefined;
  }
}
