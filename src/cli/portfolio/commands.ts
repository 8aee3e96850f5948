import type { Command } from "commander";

export function addPortfolioCommands(_program: Command): void {}
