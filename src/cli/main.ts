#!/usr/bin/env node
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { Command, CommanderError } from "commander";
import { BirnamError } from "../model/index.js";
import { addBackupCommands } from "./backup/commands.js";
import { addFileCommands } from "./files/commands.js";
import { addMatrixCommands } from "./matrix/commands.js";
import { EXIT, printError } from "./output.js";
import { addPortfolioCommands } from "./portfolio/commands.js";
import { addServerCommands } from "./server/commands.js";

const { version, description } = createRequire(import.meta.url)("../../package.json") as Record<string, string>;

// Each command imports its work only when it runs, so that `solve` never loads the server's packages.
const program = new Command("birnam")
  .description(description ?? "")
  .version(version ?? "")
  .exitOverride();
addServerCommands(program);
addPortfolioCommands(program);
addMatrixCommands(program);
addFileCommands(program);
addBackupCommands(program);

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
  return error.code === "INTERNAL" || error.code === "UNAVAILABLE" ? EXIT.fault : EXIT.badInput;
}
