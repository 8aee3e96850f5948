import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { fileError } from "../../files/system-errors.js";
import { BirnamError } from "../../model/index.js";
import { checkFormat } from "../faults.js";
import { headingSchema, type Step, stepSchema } from "./format.js";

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

/** Ends without an error only if the whole file is there and sound. */
export async function* stepsOf(path: string): AsyncGenerator<Exclude<Step, { step: "end" }>> {
  let [headed, ended, steps] = [false, false, 0];
  try {
    for await (const line of linesOf(path)) {
      if (!headed) {
        checkFormat(headingSchema.parse(JSON.parse(line)).version, `The backup ${path}`);
        headed = true;
        continue;
      }
      const step = stepSchema.parse(JSON.parse(line));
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
  const fault = headed ? "is damaged or cut short" : "is not a Birnam backup, or is damaged";
  throw new BirnamError("INVALID_INPUT", `${path} ${fault}.`);
}
