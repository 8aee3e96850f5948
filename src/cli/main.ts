#!/usr/bin/env node
import { inspect } from "node:util";
import { CommanderError } from "commander";
import { BirnamError, isServerFault } from "../model/index.js";
import { EXIT, printError } from "./output.js";
import { program } from "./program.js";

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}

function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.answer : EXIT.badInput;
  if (!(error instanceof BirnamError)) {
    printError(`Birnam failed unexpectedly.\n${inspect(error)}`);
    return EXIT.fault;
  }
  printError(error.message);
  if (error.code === "INCONSISTENT") return EXIT.noAnswer;
  return isServerFault(error.code) ? EXIT.fault : EXIT.badInput;
}
