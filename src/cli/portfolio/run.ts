import { type Archive, BirnamError, hasOverride, toFailure, type WhatIf } from "../../model/index.js";
import type { Analysis, AnalysisOptions, AnalysisProgress } from "../../portfolio/index.js";
import { formatList, quoteId } from "../../utils/index.js";
import type { Warning } from "../../valuation/index.js";
import { readArchive } from "../input.js";
import { EXIT, print, printJson, warn } from "../output.js";
import type { WhatIfFlags } from "./flags.js";
import { type NameLookup, nameLookupOf, describeChoice } from "./format.js";

interface CaseCommand<Result> {
  compute(theCase: Archive, options: AnalysisOptions): Result | Promise<Result>;
  /** The paragraphs for people. */
  describe(result: Result, names: NameLookup, whatIf: WhatIf): string[];
  /** Default: the result as it is. */
  json?(result: Result): unknown;
  /** Default: no. */
  infeasible?(result: Result): boolean;
}

/** Reads the case, shows progress while the command runs, prints its result and sets the exit code. */
export async function runCaseCommand<Result extends object>(
  path: string,
  flags: WhatIfFlags,
  command: CaseCommand<Result>,
): Promise<void> {
  const archive = await readArchive(path);
  const progress = progressLine(process.stderr);
  const whatIf = whatIfOf(archive, flags);
  const options: AnalysisOptions = {
    whatIf,
    timeLimitMs: flags.timeLimit === undefined ? undefined : flags.timeLimit * 1000,
    solver: flags.solver,
    onProgress: progress.show,
  };
  let result: Result;
  try {
    result = await command.compute(archive, options);
  } catch (error) {
    const { code, message, problems } = toFailure(error);
    if (flags.json && code === "INCONSISTENT") printJson({ status: "inconsistent", message, problems });
    throw error;
  } finally {
    progress.clear();
  }
  if (flags.json) printJson(command.json?.(result) ?? result);
  else print(...command.describe(result, nameLookupOf(archive), whatIf));
  for (const { message } of (result as { warnings?: Warning[] }).warnings ?? []) warn(message);
  if (command.infeasible?.(result)) process.exitCode = EXIT.noAnswer;
}

/** As `runCaseCommand`, for an analysis: the output opens with the recommended portfolio. */
export function runAnalysisCommand<Result extends Analysis>(
  path: string,
  flags: WhatIfFlags,
  {
    fixed,
    ...command
  }: CaseCommand<Result> & { /** What the analysis sets itself, whatever the what-if says. */ fixed?: WhatIf },
): Promise<void> {
  return runCaseCommand(path, flags, {
    infeasible: ({ recommended }) => recommended.status === "infeasible",
    ...command,
    describe: (result, names, whatIf) => [
      describeChoice(result.recommended, names, hasOverride({ ...whatIf, ...fixed })),
      ...command.describe(result, names, whatIf),
    ],
  });
}

/** Finds a saved scenario or decision by its id, or else by its name. */
export function findSaved<T extends { id: string; name: string }>(kind: string, saved: T[], wanted: string): T {
  const byId = saved.filter(({ id }) => id === wanted);
  const [found, another] = byId.length > 0 ? byId : saved.filter(({ name }) => name === wanted);
  if (found !== undefined && another === undefined) return found;
  const known = saved.map(({ id, name }) => `${quoteId(name)} (id ${quoteId(id)})`).join(", ") || "none";
  const cause = found === undefined ? "no" : "more than one";
  throw new BirnamError("INVALID_INPUT", `The case file has ${cause} ${kind} ${quoteId(wanted)}. It has: ${known}.`);
}

/** The flags go on top of a saved scenario: they replace what it says of the same budget, project or weight. */
export function whatIfOf({ scenarios, resources, projects, periods = [] }: Archive, flags: WhatIfFlags): WhatIf {
  const saved = flags.scenario === undefined ? {} : findSaved("scenario", scenarios, flags.scenario).whatIf;
  const { budgetOf = [], forceIn = [], forceOut = [], weight = [], areaWeight = [] } = flags;
  const first = resources[0]?.id;
  const set = [...budgetOf.map(([resource]) => resource), ...(flags.budget === undefined ? [] : [first])];
  const weights: NonNullable<WhatIf["weights"]> = [
    ...weight.map(([concern, value]) => ({ concern, weight: value })),
    ...areaWeight.map(([area, value]) => ({ area, weight: value })),
  ];
  const starts = (flags.start ?? []).map((text) => {
    const [project, period] = splitIds("--start", text, "=", projects, periods);
    return { project, period };
  });
  const periodBudgets = (flags.periodBudget ?? []).map(([target, amount]) => {
    if (periods.some(({ id }) => id === target)) return { resource: first ?? "", period: target, amount };
    const [resource, period] = splitIds("--period-budget", target, ":", resources, periods);
    return { resource, period, amount };
  });
  const merged = <T>(earlier: T[] = [], replaced: (item: T) => boolean, later: T[]): T[] | undefined => {
    const all = [...earlier.filter((item) => !replaced(item)), ...later];
    return all.length > 0 ? all : undefined;
  };
  return {
    budget: flags.budget ?? (set.includes(first) ? undefined : saved.budget),
    budgets: merged(
      saved.budgets,
      ({ resource }) => set.includes(resource),
      budgetOf.map(([resource, amount]) => ({ resource, amount })),
    ),
    periodBudgets: merged(
      saved.periodBudgets,
      ({ resource, period }) => periodBudgets.some((each) => each.resource === resource && each.period === period),
      periodBudgets,
    ),
    starts: merged(
      saved.starts,
      ({ project }) => forceOut.includes(project) || starts.some((each) => each.project === project),
      starts,
    ),
    interactions: flags.interactions === false ? false : saved.interactions,
    termination: flags.termination === false ? false : saved.termination,
    forceIn: merged(saved.forceIn, (id) => forceOut.includes(id), forceIn),
    forceOut: merged(
      saved.forceOut,
      (id) => forceIn.includes(id) || starts.some(({ project }) => project === id),
      forceOut,
    ),
    weights: merged(
      saved.weights,
      ({ concern, area }) => weights.some((each) => each.concern === concern && each.area === area),
      weights,
    ),
  };
}

/** Splits an id and a period's id, either of which may itself hold the separator. */
function splitIds(
  flag: string,
  text: string,
  separator: string,
  items: { id: string }[],
  periods: { id: string }[],
): [string, string] {
  const splits = periods.flatMap(({ id }): [string, string][] =>
    text.endsWith(`${separator}${id}`) ? [[text.slice(0, -id.length - separator.length), id]] : [],
  );
  const split = splits.find(([item]) => items.some(({ id }) => id === item)) ?? splits[0];
  if (split !== undefined) return split;
  const known = periods.length > 0 ? `It has ${formatList(periods.map(({ id }) => quoteId(id)))}.` : "It has none.";
  throw new BirnamError("INVALID_INPUT", `${flag}: ${quoteId(text)} names no period of the case. ${known}`);
}

/** One line that rewrites itself, and only on a terminal. */
export function progressLine(stream: Pick<NodeJS.WriteStream, "isTTY" | "write">): {
  show(progress: AnalysisProgress): void;
  clear(): void;
} {
  const rewrite = (text: string): void => void (stream.isTTY && stream.write(`\r\x1b[K${text}`));
  return {
    show: ({ stage, done, total }) => rewrite(total > 1 ? `${stage}: ${done} of ${total}` : `${stage}…`),
    clear: () => rewrite(""),
  };
}
