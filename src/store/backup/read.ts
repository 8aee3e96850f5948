import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { fileError } from "../../files/system-errors.js";
import { BirnamError } from "../../model/index.js";
import { checkFormat, upgrade } from "../../model/case-file/formats/index.js";
import { BACKUP_UPGRADES, headerSchema, type BackupLine, lineSchema } from "./format.js";

const NEWLINE = 0x0a;

async function* linesOf(path: string): AsyncGenerator<string> {
  let pieces: Buffer[] = [];
  // An error of either stream comes out of the loop.
  for await (let chunk of pipeline(createReadStream(path), createGunzip(), () => {}) as AsyncIterable<Buffer>) {
    for (let end; (end = chunk.indexOf(NEWLINE)) >= 0; chunk = chunk.subarray(end + 1)) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end)]).toString();
      pieces = [];
    }
    pieces.push(chunk);
  }
}

/** Ends without an error only if the whole file is there and valid. `onFormat` is given the format in its header. */
export async function* readBackup(
  path: string,
  onFormat?: (format: number) => void,
): AsyncGenerator<Exclude<BackupLine, { step: "end" }>> {
  let format: number | undefined;
  let ended = false;
  let steps = 0;
  try {
    for await (const line of linesOf(path)) {
      if (format === undefined) {
        format = headerSchema.parse(JSON.parse(line)).version;
        checkFormat(format, `The backup ${path}`);
        onFormat?.(format);
        continue;
      }
      const step = lineSchema.parse(upgrade(JSON.parse(line), format, BACKUP_UPGRADES));
      ended = step.step === "end" && step.steps === steps;
      steps++;
      if (step.step !== "end") yield step;
    }
  } catch (error) {
    const known = fileError(path, error);
    if (known instanceof BirnamError) throw known;
    ended = false;
  }
  if (ended) return;
  const fault = format !== undefined ? "is damaged or cut short" : "is not a Birnam backup, or is damaged";
  throw new BirnamError("INVALID_INPUT", `${path} ${fault}.`);
}
