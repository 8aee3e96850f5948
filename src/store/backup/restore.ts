import { BirnamError } from "../../model/index.js";
import { describeStore, openStore, RESTORE_MARKER, type StoreOptions } from "../open.js";
import type { CopyableStore } from "../store.js";
import { readBackup } from "./read.js";

/** Writes that are sent together, so that they share the wait for the disk. */
const BATCH = { writes: 100, characters: 2 ** 24 };

/** Fills an empty database from a backup. Nothing is written until the whole file has been read and found valid. */
export async function restore(path: string, target: StoreOptions): Promise<void> {
  let format = 1;
  for await (const step of readBackup(path, (stated) => (format = stated))) void step;
  const store = await openStore(target);
  try {
    const mark = { ...RESTORE_MARKER, owner: RESTORE_MARKER.id, version: 1, body: "" };
    if ((await store.owners()).length > 0 || !(await store.put(mark))) {
      throw new BirnamError(
        "INVALID_INPUT",
        `There is already data in ${describeStore(target)}, and a restore never overwrites any. ` +
          "Restore into a new folder or database.",
      );
    }
    await store.raiseFormat(format);
    await replay(path, store);
    await store.remove(RESTORE_MARKER);
  } finally {
    await store.close();
  }
}

async function replay(path: string, store: CopyableStore): Promise<void> {
  const writes: (() => Promise<boolean>)[] = [];
  let characters = 0;
  const flush = async (): Promise<void> => {
    characters = 0;
    if ((await Promise.all(writes.splice(0).map((write) => write()))).every(Boolean)) return;
    throw new BirnamError("VERSION_CONFLICT", "Something else wrote to the database during the restore.");
  };
  for await (const step of readBackup(path)) {
    if (step.step === "record") {
      writes.push(() => store.insert(step));
      characters += step.body.length;
    } else if (step.step === "entry") {
      writes.push(() => store.append(step.log, step));
      characters += step.history.length + (step.changes?.length ?? 0);
    } else {
      await flush();
      await (step.step === "remove" ? store.remove(step) : store.erase(step.owner));
    }
    if (writes.length >= BATCH.writes || characters >= BATCH.characters) await flush();
  }
  await flush();
}
