/** Invented cases in the families of the public benchmarks, as case files. The same seed gives the same case. */

export interface CaseFile {
  format: "birnam-case";
  version: 1;
  name: string;
  resources: { id: string; budget: number }[];
  concerns: { id: string; kind: "direct" }[];
  projects: { id: string; tags: string[]; cost: Record<string, number>; performance: { value: number } }[];
  interactions: { projects: string[]; value: number; effects: { project: string; cost: Record<string, number> }[] }[];
  rules: object[];
}

type Draw = (low: number, high: number) => number;

function drawing(seed: number): Draw {
  let state = Math.imul(seed, 0x9e3779b1);
  return (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((state / 2 ** 32) * (high - low + 1));
  };
}

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));
const sum = (terms: number[]): number => terms.reduce((total, term) => total + term, 0);

/** `costs` is by project, then by resource. Each budget is `share` of what all projects would cost. */
function caseFile(costs: number[][], values: number[], share: number): CaseFile {
  return {
    format: "birnam-case",
    version: 1,
    name: "An invented case",
    resources: costs[0].map((_, at) => ({ id: `r${at}`, budget: Math.round(share * sum(costs.map((c) => c[at]))) })),
    concerns: [{ id: "value", kind: "direct" }],
    projects: costs.map((cost, index) => ({
      id: `p${index}`,
      tags: [],
      cost: Object.fromEntries(cost.map((amount, at) => [`r${at}`, amount])),
      performance: { value: values[index] },
    })),
    interactions: [],
    rules: [],
  };
}

/** One budget. Value is unrelated to cost (1), near it (2), or a fixed amount above it (3), as in Pisinger's types. */
export function knapsack(type: 1 | 2 | 3, projects: number, seed = 1, share = 0.01): CaseFile {
  const draw = drawing(seed);
  const costs = times(projects, () => [draw(1, 1000)]);
  const values = costs.map(([cost]) => [draw(1, 1000), Math.max(cost + draw(-100, 100), 1), cost + 100][type - 1]);
  return caseFile(costs, values, share);
}

/** Several budgets, with value near the mean cost, as in Chu and Beasley's cases. */
export function multipleKnapsack(projects: number, resources: number, seed = 1, share = 0.25): CaseFile {
  const draw = drawing(seed);
  const costs = times(projects, () => times(resources, () => draw(1, 1000)));
  const values = costs.map((cost) => Math.round(sum(cost) / resources) + draw(0, 500));
  return caseFile(costs, values, share);
}

/** One budget, and a gain for `percent` of all pairs, as in Billionnet and Soutif's cases. */
export function quadraticKnapsack(projects: number, percent: number, seed = 1): CaseFile {
  const draw = drawing(seed);
  const gain = (): number => (draw(1, 100) <= percent ? draw(1, 100) : 0);
  const costs = times(projects, () => [draw(1, 50)]);
  const file = caseFile(costs, times(projects, gain), draw(10, 90) / 100);
  const pairs = times(projects, (second) => times(second, (first) => [`p${first}`, `p${second}`])).flat();
  file.interactions = pairs
    .map((pair) => ({ projects: pair, value: gain(), effects: [] }))
    .filter(({ value }) => value);
  return file;
}

/** Projects along a line, which interact with those within `reach`, under exclusions, precedences and a minimum share. */
export function network(projects: number, seed = 1, { reach = 8, interactions = projects / 2 } = {}): CaseFile {
  const draw = drawing(seed);
  const costs = times(projects, () => [draw(10, 300)]);
  const values = costs.map(([cost]) => (Math.round((cost * draw(100, 700)) / 100) + draw(-150, 150)) / 1000);
  const file = caseFile(costs, values, 0.35);
  for (const project of file.projects) if (draw(1, 4) === 1) project.tags.push("cold");
  file.interactions = times(interactions, () => {
    const first = draw(0, projects - 1);
    const effects = draw(0, 1)
      ? [{ project: `p${first}`, cost: { r0: -Math.round(costs[first][0] / draw(5, 20)) } }]
      : [];
    return {
      projects: [`p${first}`, `p${(first + draw(1, reach)) % projects}`],
      value: draw(-450, 300) / 1000,
      effects,
    };
  });
  file.rules = [
    { kind: "share", tag: "cold", resource: "r0", min: 0.25 },
    ...times(projects / 10, (ten) => [
      { kind: "count", projects: times(3, (at) => `p${10 * ten + at}`), max: 1 },
      { kind: "requires", project: `p${10 * ten + 5}`, needs: [`p${10 * ten + 4}`] },
    ]).flat(),
  ];
  return file;
}
