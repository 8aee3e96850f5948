import type { Command } from "commander";
import { countFlag, repeatedFlag } from "../flags.js";
import { fractionFlag, settingFlag, uncertainFlag, withListFlags, withSolverFlags, withWhatIfFlags } from "./flags.js";
import type * as actions from "./actions.js";

const EXIT_CODES = "\nExit code: 0 for an answer, 1 for an infeasible or inconsistent case, 2 for bad input.";

export function addPortfolioCommands(program: Command): void {
  function command(name: keyof typeof actions, description: string): Command {
    return program
      .command(name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`))
      .description(description)
      .argument("<case>", "a case file")
      .option("--json", "print one JSON value")
      .addHelpText("after", EXIT_CODES)
      .action(async (path: string, flags: unknown) => (await import("./actions.js"))[name](path, flags as never));
  }
  const analysis = (...named: Parameters<typeof command>): Command => withWhatIfFlags(command(...named));

  analysis("solve", "find the best portfolio, with its value and spend broken down");
  analysis("summary", "say what to fund, what it costs and delivers, and how firm that is");
  command("values", "show the scales, the weights and each project's points by criterion");
  analysis("explain", "say why projects are in or out: the cause, and what would get them in")
    .option("--project <id>", "only this project, in full (repeatable; default: all, in brief)", repeatedFlag)
    .option("--remedies", "find what would get each project in (default: with --project, unless --json)")
    .option("--decision <name>", "explain a recorded decision, by its name or id");
  analysis("rules", "say which rules bind, and what each costs in points").option(
    "--rule <id>",
    "only this rule (repeatable; default: all, and the budgets)",
    repeatedFlag,
  );
  analysis("nextBest", "list the portfolios that come after the best").option(
    "--count <number>",
    "how many (default: 5)",
    countFlag,
  );
  withListFlags(
    analysis("rank", "fund projects down a ranked list, and compare that with the best portfolio"),
    "--by",
    "what ranks the projects (default: value)",
  );
  analysis("variants", "compare the full model with no termination and with no interactions");
  command("network", "list how the projects depend on one another");
  analysis("sensitivity", "vary the weights and the budget, and find where the portfolio stays optimal")
    .option("--vary <concern=change>", "a weight scenario such as npv=+20% (repeatable)", settingFlag)
    .option("--vary-area <area=change>", "the same for an area (default: +5% and +50% for each)", settingFlag)
    .option("--vary-budget <change>", "a budget scenario (repeatable; default: ±5% and ±25%)", changesFlag);
  analysis("frontier", "list the efficient portfolios by cost and value, whatever the budget").option(
    "--max-points <number>",
    "thin a frontier with more points (default: 1000)",
    countFlag,
  );
  analysis("robustness", "find the projects that are safe, the close calls and the regret")
    .option(
      "--uncertain <kinds>",
      "what varies, among weights, scales and ranges, with commas (default: all)",
      uncertainFlag,
    )
    .option("--samples <number>", "how many draws (default: 200)", countFlag)
    .option("--seed <number>", "the same seed gives the same draws (default: 1)", countFlag);
  analysis("disagreements", "rank the panel's disagreements by the points at stake");
  analysis("baselines", "check whether baselines at zero performance would change the portfolio");
  withListFlags(
    analysis("decide", "record the best portfolio as a decision, in a copy of the case file"),
    "--list",
    "record what a list in this order funds, in place of the best portfolio",
  )
    .requiredOption("--name <text>", "what to call the decision")
    .requiredOption("--by <text>", "who decided")
    .option("--note <text>", "the grounds for it")
    .requiredOption("-o, --output <file>", "the new case file; it must not exist yet");
  withSolverFlags(command("review", "recompute a recorded decision, and compare it with today's case")).option(
    "--decision <name>",
    "its name or id (default: the latest)",
  );
}

const changesFlag = (text: string, earlier: number[] = []): number[] => [...earlier, fractionFlag(text)];
