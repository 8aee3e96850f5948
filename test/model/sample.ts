import { BirnamError } from "../../src/model/index.js";

/** A complete case file with every kind of concern and rule. */
export const sampleFile = (): any => ({
  format: "birnam-case",
  version: 1,
  name: "Sample",
  discountRate: 0.08,
  resources: [{ id: "money", budget: 10 }],
  areas: [{ id: "all" }, { id: "land", parent: "all" }],
  concerns: [
    {
      id: "ground",
      kind: "qualitative",
      levels: [{ id: "flat" }, { id: "hilly" }, { id: "steep" }],
      upper: "flat",
      lower: "steep",
    },
    { id: "homes", kind: "quantitative", unit: "homes", ...twoLevels(1200, 0) },
    {
      id: "nature",
      kind: "equivalent",
      area: "land",
      ...twoLevels(0, 5),
      types: [{ id: "park" }, { id: "wood" }],
      referenceType: "wood",
    },
    { id: "return", kind: "npv", ...twoLevels(50, 0) },
    { id: "score", kind: "direct" },
  ],
  projects: [
    { id: "p", tags: ["cold"], cost: { money: 4 }, performance: performance() },
    { id: "q", performance: performance(), ongoing: { salvage: { money: 1 }, performanceIfStopped: { score: 0 } } },
  ],
  interactions: [{ projects: ["p", "q"], effects: [{ project: "p", cost: { money: -1 }, performance: { score: 1 } }] }],
  rules: [
    { kind: "count", projects: ["p", "q"], max: 1 },
    { kind: "requires", project: "p", needs: ["q"] },
    { kind: "share", tag: "cold", resource: "money", min: 0.2 },
  ],
  agreed: { judgments: [judged("flat", "hilly", "weak")], scores: { "types:nature": { park: 3, wood: 1 } } },
  panel: [{ id: "e", judgments: [judged("hilly", "steep", ["weak", "strong"])] }],
});

const twoLevels = (good: number, bad: number) => ({
  levels: [
    { id: "good", at: good },
    { id: "bad", at: bad },
  ],
  upper: "good",
  lower: "bad",
});
const performance = () => ({ ground: "flat", homes: 3, nature: { park: 1 }, return: [-4, 9], score: 0.5 });

export const judged = (more: string, less: string, difference: any, matrix = "levels:ground") => ({
  matrix,
  more,
  less,
  difference,
});

/** Sets the value at a dotted path, or deletes it for undefined. */
export function changed(file: any, path: string, value: unknown) {
  const keys = path.split(".");
  const parent = keys.slice(0, -1).reduce((part, key) => part[key], file);
  if (value === undefined) delete parent[keys.at(-1)!];
  else parent[keys.at(-1)!] = value;
  return file;
}

export function refusalOf(action: () => unknown): BirnamError {
  try {
    action();
  } catch (error) {
    if (error instanceof BirnamError) return error;
    throw error;
  }
  throw new Error("It was accepted.");
}
