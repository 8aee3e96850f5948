import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseCase } from "../src/model/index.js";
import { select, type SelectionProblem } from "../src/portfolio/engine/index.js";
import { formulate, toSelectionProblem, solvePortfolio } from "../src/portfolio/index.js";
import type { Program } from "../src/solver/index.js";
import { formatSignificant } from "../src/utils/index.js";
import { knapsack, multipleKnapsack, network, quadraticKnapsack } from "./generated-cases.js";
import { type BenchOptions, mean, median, printTable, timed } from "./measure.js";
import {
  hasCbc,
  hasNativeHighs,
  type Outcome,
  paperProgram,
  plainSolve,
  solveWithNativeHighs,
  withCbc,
} from "./plain-solvers.js";

interface Instance {
  name: string;
  file: unknown;
  /** The best known value. Generated cases have none. */
  known?: number;
}

type Run = Outcome & { ms: number };

interface Race extends Instance {
  /** The known value, or else the best that any solver found. */
  best: number;
  runs: Record<string, Run>;
  /** The stage of the engine that gave the proof, or a dash. */
  provenBy: string;
}

const LARGEST = "network-10000";

const readJson = (...path: string[]): unknown => JSON.parse(readFileSync(join(...path), "utf8"));
const reaches = ({ value = -Infinity }: Outcome, best: number): boolean => Math.abs(value - best) <= 1e-8 * best;
const rounded = (value: number): string => formatSignificant(value, 3);

function referenceInstances(reference: string): Instance[] {
  const known = readJson(reference, "benchmarks", "best-values.json") as Record<string, { value: number }>;
  return Object.entries(known).map(([name, { value }]) => ({
    name,
    file: readJson(reference, "benchmarks", `${name}.json`),
    known: value,
  }));
}

function generatedInstances(): Instance[] {
  return [
    { name: "mknap-10x30", file: multipleKnapsack(30, 10) },
    { name: "mknap-5x50", file: multipleKnapsack(50, 5) },
    { name: "mknap-2x100", file: multipleKnapsack(100, 2) },
    { name: "mknap-5x100", file: multipleKnapsack(100, 5) },
    { name: "knapsack-1-200", file: knapsack(1, 200) },
    { name: "knapsack-1-10000", file: knapsack(1, 10_000) },
    { name: "knapsack-2-10000", file: knapsack(2, 10_000) },
    { name: "knapsack-3-1000", file: knapsack(3, 1000) },
    { name: "qkp-100-25", file: quadraticKnapsack(100, 25) },
    { name: "qkp-100-100", file: quadraticKnapsack(100, 100) },
    { name: "qkp-200-25", file: quadraticKnapsack(200, 25) },
    ...[100, 300, 1000, 10_000].map((projects) => ({ name: `network-${projects}`, file: network(projects) })),
  ];
}

/** The median of up to five runs, or as many as fit into a tenth of the time limit. A run may report its own time. */
async function measure(limitMs: number, solve: () => Outcome | Promise<Outcome>): Promise<Run> {
  const runs: Run[] = [];
  for (let spent = 0; runs.length < 5 && spent < limitMs / 10; spent += runs.at(-1)!.ms) {
    const { ms, result } = await timed(solve);
    runs.push({ ms, ...result });
  }
  return { ...runs[0], ms: median(runs.map(({ ms }) => ms)) };
}

/** A portfolio does not name the stage, so the engine is run once more, untimed. It takes the same path every time. */
async function findProvingStage(problem: SelectionProblem, timeLimitMs: number): Promise<string> {
  const selection = await select(problem, { timeLimitMs });
  return selection.status === "optimal" ? (selection.provenBy ?? "presolve") : "–";
}

/** A solver that overran its limit on the case before was discarded, and loading it again must not count. */
async function measureWarm(name: "glpk" | "highs", program: Program, limitMs: number): Promise<Run> {
  await plainSolve(name, paperProgram(toSelectionProblem(formulate(parseCase(network(50))))), limitMs);
  return measure(limitMs, () => plainSolve(name, program, limitMs));
}

