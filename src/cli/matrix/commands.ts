import type { Command } from "commander";

export function addMatrixCommands(_program: Command): void {}
