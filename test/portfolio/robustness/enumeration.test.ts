import { describe, expect, it } from "vitest";
import { parseCase } from "../../../src/model/index.js";
import { proveRobustness } from "../../../src/portfolio/index.js";
import { seededRandom } from "../../../src/utils/index.js";
import { type Features, margin, SmallCase } from "./oracle.js";

const SEEDS = Number(process.env.BIRNAM_ROBUSTNESS_SEEDS ?? 5);

const KINDS: [string, Features][] = [
  ["weights, interactions and stopping", {}],
  ["scales", { scales: true }],
  ["ranges", { ranges: true }],
  ["ratings and scales", { ratings: true, scales: true }],
  ["scales and ranges", { scales: true, ranges: true }],
  ["plans", { plans: true, scales: true }],
  ["plans with ranges and ratings", { plans: true, ranges: true, ratings: true }],
  ["a range that an interaction shifts", { ranges: true, shifts: true }],
  ["a shifted range on an uncertain scale", { ranges: true, shifts: true, scales: true }],
  ["a range across a peak", { ranges: true, peak: true, scales: true }],
];

describe.each(KINDS)("exact robustness under %s", (_, features) => {
  it.each(Array.from({ length: SEEDS }, (_, seed) => seed))("agrees with enumeration on seed %i", async (seed) => {
    const small = new SmallCase(seed, features);
    const { portfolios } = small;
    const result = await proveRobustness(parseCase(small.file), {
      uncertain: features.scales ? undefined : ["weights", "ranges"],
    });
    expect(result).toMatchObject({ undecided: [], proven: true, complete: true });

    const vertices = small.vertices();
    const values = portfolios.map((portfolio) => vertices.map((scenario) => small.value(portfolio, scenario)));
    const best = vertices.map((_, at) => Math.max(...values.map((own) => own[at]!)));
    const regrets = values.map((own) => Math.max(...own.map((value, at) => best[at]! - value)));
    const indexOf = (selected: string[], starts: Record<string, string> = {}) =>
      portfolios.findIndex(
        (each) =>
          each.size === selected.length && selected.every((id) => each.get(id) === Number(starts[id]?.[1] ?? 0)),
      );
    const { selected, starts } = result.recommended;
    const indexAfter = ({ enter, leave, moved = [], enterStarts }: any) =>
      indexOf([...selected.filter((id) => !leave.includes(id)), ...enter], {
        ...starts,
        ...enterStarts,
        ...Object.fromEntries(moved.map(({ project, to }) => [project, to])),
      });
    expect(result.maxRegret).toBeCloseTo(regrets[indexOf(selected, starts)]!, 7);
    expect(result.minimaxRegret).toBeCloseTo(Math.min(...regrets), 7);
    expect(regrets[indexAfter(result.minimaxPortfolio)]).toBeCloseTo(result.minimaxRegret!, 7);
    if (result.regretIfSettled) expect(result.regretIfSettled.upper).toBeLessThanOrEqual(result.maxRegret! + 1e-7);

    // Where values are linear in the scenario, the mixes of the vertices are exactly the scenarios. Otherwise draws stand in.
    const random = seededRandom(seed);
    const isLinear = !features.shifts && !features.peak;
    const bestIn = (scenario: any) =>
      portfolios.reduce((top, each) => (small.value(each, scenario) > small.value(top, scenario) ? each : top));
    const optimal = isLinear
      ? portfolios.filter((_, at) => margin(values, at) > 1e-7)
      : Array.from({ length: 100 }, () => bestIn(small.draw(random)));
    for (const { project, firmness, witness } of result.projects) {
      const outcomes = new Set(optimal.map((portfolio) => portfolio.has(project)));
      const expected = outcomes.size === 2 ? "borderline" : outcomes.has(true) ? "core" : "exterior";
      if (isLinear || firmness !== "borderline") expect({ project, firmness }).toEqual({ project, firmness: expected });
      if (firmness !== "borderline") continue;

      // A witness is replayed, unless it puts a rating somewhere between two levels or leaves a pooled one as it is.
      expect(witness!.description).toMatch(/^(It (drops out|comes in|is stopped|continues) if|A portfolio with)/);
      if (features.ratings || witness!.figures.some(({ levels }) => levels.length === 2)) continue;
      const scenario = {
        weights: small.weightsOf(witness),
        scores: {
          mid: 0.7,
          good: 0.8,
          fair: 0.45,
          ...Object.fromEntries(witness!.scores.map(({ level, score }) => [level, score])),
        },
        figures: Object.fromEntries(
          witness!.figures.map((each) => [`${each.project} ${each.concern}`, each.number ?? { [each.levels[0]!]: 1 }]),
        ),
      };
      const rival = portfolios[indexAfter(witness)]!;
      expect(small.allows(scenario)).toBe(true);
      expect(rival.has(project)).toBe(!selected.includes(project));
      expect(small.value(rival, scenario)).toBeCloseTo(small.value(bestIn(scenario), scenario), 9);
    }
  });
});
