// Small uncertain cases, and their answers by enumeration. A portfolio's value is linear in the weights, in each scale
// and in each figure between its breakpoints, so every extreme is at a combination of their vertices. The vertices are
// written out by hand here, and nothing is shared with the code under test but a general solver.
import { glpk } from "../../../src/solver/glpk.js";
import { seededRandom, sum } from "../../../src/utils/index.js";

export interface Features {
  scales?: boolean;
  ranges?: boolean;
  ratings?: boolean;
  plans?: boolean;
  /** An interaction shifts an uncertain figure along a curved value function. */
  shifts?: boolean;
  /** The best level lies in the middle of the numbers. */
  peak?: boolean;
}

export interface Scenario {
  weights: number[];
  /** By level: of the concerns "size" and "fit". */
  scores: Record<string, number>;
  /** By "project concern": a number, or for "fit" a mix of levels. */
  figures: Record<string, number | Record<string, number>>;
}

const CONCERNS = ["size", "fit", "score"];
const FIT = ["great", "good", "fair", "poor"];
const FACTORS = [1, 0.8];
const judged = (matrix: string, more: string, less: string, difference: string) => ({ matrix, more, less, difference });

/** Each set of judgments or limits, with the vertices of what it allows. */
const WEIGHT_SETS = [
  {
    judgments: [],
    vertices: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  },
  {
    judgments: [judged("weights", "size", "fit", "positive"), judged("weights", "fit", "score", "positive")],
    vertices: [
      [1, 0, 0],
      [1 / 2, 1 / 2, 0],
      [1 / 3, 1 / 3, 1 / 3],
    ],
  },
  {
    // size = fit, and 0 ≤ size − score ≤ score.
    judgments: [
      judged("weights", "size", "fit", "no"),
      judged("weights", "size", "score", "weak"),
      judged("weights", "score", "@none", "strong"),
    ],
    vertices: [
      [1 / 3, 1 / 3, 1 / 3],
      [0.4, 0.4, 0.2],
    ],
  },
];
const SIZE_SETS = [
  { judgments: [], vertices: [{ mid: 0 }, { mid: 1 }] },
  {
    judgments: [judged("levels:size", "top", "mid", "weak"), judged("levels:size", "mid", "low", "strong")],
    vertices: [{ mid: 0.5 }, { mid: 1 }],
  },
];
const FIT_SETS = [
  {
    judgments: [],
    vertices: [
      { good: 0, fair: 0 },
      { good: 1, fair: 0 },
      { good: 1, fair: 1 },
    ],
  },
  {
    // The three steps grow from the top down.
    judgments: [
      judged("levels:fit", "great", "good", "weak"),
      judged("levels:fit", "good", "fair", "moderate"),
      judged("levels:fit", "fair", "poor", "strong"),
    ],
    vertices: [
      { good: 1, fair: 1 },
      { good: 1, fair: 0.5 },
      { good: 2 / 3, fair: 1 / 3 },
    ],
  },
];

const combinations = <T>(lists: T[][]): T[][] =>
  lists.reduce<T[][]>((all, list) => all.flatMap((some) => list.map((each) => [...some, each])), [[]]);

export class SmallCase {
  readonly file: any;
  /** Each gives the position of every selected project's start. */
  readonly portfolios: Map<string, number>[];
  private readonly sets: { weights: number[][]; scores: Record<string, number>[] };
  private readonly figures: Record<string, Scenario["figures"][string][]> = {};

