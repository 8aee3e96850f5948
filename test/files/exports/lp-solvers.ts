import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { findProgram } from "../../support/needs.js";
import { scratchFile } from "../../support/cli.js";

function solveWith(program: string, lp: string, args: (model: string, result: string) => string[]): string {
  const model = scratchFile("model.lp", lp);
  execFileSync(program, args(model, `${model}.out`), { stdio: "pipe" });
  return readFileSync(`${model}.out`, "utf8");
}

/** Each gives the optimum of an LP file, or null if it is infeasible. */
export const LP_SOLVERS = [
  {
    name: "glpsol",
    path: findProgram("glpsol"),
    optimum(lp: string): number | null {
      const [, status, value] = /^s mip \d+ \d+ (\w) (\S+)/m.exec(
        solveWith("glpsol", lp, (model, result) => ["--lp", model, "-w", result]),
      )!;
      return status === "o" ? Number(value) : null;
    },
  },
  {
    name: "cbc",
    path: findProgram("cbc"),
    optimum(lp: string): number | null {
      const value = /^Optimal - objective value (\S+)/.exec(
        solveWith("cbc", lp, (model, result) => [
          model,
          "integerT",
          "1e-12",
          "primalT",
          "1e-11",
          "solve",
          "solution",
          result,
        ]),
      )?.[1];
      return value === undefined ? null : Number(value);
    },
  },
];
