import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { computeVerdict } from "../../src/macbeth/index.js";
import { completedMatrix, judgedMatrix, matricesOf, missingParts, parseCase } from "../../src/model/index.js";
import { type Portfolio, solvePortfolio } from "../../src/portfolio/index.js";
import { valueCase } from "../../src/valuation/index.js";

const theCase = parseCase(JSON.parse(readFileSync(new URL("../../examples/panel.json", import.meta.url), "utf8")));
const matrices = matricesOf(theCase);
const { areas, concerns, projects, interactions, rules, panel, agreed } = theCase;

describe("The panel example", () => {
  let best: Portfolio;
  beforeAll(async () => void (best = await solvePortfolio(theCase)));

  it("is complete, and says what is invented", () => {
    expect(missingParts(theCase)).toEqual([]);
    expect(theCase.description).toMatch(/figures are invented.*model-labelled/);
  });

  it("has the paper's areas and concerns (its Table 2)", () => {
    const tree = areas.map((area) => [
      area.name,
      ...concerns.filter((c) => c.area === area.id).map((c) => `${c.id} ${c.kind}`),
    ]);
    expect(tree).toEqual([
      ["Economic", "Ead npv"],
      ["Environmental", "Epa equivalent", "Esw equivalent", "Evc equivalent"],
      ["Social", "Irr quantitative", "Ang quantitative", "Ald quantitative", "Aca quantitative"],
      ["Technical", "Clf qualitative", "Cei equivalent"],
    ]);
  });

  it("has the paper's factors for protected areas (its Table 3)", () => {
    const { basis, anchoredScale: scale } = valueCase(theCase).matrices.find(({ matrix }) => matrix === "types:Epa")!;
    expect([basis, ...scale.map(({ score }) => score)]).toEqual(["scores", 5, 3, 1.99, 1, 0.57, 0.29, 0]);
  });

  it("has 27 candidates and 2 ongoing projects, whose cash flows start with their cost", () => {
    expect([projects.length, projects.filter(({ ongoing }) => ongoing).length]).toEqual([29, 2]);
    for (const { cost, performance } of projects) expect(performance.Ead[0]).toBe(-cost.capital);
  });

  it("names and describes everything", () => {
    const parts = [...areas, ...concerns, ...concerns.flatMap((c) => [...c.levels, ...c.types]), ...projects];
    expect(parts.filter(({ id, name, description }) => name === id || !description)).toEqual([]);
    expect([...interactions, ...rules].filter(({ name }) => !name)).toEqual([]);
    expect(concerns.filter(({ kind, unit }) => kind !== "qualitative" && !unit)).toEqual([]);
  });

  it("has interdependencies of cost, present value, social effect, environmental effect and technique, and both shares", () => {
    const changed = interactions.flatMap(({ effects }) =>
      effects.flatMap((e) => Object.keys({ ...e.cost, ...e.performance })),
    );
    expect(changed).toEqual(expect.arrayContaining(["capital", "Ead", "Ang", "Evc"]));
    const kinds = new Set(rules.map((rule) => (rule.kind === "share" ? rule.tag : rule.kind)));
    expect(kinds).toEqual(new Set(["count", "requires", "cold", "less-developed"]));
  });

  it("has five experts who give reasons, and only one of them is inconsistent, in a matrix that is still open", () => {
    expect(panel.map(({ judgments }) => judgments.some(({ reason }) => reason))).toEqual(Array(5).fill(true));
    const inconsistent = [...panel, { name: "Agreed", ...agreed }].flatMap(({ name, judgments }) =>
      matrices
        .filter((matrix) => !computeVerdict(completedMatrix(matrix, judgments)).consistent)
        .map(({ id }) => [name, id]),
    );
    expect(inconsistent).toEqual([["Construction engineer", "levels:Clf"]]);
    expect(best.provisional).toEqual(["types:Evc", "levels:Ald", "levels:Clf", "weights"]);
  });

  it("leaves the first expert two small matrices to judge", () => {
    const toDo = matrices.filter((matrix) => judgedMatrix(matrix, panel[0].judgments).judgments.length === 0);
    expect(toDo.map(({ elements }) => elements.length)).toEqual([5, 4]);
  });

  it("has experts who disagree on order, and whose weights lead to different portfolios", async () => {
    const weightsOf = ({ judgments }) => judgments.filter(({ matrix }) => matrix === "weights");
    const moneyFirst = panel.map((expert) =>
      weightsOf(expert).some(({ more, less }) => more === "Ead" && less === "Ald"),
    );
    expect(new Set(moneyFirst).size).toBe(2);
    const portfolios = new Set<string>();
    for (const expert of panel) {
      const judgments = [...agreed.judgments, ...weightsOf(expert)];
      portfolios.add((await solvePortfolio({ ...theCase, agreed: { ...agreed, judgments } })).selected.join());
    }
    expect(portfolios.size).toBeGreaterThanOrEqual(4);
  });

  it("solves with no warning but that it is provisional, and shows what interactions and stopping are worth", async () => {
    expect([best.status, ...best.warnings.map(({ code }) => code)]).toEqual(["optimal", "PROVISIONAL_MATRIX"]);
    expect(best.terminated).toEqual(["sulmar-line"]);
    for (const whatIf of [{ interactions: false }, { termination: false }]) {
      const variant = await solvePortfolio(theCase, { whatIf });
      expect(variant.value).toBeLessThan(best.value!);
      expect(variant.selected).not.toEqual(best.selected);
    }
  });
});
