import type { Connection } from "mongoose";
import { ABOUT, type Models } from "./models.js";

/** Shorter than the socket's timeout, so that MongoDB ends the wait and the connection survives. */
const CONFIRMATION_MS = 4000;

/**
 * Keeps a replica set's reads from going back in time. A majority read can miss acknowledged writes in two ways:
 *
 * - A new primary shows an older snapshot until a majority has copied its first write.
 * - A primary that is cut off goes on answering until it notices that it has been replaced.
 *
 * A linearizable read rules out both, because it returns only once a majority has copied a new, empty write. MongoDB
 * promises that for a single document only, so one such read goes before the majority reads that depend on it.
 */
export class ReadBarrier {
  /** Names the primary's term, as far as the driver knows. */
  private election?: string;
  private confirmed?: { election?: string };
  private running?: Promise<void>;
  private next?: Promise<void>;

  constructor(
    connection: Connection,
    private readonly about: Models["about"],
  ) {
    connection.getClient().on("topologyDescriptionChanged", ({ newDescription }) => {
      this.election = newDescription.maxElectionId?.toHexString();
    });
  }

  /** Resolves once reads reflect every write that was acknowledged before this call. Callers share the wait. */
  confirm(): Promise<void> {
    // One that is under way began before this call, and so proves nothing about the writes since.
    if (this.running !== undefined) {
      return (this.next ??= this.running
        .finally(() => (this.next = undefined))
        .then(() => this.running ?? this.start()));
    }
    return this.start();
  }

  /** Runs a read on a primary that has been confirmed since its election. Between elections that costs nothing. */
  async read<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      if (!this.isConfirmed()) await this.confirm();
      const before = this.confirmed?.election;
      const result = await work();
      if (before === this.election) return result;
    }
  }

  private isConfirmed(): boolean {
    return this.confirmed !== undefined && this.confirmed.election === this.election;
  }

  private start(): Promise<void> {
    const { election } = this;
    this.running = this.about
      .findOne(ABOUT)
      .readConcern("linearizable")
      .maxTimeMS(CONFIRMATION_MS)
      .lean()
      .then(() => void (this.confirmed = { election }))
      .finally(() => (this.running = undefined));
    return this.running;
  }
}
