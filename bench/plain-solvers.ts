import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { linearProgram, type SelectionProblem } from "../src/portfolio/engine/index.js";
import { loadSolver, type Program, type Row, type Term } from "../src/solver/index.js";

export interface Outcome {
  proven: boolean;
  /** Left out when nothing was found. */
  value?: number;
}

/** The paper's formulation: every variable is 0 or 1, and k·y ≤ Σx ≤ k − 1 + y for a product of k projects. */
export function paperProgram(problem: SelectionProblem): Program {
  const { sense, variables, rows } = linearProgram(problem);
  const links = problem.products.flatMap((members, index): Row[] => {
    const sum = members.map((item): Term => [item, 1]);
    const product = problem.items + index;
    return [
      { terms: [...sum, [product, -members.length]], min: 0, max: Infinity },
      { terms: [...sum, [product, -1]], min: -Infinity, max: members.length - 1 },
    ];
  });
  return {
    sense,
    variables: variables.map((variable) => ({ ...variable, integer: true })),
    rows: [...rows.slice(0, problem.rows.length), ...links],
  };
}

export async function plainSolve(name: "glpk" | "highs", program: Program, timeLimitMs: number): Promise<Outcome> {
  const solution = (await loadSolver(name)).solve(program, { timeLimitMs });
  return { proven: solution.status === "optimal", value: "objective" in solution ? solution.objective : undefined };
}

export const hasCbc = (): boolean => spawnSync("cbc", ["-quit"]).error === undefined;

function lpText({ variables, rows }: Program): string {
  const sum = (terms: Term[]): string =>
    terms.map(([variable, weight]) => ` ${weight < 0 ? "-" : "+"} ${Math.abs(weight)} x${variable}`).join("\n");
  const sides = rows
    .filter(({ terms }) => terms.length > 0)
    .flatMap(({ terms, min, max }) => [
      ...(min > -Infinity ? [`${sum(terms)} >= ${min}`] : []),
      ...(max < Infinity ? [`${sum(terms)} <= ${max}`] : []),
    ]);
  return [
    "Maximize\nvalue:",
    sum(variables.map(({ objective }, index) => [index, objective])),
    "Subject To",
    ...sides.map((side, index) => `r${index}:${side}`),
    "Bounds",
    ...variables.map(({ min, max }, index) => `${min} <= x${index} <= ${max}`),
    "Generals",
    ...variables.map((_, index) => `x${index}`),
    "End\n",
  ].join("\n");
}

async function withLpFile<T>(program: Program, use: (file: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "birnam-bench-"));
  const file = join(folder, "program.lp");
  writeFileSync(file, lpText(program));
  try {
    return await use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Native CBC. Its time includes starting the program and reading the file, which its users pay too. */
export function withCbc<T>(program: Program, limitMs: number, use: (solve: () => Outcome) => Promise<T>): Promise<T> {
  return withLpFile(program, (file) =>
    use(() => {
      const flags = [file, "-timeMode", "elapsed", "-seconds", String(limitMs / 1000), "-solve"];
      const { stdout } = spawnSync("cbc", flags, { encoding: "utf8", timeout: 1.5 * limitMs, killSignal: "SIGKILL" });
      const value = /^Objective value:\s+(\S+)/m.exec(stdout)?.[1];
      return {
        proven: stdout.includes("Optimal solution found"),
        value: value === undefined ? undefined : Number(value),
      };
    }),
  );
}

export const hasNativeHighs = (): boolean => spawnSync("python3", ["-c", "import highspy"]).status === 0;

/** Through Python's `highspy`. Its time leaves out starting Python and reading the file. */
export function solveWithNativeHighs(program: Program, limitMs: number): Promise<Outcome & { ms: number }> {
  return withLpFile(program, (file) => {
    const flags = [join(import.meta.dirname, "native-highs.py"), file, String(limitMs / 1000)];
    return JSON.parse(execFileSync("python3", flags, { encoding: "utf8" }));
  });
}
