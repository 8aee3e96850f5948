import { BirnamError } from "../../model/index.js";
import type { CopyableStore, RecordVersion } from "../store.js";
import { keyText, type BackupLine } from "./format.js";

const PAGE = 200;
const MOST_PASSES = 200;

/**
 * The backup lines that rebuild one owner's records and log as they stood at one moment, while others go on writing.
 *
 * Each pass copies the records that have changed and then the entries that are new, until no record has changed
 * during a pass. The records are then the ones that held when the log's end was read: a snapshot is neither ahead of
 * the copied log nor behind its compaction, and any record that an entry refers to is there.
 */
export async function* copyOwner(store: CopyableStore, owner: string): AsyncGenerator<BackupLine> {
  const copied = new Map<string, RecordVersion>();
  let copiedThrough = 0;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const current = new Map((await store.versionsOf(owner)).map((record) => [keyText(record), record]));
    if (pass > 0 && current.size === 0 && (await store.lastSequence(owner)) === 0) {
      yield { step: "erase", owner };
      return;
    }
    const outdated = [...copied].filter(([key, { version }]) => current.get(key)?.version !== version);
    if (pass > 0 && outdated.length === 0 && current.size === copied.size) return;

    for (const [key, { collection, id }] of outdated) {
      copied.delete(key);
      yield { step: "remove", collection, id };
    }
    for (const [key, wanted] of current) {
      const record = copied.has(key) ? undefined : await store.get(wanted);
      if (record === undefined) continue;
      copied.set(key, { ...wanted, version: record.version });
      yield { step: "record", ...record };
    }
    const before = (await store.lastSequence(owner)) + 1;
    for (let page; (page = await store.read(owner, { after: copiedThrough, before, limit: PAGE })).length > 0;) {
      for (const entry of page) {
        copiedThrough = entry.sequence;
        yield { step: "entry", log: owner, ...entry };
      }
    }
  }
  throw new BirnamError("UNAVAILABLE", "The data changes faster than it can be copied. Try again at a quieter time.");
}
