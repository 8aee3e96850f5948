import { seededRandom, sum } from "../src/utils/index.js";

export interface ProgrammeShape {
  projects: number;
  periods: number;
  seed?: number;
  carryOver?: boolean;
  /** What a year's delay multiplies value by. With 1, many plans tie. */
  discount?: number;
  /** Interactions for each project. */
  interactions?: number;
  /** The budget, as a fraction of what all projects would cost. */
  funding?: number;
}

/** An invented capital programme as a case file: money and crews by year, phased costs, and rules on nearby projects. */
export function programme(shape: ProgrammeShape) {
  const {
    projects: count,
    periods: years,
    seed = 1,
    carryOver,
    discount = 0.94,
    interactions = 0.15,
    funding = 0.45,
  } = shape;
  const random = seededRandom(seed);
  const draw = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const times = <T>(length: number, make: (index: number) => T): T[] =>
    Array.from({ length }, (_, index) => make(index));
  const periods = times(years, (year) => ({ id: `${2027 + year}`, factor: Number((discount ** year).toFixed(4)) }));
  const projects = times(count, (index) => {
    const size = Math.exp(3.5 + 3 * random());
    const capital = times(draw(1, Math.min(3, years)), () => Math.round(size * (0.5 + random())));
    return {
      id: `p${index}`,
      tags: random() < 0.3 ? ["rural"] : [],
      phasing: { capital, crews: capital.map(() => draw(1, 4)) },
      ...(random() < 0.2 && { start: { earliest: periods[draw(0, years - capital.length)]!.id } }),
      performance: { value: Math.round(sum(capital) * (0.7 + 2.5 * random())) / 1000 },
    };
  });
  const budget = (id: "capital" | "crews", fraction: number) => {
    const yearly = (fraction * sum(projects.flatMap(({ phasing }) => phasing[id]))) / years;
    return {
      id,
      budgetByPeriod: Object.fromEntries(periods.map((each) => [each.id, Math.round(yearly * (0.9 + 0.2 * random()))])),
    };
  };
  return {
    format: "birnam-case",
    version: 1,
    name: "An invented programme",
    periods,
    resources: [{ ...budget("capital", funding), carryOver }, budget("crews", 1.2 * funding)],
    concerns: [{ id: "value", kind: "direct" }],
    projects,
    interactions: times(Math.round(interactions * count), () => {
      const first = draw(0, count - 2);
      return {
        projects: [`p${first}`, `p${draw(first + 1, Math.min(first + 8, count - 1))}`],
        value: draw(-150, 250) / 1000,
      };
    }),
    rules: [
      { kind: "share", tag: "rural", resource: "capital", min: 0.25 },
      ...times(Math.floor(count / 15), (group) => [
        { kind: "count", projects: times(3, (at) => `p${15 * group + at}`), max: 1 },
        { kind: "requires", project: `p${15 * group + 5}`, needs: [`p${15 * group + 4}`], timing: "finish" },
      ]).flat(),
    ] as object[],
  };
}