  constructor(
    seed: number,
    private readonly features: Features,
  ) {
    const random = seededRandom(seed);
    const number = (from: number, to: number) => Number((from + (to - from) * random()).toFixed(3));
    const pick = <T>(list: T[]): T => list[Math.floor(random() * list.length)]!;
    const projects: any[] = Array.from({ length: features.plans ? 4 : 6 }, (_, at) => ({
      id: `p${at}`,
      cost: { money: Math.round(number(10, 30)) },
      performance: { size: number(0, 11), fit: pick(FIT), score: number(-0.2, 1) },
    }));
    projects[3].ongoing = {
      salvage: { money: 4 },
      performanceIfStopped: { size: number(0, 6), score: number(-0.3, 0.3) },
    };
    const shift = number(1, 4);
    const panel = [0, 1].map((at) => ({ id: `e${at}`, weight: at + 1, ratings: [] as object[] }));
    if (features.ranges) {
      const { size, score } = projects[0].performance;
      const range = [number(size - 4, size), number(size, size + 4)];
      projects[0].ranges = { size: range, score: [number(score - 0.3, score), number(score, score + 0.3)] };
      const bends = [0, 4, 10].flatMap((at) => (features.shifts ? [at, at - shift] : [at]));
      this.figures["p0 size"] = [...range, ...bends.filter((at) => at > range[0]! && at < range[1]!)];
      this.figures["p0 score"] = projects[0].ranges.score;
      if (!features.ratings) {
        projects[1].ranges = { fit: [projects[1].performance.fit, pick(FIT)] };
        this.figures["p1 fit"] = projects[1].ranges.fit.map((level: string) => ({ [level]: 1 }));
      }
    }
    for (const project of features.ratings ? [projects[1], projects[3]] : []) {
      const given = [pick(FIT), pick([["good", "fair"], ["great", "good"], "fair"])];
      delete project.performance.fit;
      given.forEach((level, at) => panel[at]!.ratings.push({ project: project.id, concern: "fit", level }));
      const named = FIT.filter((level) => given.flat().includes(level));
      this.figures[`${project.id} fit`] = [named[0]!, named.at(-1)!].map((level) => ({ [level]: 1 }));
    }

    const [weights, size, fit] = [pick(WEIGHT_SETS), pick(SIZE_SETS), pick(FIT_SETS)];
    const inUse = { mid: 0.7, good: 0.8, fair: 0.45 };
    const scores = features.scales
      ? combinations<object>([size.vertices, fit.vertices]).map((parts) => Object.assign({}, ...parts))
      : [inUse];
    this.sets = { weights: weights.vertices, scores };
    const budget = Math.round(sum(projects.map(({ cost }) => cost.money)) * number(0.4, 0.7));
    this.file = {
      format: "birnam-case",
      version: 1,
      name: `Seed ${seed}`,
      ...(features.plans && { periods: FACTORS.map((factor, at) => ({ id: `y${at}`, factor })) }),
      resources: [
        {
          id: "money",
          ...(features.plans
            ? { budgetByPeriod: { y0: Math.round(budget * 0.7), y1: Math.round(budget * 0.6) } }
            : { budget }),
        },
      ],
      concerns: [
        {
          id: "size",
          kind: "quantitative",
          upper: "top",
          lower: "low",
          baseline: 1,
          levels: [
            { id: "top", at: features.peak ? 4 : 10 },
            { id: "mid", at: features.peak ? 10 : 4 },
            { id: "low", at: 0 },
          ],
        },
        {
          id: "fit",
          kind: "qualitative",
          upper: "great",
          lower: "poor",
          levels: FIT.map((id) => ({ id })),
          ...(features.ratings && { rated: pick(["mean", "median"]) }),
        },
        { id: "score", kind: "direct" },
      ],
      projects,
      interactions: [
        {
          projects: ["p1", "p2"],
          value: number(-0.1, 0.1),
          effects: [{ project: "p1", performance: { fit: pick(FIT) } }],
        },
        {
          projects: ["p0", "p2"],
          value: 0,
          effects: [{ project: features.shifts ? "p0" : "p2", performance: { size: shift } }],
        },
      ],
      rules: random() < 0.5 ? [{ kind: "count", projects: ["p1", "p3"], max: 1 }] : [],
      agreed: {
        judgments: [weights, size, fit].flatMap(({ judgments }) => judgments),
        scores: {
          "levels:size": { top: 1, mid: inUse.mid, low: 0 },
          "levels:fit": { great: 1, good: inUse.good, fair: inUse.fair, poor: 0 },
        },
      },
      panel: features.ratings ? panel : [],
    };
    const starts = projects.map(({ id, ongoing }) =>
      [undefined, 0, ...(features.plans && !ongoing ? [1] : [])].map((at) => [id, at] as const),
    );
    this.portfolios = combinations(starts)
      .map((choice) => new Map(choice.filter(([, at]) => at !== undefined) as [string, number][]))
      .filter((portfolio) => this.isFeasible(portfolio));
  }

  private isFeasible(portfolio: Map<string, number>): boolean {
    const { projects, resources, rules } = this.file;
    const budgets = Object.values<number>(resources[0].budgetByPeriod ?? [resources[0].budget]);
    const spend = (period: number) =>
      sum(projects.map(({ id, cost }) => (portfolio.get(id) === period ? cost.money : 0)));
    const salvage = portfolio.has("p3") ? 0 : 4;
    const isAllowed = rules.length === 0 || !(portfolio.has("p1") && portfolio.has("p3"));
    return isAllowed && budgets.every((budget, period) => spend(period) <= budget + (period === 0 ? salvage : 0));
  }

