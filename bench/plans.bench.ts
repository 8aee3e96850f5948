// Plans over several periods, beside the time-indexed program on native HiGHS and CBC.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Case, parseCase } from "../src/model/index.js";
import { formulate, solvePortfolio, toSelectionProblem } from "../src/portfolio/index.js";
import { programme } from "./generated-programmes.js";
import { type BenchOptions, printTable, timed } from "./measure.js";
import { hasCbc, hasNativeHighs, type Outcome, paperProgram, solveWithNativeHighs, withCbc } from "./plain-solvers.js";

const readJson = (...path: string[]): unknown => JSON.parse(readFileSync(join(...path), "utf8"));

function referenceCases(reference: string): [string, unknown][] {
  const names = Object.keys(readJson(reference, "programmes", "best-values.json") as object);
  return names.map((name) => [name, readJson(reference, "programmes", `${name}.json`)]);
}

const generatedCases = (): [string, unknown][] => [
  ["30 × 3", programme({ projects: 30, periods: 3, carryOver: true })],
  ["60 × 4", programme({ projects: 60, periods: 4 })],
  ["60 × 4, no discount", programme({ projects: 60, periods: 4, discount: 1 })],
  ["150 × 5", programme({ projects: 150, periods: 5, carryOver: true })],
  ["500 × 5", programme({ projects: 500, periods: 5 })],
  ["2,000 × 10", programme({ projects: 2000, periods: 10, carryOver: true })],
];

function describe({ proven, value, ms }: Outcome & { ms: number }): string {
  if (value === undefined) return "no plan";
  return proven ? `${value.toFixed(3)}, proven in ${(ms / 1000).toFixed(2)} s` : value.toFixed(3);
}

async function race(name: string, theCase: Case, limitMs: number): Promise<string[]> {
  const { ms, result } = await timed(() => solvePortfolio(theCase, { timeLimitMs: limitMs }));
  const early = ms < limitMs / 5 ? result : await solvePortfolio(theCase, { timeLimitMs: limitMs / 5 });
  const gap = early.value === null ? "no plan" : `${((100 * (early.bound! - early.value)) / early.bound!).toFixed(3)}%`;
  const problem = toSelectionProblem(formulate(theCase));
  const program = paperProgram(problem);
  const withConstant = ({ value, ...rest }: Outcome & { ms: number }): string =>
    describe({ ...rest, value: value && value + problem.objective.constant });
  const runCbc = async (solve: () => Outcome): Promise<string> => {
    const run = await timed(solve);
    return withConstant({ ...run.result, ms: run.ms });
  };
  return [
    name,
    gap,
    describe({ proven: result.status === "optimal", value: result.value ?? undefined, ms }),
    hasNativeHighs() ? withConstant(await solveWithNativeHighs(program, limitMs)) : "not installed",
    hasCbc() ? await withCbc(program, limitMs, runCbc) : "not installed",
  ];
}

export async function run({ quick, reference }: BenchOptions): Promise<void> {
  const limitMs = quick ? 500 : 10_000;
  await solvePortfolio(parseCase(programme({ projects: 40, periods: 3, seed: 2 })));
  const rows: string[][] = [];
  for (const [name, file] of reference === undefined ? generatedCases() : referenceCases(reference)) {
    rows.push(await race(name, parseCase(file), limitMs));
  }
  printTable(
    `Plans: the value reached in ${limitMs / 1000} s`,
    ["Projects × periods", `Birnam's gap at ${limitMs / 5000} s`, "Birnam", "Native HiGHS", "CBC"],
    rows,
  );
}
