import { createRequire } from "node:module";
import { Command } from "commander";
import { addBackupCommands } from "./backup/commands.js";
import { addFileCommands } from "./files/commands.js";
import { addMatrixCommands } from "./matrix/commands.js";
import { addPortfolioCommands } from "./portfolio/commands.js";
import { addServerCommands } from "./server/commands.js";

const manifest = createRequire(import.meta.url)("../../package.json") as { version: string; description: string };

// Each command imports its work only when it runs, so that `solve` never loads the server's packages.
export const program = new Command("birnam").description(manifest.description).version(manifest.version).exitOverride();

program.commandsGroup("A server:");
addServerCommands(program);
addBackupCommands(program);
program.commandsGroup("A case file:");
addPortfolioCommands(program);
program.commandsGroup("Files in and out:");
addFileCommands(program);
program.commandsGroup("One matrix of judgments:");
addMatrixCommands(program);
program.commandsGroup("Help:").helpCommand(true);
