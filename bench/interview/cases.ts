import { readFileSync } from "node:fs";
import { type Case, parseCase } from "../../src/model/index.js";
import { seededRandom } from "../experts.js";

export const panelExample = (): Case =>
  parseCase(JSON.parse(readFileSync(new URL("../../examples/panel.json", import.meta.url), "utf8")));

export const panelExampleUnjudged = (): Case => ({
  ...panelExample(),
  agreed: { judgments: [], scores: {} },
  panel: [],
});

/** Invented grant applications, unlike the example: only benefits, mostly in words, with no types, rules or interactions. */
export function grantsCase({ projects = 60, concerns = 7, levels = 6 } = {}): Case {
  const random = seededRandom(7);
  const ids = (prefix: string, length: number): string[] => Array.from({ length }, (_, index) => `${prefix}${index}`);
  const isNumeric = (concern: number): boolean => concern % 3 === 2;
  const figure = (concern: number): string | number =>
    isNumeric(concern) ? Math.round(random() ** 2 * (levels - 1) * 10) : `l${Math.floor(random() * levels)}`;
  return parseCase({
    format: "birnam-case",
    version: 1,
    name: "Grants",
    resources: [{ id: "money", budget: 25 * projects }],
    concerns: ids("c", concerns).map((id, concern) => ({
      id,
      kind: isNumeric(concern) ? "quantitative" : "qualitative",
      levels: ids("l", levels).map((id, level) =>
        isNumeric(concern) ? { id, at: (levels - 1 - level) * 10 } : { id },
      ),
      upper: "l1",
      lower: `l${levels - 1}`,
    })),
    projects: ids("p", projects).map((id) => ({
      id,
      cost: { money: Math.round(50 + 50 * random()) },
      performance: Object.fromEntries(ids("c", concerns).map((id, concern) => [id, figure(concern)])),
    })),
  });
}
