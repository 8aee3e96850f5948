import { seededRandom, sum } from "../src/utils/index.js";

interface PanelFile {
  concerns: { id: string }[];
  panel: { id: string; judgments: { matrix: string }[] }[];
}

/**
 * Invented projects with direct scores on the panel example's ten concerns, a few interactions and groups of
 * alternatives. The weights are limited by one expert's judgments, or with "panel" by the panel's proposal.
 */
export function generatedCase(example: PanelFile, size: number, judge: string, seed: number): object {
  const random = seededRandom(seed);
  const rounded = (value: number): number => Number(value.toFixed(4));
  const projects = Array.from({ length: size }, (_, index) => {
    const cost = Math.round(20 + 140 * random());
    const scores = example.concerns.map(({ id }) => [id, rounded((0.3 + cost / 130) * (1.2 * random() - 0.2))]);
    return { id: `p${index}`, cost: { capital: cost }, performance: Object.fromEntries(scores) };
  });
  const some = (count: number, make: (index: number) => object): object[] =>
    Array.from({ length: Math.floor(count) }, (_, index) => make(index));
  const panel = example.panel
    .filter(({ id }) => judge === "panel" || id === judge)
    .map(({ id, judgments }) => ({ id, judgments: judgments.filter(({ matrix }) => matrix === "weights") }));
  return {
    format: "birnam-case",
    version: 1,
    name: `${size} invented projects`,
    resources: [{ id: "capital", budget: Math.round(0.4 * sum(projects.map(({ cost }) => cost.capital))) }],
    concerns: example.concerns.map(({ id }) => ({ id, kind: "direct" })),
    projects,
    interactions: some(size / 5, (index) => ({
      projects: [`p${5 * index}`, `p${(5 * index + 1 + Math.floor((size - 1) * random())) % size}`],
      value: rounded(0.2 * random() - 0.08),
    })),
    rules: some(size / 10, (index) => ({
      kind: "count",
      projects: [`p${10 * index + 2}`, `p${10 * index + 3}`],
      max: 1,
    })),
    panel,
  };
}

/** Invented projects on six criteria, each rated by five experts who mostly differ by a level. */
export function ratedCase(size: number, seed: number): object {
  const random = seededRandom(seed);
  const levels = ["excellent", "good", "fair", "weak", "poor"];
  const concerns = ["a", "b", "c", "d", "e", "f"];
  const projects = Array.from({ length: size }, (_, index) => ({
    id: `p${index}`,
    cost: { money: Math.round(20 + 140 * random()) },
  }));
  const truths = projects.flatMap(({ id }) =>
    concerns.map((concern) => ({ project: id, concern, rank: 4 * random() })),
  );
  const panel = Array.from({ length: 5 }, (_, index) => ({
    id: `rater${index}`,
    ratings: truths.map(({ rank, ...target }) => ({
      ...target,
      level: levels[Math.round(rank + 0.9 * (random() - 0.5))],
    })),
  }));
  return {
    format: "birnam-case",
    version: 1,
    name: `${size} invented, rated projects`,
    resources: [{ id: "money", budget: 30 * size }],
    concerns: concerns.map((id) => ({
      id,
      kind: "qualitative",
      rated: "mean",
      upper: "excellent",
      lower: "poor",
      levels: levels.map((level) => ({ id: level })),
    })),
    projects,
    panel,
  };
}