async function race(instance: Instance, timeLimitMs: number): Promise<Race> {
  const theCase = parseCase(instance.file);
  const problem = toSelectionProblem(formulate(theCase));
  const program = paperProgram(problem);
  const runs: Race["runs"] = {
    Birnam: await measure(timeLimitMs, async () => {
      const { status, value } = await solvePortfolio(theCase, { timeLimitMs });
      return { proven: status === "optimal", value: value ?? undefined };
    }),
    "glpk.js": await measureWarm("glpk", program, timeLimitMs),
    "HiGHS, WebAssembly": await measureWarm("highs", program, timeLimitMs),
  };
  if (hasNativeHighs())
    runs["HiGHS, native"] = await measure(timeLimitMs, () => solveWithNativeHighs(program, timeLimitMs));
  if (hasCbc()) runs.CBC = await withCbc(program, timeLimitMs, (solve) => measure(timeLimitMs, solve));
  const best = instance.known ?? Math.max(...Object.values(runs).map(({ value = -Infinity }) => value));
  return { ...instance, best, runs, provenBy: runs.Birnam.proven ? await findProvingStage(problem, timeLimitMs) : "–" };
}

function describe(run: Run, best: number): string {
  if (run.value === undefined) return "no portfolio";
  const share = `${Math.floor((1e5 * run.value) / best + 1e-3) / 1000}%`;
  if (!run.proven) return `unproven, ${share}`;
  return reaches(run, best) ? rounded(run.ms) : `wrong, ${share}`;
}

/** A run without a correct proof counts as the time limit, which flatters it. */
const proofMs = (run: Run, best: number, limitMs: number): number =>
  run.proven && reaches(run, best) ? run.ms : limitMs;

function fastestPeerMs({ runs, best }: Race, limitMs: number): number {
  const peers = Object.entries(runs).filter(([solver]) => solver !== "Birnam");
  return Math.min(...peers.map(([, run]) => proofMs(run, best, limitMs)));
}

const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

async function warmGasPipelinesMs(): Promise<number> {
  const theCase = parseCase(readJson(import.meta.dirname, "../examples/gas-pipelines.json"));
  const times: number[] = [];
  while (times.length < 100) times.push((await timed(() => solvePortfolio(theCase))).ms);
  return median(times.slice(50));
}

function solveAlone(
  { file }: Instance,
  limitMs: number,
): { ms: number; megabytes: number; value: number; bound: number } {
  const flags = ["--import", "tsx", join(import.meta.dirname, "solve-alone.ts"), String(limitMs)];
  return JSON.parse(execFileSync(process.execPath, flags, { input: JSON.stringify(file), encoding: "utf8" }));
}

function printRaces(title: string, races: Race[], limitMs: number): void {
  const solvers = Object.keys(races[0].runs);
  const isProvenByPeer = (race: Race): boolean => fastestPeerMs(race, limitMs) < limitMs;
  const speedUp = (race: Race): number => fastestPeerMs(race, limitMs) / proofMs(race.runs.Birnam, race.best, limitMs);
  const compared = races.filter(isProvenByPeer);
  const meanMs = (solver: string): number =>
    geometricMean(compared.map(({ runs, best }) => proofMs(runs[solver], best, limitMs)));
  printTable(
    title,
    ["Case", ...solvers, "Fastest peer ÷ Birnam", "Birnam's proof"],
    [
      ...races.map((race) => [
        race.name,
        ...solvers.map((solver) => describe(race.runs[solver], race.best)),
        isProvenByPeer(race) ? formatSignificant(speedUp(race), 2) : "",
        race.provenBy,
      ]),
      [
        `Geometric mean of the ${compared.length} that a peer proves`,
        ...solvers.map((solver) => rounded(meanMs(solver))),
        formatSignificant(geometricMean(compared.map(speedUp)), 2),
        "",
      ],
    ],
  );
}

export async function run({ quick, reference }: BenchOptions): Promise<void> {
  const limitMs = quick ? 500 : 10_000;
  const instances = reference === undefined ? generatedInstances() : referenceInstances(reference);
  const gasMs = await warmGasPipelinesMs();
  // Every solver is loaded and compiled before any is timed.
  await race({ name: "warm-up", file: network(50) }, limitMs);
  const races: Race[] = [];
  for (const instance of instances) races.push(await race(instance, limitMs));

  const source = reference === undefined ? "invented cases" : "public and reference cases";
  const title = `Milliseconds to a proven optimum, or the share of the best value reached in ${limitMs / 1000} s (${source})`;
  printRaces(title, races, limitMs);
  const alone = solveAlone(
    instances.find(({ name }) => name === LARGEST)!,
    limitMs,
  );
  const gap = rounded((100 * (alone.bound - alone.value)) / alone.value);
  console.log(`\ngas-pipelines takes ${rounded(gasMs)} ms, warm.`);
  console.log(
    `${LARGEST}, in a new process, is ${gap}% from its bound in ${rounded(alone.ms)} ms and ${rounded(alone.megabytes)} MB.`,
  );
}
