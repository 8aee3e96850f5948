import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { fileError } from "../../files/system-errors.js";
import { BirnamError } from "../../model/index.js";
import { checkFormat } from "../../model/case-file/formats/index.js";
import { describeStore, openStore, type StoreOptions } from "../open.js";
import { type CopyableStore, SQLITE_FILE } from "../store.js";
import { copyOwner } from "./copy.js";
import { BACKUP_FORMAT, type BackupLine } from "./format.js";

/** Characters compressed at a time. Each chunk costs a round trip to zlib's thread. */
const CHUNK = 2 ** 16;

/** Copies all the data to a new file, while servers go on using it. The file appears only once it is complete. */
export async function backUp(source: StoreOptions, path: string): Promise<void> {
  if (existsSync(path)) throw new BirnamError("INVALID_INPUT", `${path} already exists. Give the backup a new name.`);
  // Opening would create a database, and an empty backup would hide the mistake until it was needed.
  if (!source.mongodbUri && !existsSync(join(source.dataFolder, SQLITE_FILE))) throw noData(source);
  const store = await openStore(source);
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    const owners = await store.owners();
    if (owners.length === 0) throw noData(source);
    // The header states the format, so the copy is made again if a server raises the format meanwhile.
    for (let copied = 0, format; (format = await store.readFormat()) > copied; copied = format) {
      checkFormat(format, `The data in ${describeStore(source)}`);
      await rm(partial, { force: true });
      const file = createWriteStream(partial, { flags: "wx", mode: 0o600, flush: true });
      await pipeline(textOf(store, owners, format), createGzip(), file);
    }
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw fileError(path, error);
  } finally {
    await store.close();
  }
}

const noData = (source: StoreOptions): BirnamError =>
  new BirnamError("INVALID_INPUT", `There is no data to back up in ${describeStore(source)}.`);

async function* textOf(store: CopyableStore, owners: string[], format: number): AsyncGenerator<string> {
  const line = (value: object): string => `${JSON.stringify(value)}\n`;
  yield line({ format: BACKUP_FORMAT, version: format, made: new Date().toISOString() });
  let steps = 0;
  let text = "";
  for (const owner of owners) {
    for await (const step of copyOwner(store, owner)) {
      steps++;
      text += line(step);
      if (text.length < CHUNK) continue;
      yield text;
      text = "";
    }
  }
  yield text + line({ step: "end", steps } satisfies BackupLine);
}