  value(portfolio: Map<string, number>, { weights, scores, figures }: Scenario): number {
    const score = { top: 1, low: 0, great: 1, poor: 0, ...scores } as Record<string, number>;
    const [atFour, atTen] = this.features.peak ? [1, score.mid!] : [score.mid!, 1];
    const size = (at: number) => (at <= 4 ? (atFour * at) / 4 : atFour + ((atTen - atFour) * (at - 4)) / 6);
    const fit = (mix: any) =>
      typeof mix === "string"
        ? score[mix]!
        : sum(Object.entries<number>(mix).map(([level, part]) => part * score[level]!));
    const figure = (id: string, concern: string): any =>
      figures[`${id} ${concern}`] ?? this.file.projects[Number(id[1])].performance[concern];
    const weighed = (parts: number[]) => sum(parts.map((part, at) => part * weights[at]!));
    let total = 0;
    for (const { id, ongoing } of this.file.projects) {
      const stopped = ongoing?.performanceIfStopped;
      if (portfolio.has(id))
        total +=
          FACTORS[portfolio.get(id)!]! *
          weighed([size(figure(id, "size")) - size(1), fit(figure(id, "fit")), figure(id, "score")]);
      else if (stopped) total += weighed([size(stopped.size) - size(1), 0, stopped.score]);
    }
    for (const { projects, value, effects } of this.file.interactions) {
      if (!projects.every((id: string) => portfolio.has(id))) continue;
      const [{ project, performance }] = effects;
      const change = performance.fit
        ? [0, fit(performance.fit) - fit(figure(project, "fit"))]
        : [size(figure(project, "size") + performance.size) - size(figure(project, "size"))];
      total += FACTORS[Math.max(...projects.map((id: string) => portfolio.get(id)))]! * (value + weighed(change));
    }
    return total;
  }

  vertices(): Scenario[] {
    const keys = Object.keys(this.figures);
    return combinations<any>([this.sets.weights, this.sets.scores, ...Object.values(this.figures)]).map(
      ([weights, scores, ...figures]) => ({
        weights,
        scores,
        figures: Object.fromEntries(keys.map((key, at) => [key, figures[at]])),
      }),
    );
  }

  /** A scenario inside the set, most often near a vertex. */
  draw(random: () => number): Scenario {
    const mix = (vertices: any[]): any => {
      const parts = vertices.map(() => random() ** 6);
      const mean = (read: (vertex: any) => number) =>
        sum(vertices.map((vertex, at) => parts[at]! * read(vertex))) / sum(parts);
      if (typeof vertices[0] === "number") return mean((vertex) => vertex);
      return Object.fromEntries(
        Object.keys(Object.assign({}, ...vertices)).map((key) => [key, mean((vertex) => vertex[key] ?? 0)]),
      );
    };
    const figures = Object.fromEntries(Object.entries(this.figures).map(([key, vertices]) => [key, mix(vertices)]));
    return { weights: Object.values(mix(this.sets.weights)), scores: mix(this.sets.scores), figures };
  }

  /** Whether the weights and scores are mixes of their vertices, and each number is within its range. */
  allows({ weights, scores, figures }: Scenario): boolean {
    const isMixOf = (vertices: any[], point: any) =>
      glpk.solve({
        sense: "maximise",
        variables: vertices.map(() => ({ objective: 0, min: 0, max: 1, integer: false })),
        rows: [
          { terms: vertices.map((_, at) => [at, 1]), min: 1, max: 1 },
          ...Object.keys(point).map((key) => ({
            terms: vertices.map((vertex, at): [number, number] => [at, vertex[key]]),
            min: point[key] - 1e-7,
            max: point[key] + 1e-7,
          })),
        ],
      }).status === "optimal";
    const isInRange = ([key, figure]: [string, unknown]) =>
      typeof figure !== "number" ||
      (figure >= Math.min(...(this.figures[key] as number[])) &&
        figure <= Math.max(...(this.figures[key] as number[])));
    return (
      isMixOf(this.sets.weights, weights) &&
      isMixOf(this.sets.scores, scores) &&
      Object.entries(figures).every(isInRange)
    );
  }

  weightsOf = (witness: any): number[] =>
    CONCERNS.map((id) => witness.weights.find(({ concern }) => concern === id).weight);
}

/** By how much a portfolio can beat all the others at a mix of the vertices. `values` is by portfolio, then vertex. */
export function margin(values: number[][], portfolio: number): number {
  const own = values[portfolio]!;
  const others = values.filter((other) => other.some((value, at) => Math.abs(value - own[at]!) > 1e-12));
  if (others.some((other) => other.every((value, at) => value >= own[at]!))) return 0;
  const solution = glpk.solve({
    sense: "maximise",
    variables: [
      ...own.map(() => ({ objective: 0, min: 0, max: 1, integer: false })),
      { objective: 1, min: -100, max: 100, integer: false },
    ],
    rows: [
      { terms: own.map((_, at) => [at, 1]), min: 1, max: 1 },
      ...others.map((other) => ({
        terms: [
          ...own.map((value, at): [number, number] => [
            at,
            Math.abs(value - other[at]!) < 1e-12 ? 0 : value - other[at]!,
          ]),
          [own.length, -1] as [number, number],
        ],
        min: 0,
        max: Infinity,
      })),
    ],
  });
  if (solution.status !== "optimal") throw new Error("The oracle's program failed.");
  return solution.objective;
}
