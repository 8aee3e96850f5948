import { readFileSync } from "node:fs";
import { parseCase } from "../src/model/index.js";
import { proveRobustness, type RegretBounds, type UncertaintyKind } from "../src/portfolio/index.js";
import { formatSignificant } from "../src/utils/index.js";
import { type BenchOptions, printTable, timed } from "./measure.js";
import { generatedCase, ratedCase } from "./robustness-cases.js";

const panel = JSON.parse(readFileSync(new URL("../examples/panel.json", import.meta.url), "utf8"));

interface Run {
  name: string;
  file: object;
  uncertain?: UncertaintyKind[];
  limitSeconds?: number;
}

const generated = (size: number, judge: string, seed = 1): Pick<Run, "name" | "file"> => ({
  name: `${size.toLocaleString("en")} projects, ${judge === "panel" ? "the proposal's" : `the ${judge} expert's`} weights`,
  file: generatedCase(panel, size, judge, seed),
});

function describeBounds(bounds: RegretBounds | null): string {
  if (bounds?.upper == null) return "no limit";
  return [...new Set([bounds.lower, bounds.upper])].map((bound) => formatSignificant(bound, 3)).join(" to ");
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const runs: Run[] = [
    { name: "Panel example, weights", file: panel, uncertain: ["weights"] },
    { name: "Panel example, everything", file: panel, limitSeconds: quick ? 10 : 60 },
    generated(100, "panel"),
  ];
  if (!quick) {
    runs.push(
      generated(100, "construction", 2),
      generated(100, "planning", 3),
      { ...generated(300, "panel"), limitSeconds: 10 },
      { ...generated(3_000, "panel"), limitSeconds: 10 },
      { name: "500 rated projects, nothing judged", file: ratedCase(500, 1), limitSeconds: 10 },
    );
  }
  const rows = [];
  for (const { name, file, uncertain, limitSeconds = 60 } of runs) {
    const theCase = parseCase(file);
    const { ms, result } = await timed(() => proveRobustness(theCase, { uncertain, timeLimitMs: 1000 * limitSeconds }));
    const counts = [result.core, result.borderline, result.exterior, result.undecided].map(({ length }) => length);
    const regrets = [result.maxRegretBounds, result.minimaxRegretBounds].map(describeBounds);
    rows.push([name, ms / 1000, limitSeconds, ...counts, ...regrets]);
  }
  printTable(
    "Exact robustness, with witnesses and what to settle",
    [
      "Case",
      "Seconds",
      "Time limit",
      "Core",
      "Borderline",
      "Exterior",
      "Undecided",
      "Maximum regret",
      "Minimax regret",
    ],
    rows,
  );
}
