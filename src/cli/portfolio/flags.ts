import { type Command, InvalidArgumentError, Option } from "commander";
import { LIST_FILLS, LIST_ORDERS, type ListRule } from "../../model/case-file/list-rule.js";
import { SOLVER_CHOICES, type SolverChoice } from "../../portfolio/engine/problem.js";
import { UNCERTAINTY_KINDS, type UncertaintyKind } from "../../portfolio/analyses/exact-robustness/result.js";
import { formatList } from "../../utils/index.js";
import { numberFlag, positiveFlag, repeatedFlag } from "../flags.js";

export type Setting = [id: string, value: number];

export interface WhatIfFlags {
  json?: boolean;
  /** In seconds. */
  timeLimit?: number;
  solver?: SolverChoice;
  scenario?: string;
  budget?: number;
  budgetOf?: Setting[];
  periodBudget?: Setting[];
  /** Each is `project=period`. */
  start?: string[];
  interactions?: boolean;
  termination?: boolean;
  forceIn?: string[];
  forceOut?: string[];
  weight?: Setting[];
  areaWeight?: Setting[];
}

/** For a repeatable flag such as `--weight cost=0.3`. An id may itself hold `=`, and a value may be a percentage. */
export function settingFlag(text: string, earlier: Setting[] = []): Setting[] {
  const split = text.lastIndexOf("=");
  if (split < 1) throw new InvalidArgumentError("Give an id, then =, then a number.");
  return [...earlier, [text.slice(0, split), fractionFlag(text.slice(split + 1))]];
}

/** A number, or a percentage such as `5%`. */
export function fractionFlag(text: string): number {
  return text.endsWith("%") ? Number((numberFlag(text.slice(0, -1)) / 100).toPrecision(15)) : numberFlag(text);
}

export function withSolverFlags(command: Command): Command {
  return command
    .option("--time-limit <seconds>", "stop and give the best answer so far (default: 60)", positiveFlag)
    .addOption(new Option("--solver <name>", "the solver to use (default: auto)").choices(SOLVER_CHOICES));
}

export function withWhatIfFlags(command: Command): Command {
  return withSolverFlags(command)
    .optionsGroup("What if:")
    .option("--scenario <name>", "start from a scenario saved in the case file")
    .option("--budget <amount>", "the first resource's budget", numberFlag)
    .option("--budget-of <resource=amount>", "any resource's budget (repeatable)", amountFlag)
    .option("--period-budget <[resource:]period=amount>", "one period's budget (repeatable)", amountFlag)
    .option("--start <project=period>", "select this project, to start then (repeatable)", repeatedFlag)
    .option("--no-interactions", "ignore what projects do to one another")
    .option("--no-termination", "keep every ongoing project")
    .option("--force-in <project>", "select this project (repeatable)", repeatedFlag)
    .option("--force-out <project>", "leave this project out (repeatable)", repeatedFlag)
    .option("--weight <concern=weight>", "set a weight from 0 to 1; the others rescale (repeatable)", settingFlag)
    .option("--area-weight <area=weight>", "the same for an area (repeatable)", settingFlag)
    .optionsGroup("Options:");
}

function amountFlag(text: string, earlier?: Setting[]): Setting[] {
  if (text.endsWith("%")) throw new InvalidArgumentError("Give an amount, not a percentage.");
  return settingFlag(text, earlier);
}

export function uncertainFlag(text: string, earlier: UncertaintyKind[] = []): UncertaintyKind[] {
  const kinds = text.split(",").map((word) => UNCERTAINTY_KINDS.find((kind) => kind === word.trim()));
  if (kinds.every((kind) => kind !== undefined)) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`Give one or more of ${formatList(UNCERTAINTY_KINDS)}, with commas between them.`);
}

export type ListFlags = Partial<ListRule>;

/** `orderFlag` is `--by`, except in a command where that already names a person. */
export function withListFlags(command: Command, orderFlag: string, orderHelp: string): Command {
  const tags = (text: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...text.split(",").map((tag) => tag.trim()),
  ];
  return command
    .addOption(new Option(`${orderFlag} <order>`, orderHelp).choices(LIST_ORDERS))
    .addOption(new Option("--fill <way>", "at a project that does not fit (default: skip)").choices(LIST_FILLS))
    .option("--tiers <tags>", "tags that rank first, the highest first, with commas between", tags);
}
