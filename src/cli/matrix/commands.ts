import type { Command } from "commander";
import { positiveFlag } from "../flags.js";
import { type ConsensusFlags, type MatrixFlags, weightsFlag } from "./flags.js";

const DEFAULT_TIME_LIMIT_SECONDS = 10;

const MATRIX_FILE_HELP = `
A matrix file lists elements and judgments on pairs of them:
  { "elements": ["a", "b", "c"],
    "judgments": [{ "more": "a", "less": "b", "difference": "weak" }] }
A difference is no, very-weak, weak, moderate, strong, very-strong or extreme;
a range such as ["weak", "moderate"]; or positive, which gives the order alone.
`;

export function addMatrixCommands(program: Command): void {
  program
    .command("scale")
    .description("check one matrix of judgments: its scale, or else its conflict and repairs")
    .argument("<matrix>", "a matrix file")
    .option(
      "--time-limit <seconds>",
      "how long to search for the smallest repairs",
      positiveFlag,
      DEFAULT_TIME_LIMIT_SECONDS,
    )
    .option("--json", "print one JSON value")
    .addHelpText("after", `${MATRIX_FILE_HELP}\nExit code: 0 consistent, 1 inconsistent, 2 bad input.`)
    .action(async (path: string, flags: MatrixFlags) => (await import("./scale.js")).scale(path, flags));

  program
    .command("consensus")
    .description("find the consistent matrix nearest to a panel's judgments")
    .argument("<matrix...>", "one matrix file for each expert, all with the same elements")
    .option("--weights <list>", "the experts' weights in the order of the files, such as 2,1,1", weightsFlag)
    .option(
      "--time-limit <seconds>",
      "how long to search for the nearest matrix",
      positiveFlag,
      DEFAULT_TIME_LIMIT_SECONDS,
    )
    .option("--json", "print one JSON value")
    .addHelpText("after", `${MATRIX_FILE_HELP}\nExit code: 0 for a proposal, 2 bad input.`)
    .action(async (paths: string[], flags: ConsensusFlags) => (await import("./consensus.js")).consensus(paths, flags));
}
