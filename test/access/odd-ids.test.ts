import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import type { Config } from "../../src/server/index.js";
import { describeWith } from "../support/needs.js";
import { startTestServer, testRunner } from "../support/server.js";
import { hasMongo, type Mongo, useMongo } from "../support/services.js";

// Each plain id sorts where its odd twin does, among these and among all other words here, so that even ties break alike.
const ODD = ["$ne", "__proto__", "a.b", "constructor"];
const PLAIN = ["0zq", "Zzqproto", "azqb", "czqstructor"];

function caseOf([ne, proto, dotted, ctor]: string[]) {
  const by = (...entries: [string, unknown][]) => Object.fromEntries(entries);
  const named = (id: string, name: string, rest = {}) => ({ id, name, ...rest });
  const levels = [proto, ctor, ne].map((id, index) => named(id, `Level ${index}`));
  const measured = levels.map((level, index) => ({ ...level, at: 20 - 10 * index }));
  const references = { upper: proto, lower: ne };
  const project = (id: string, cost: number, level: string, amount: number, rest = {}) =>
    named(id, `Project ${cost}`, {
      cost: by([proto, cost], [ne, 1]),
      performance: by(
        [proto, level],
        [ctor, by([proto, amount], [dotted, 1])],
        [ne, cost / 7],
        [dotted, amount + cost],
      ),
      ...rest,
    });
  const chain = (matrix: string, order: string[], difference = "moderate") =>
    order.slice(1).map((less, index) => ({ matrix, more: order[index], less, difference }));
  return {
    format: "birnam-case",
    version: 1,
    name: "Odd",
    resources: [named(proto, "Money", { budget: 12 }), named(ne, "Crews", { budget: 3 })],
    areas: [named(proto, "Outer"), named(ctor, "Inner", { parent: proto }), named(ne, "Other")],
    concerns: [
      named(proto, "Quality", { kind: "qualitative", area: ctor, levels, ...references }),
      named(ctor, "Land", {
        kind: "equivalent",
        area: proto,
        levels: measured,
        ...references,
        types: [named(proto, "Wood"), named(dotted, "Field")],
        referenceType: dotted,
      }),
      named(ne, "Fit", { kind: "direct", area: ne }),
      named(dotted, "Reach", { kind: "quantitative", area: ne, levels: measured, ...references }),
    ],
    projects: [
      project(proto, 6, proto, 3, { tags: [proto] }),
      project(ctor, 5, ctor, 5, { tags: [ctor, proto] }),
      project(ne, 4, ne, 2),
      project(dotted, 3, ctor, 1, { ongoing: { salvage: by([proto, 1]), reputationCost: 2 } }),
    ],
    interactions: [
      {
        id: proto,
        name: "Shared",
        projects: [proto, ctor],
        effects: [{ project: proto, cost: by([proto, -1]), performance: by([dotted, 2]) }],
      },
    ],
    rules: [
      named(proto, "Needs", { kind: "requires", project: ne, needs: [proto] }),
      named(ctor, "Share", { kind: "share", tag: proto, resource: proto, min: 0.3 }),
    ],
    agreed: {
      judgments: [proto, ctor, dotted].flatMap((concern) => chain(`levels:${concern}`, [proto, ctor, ne])),
      scores: by([`types:${ctor}`, by([proto, 2], [dotted, 1])]),
    },
    panel: [
      named(proto, "Planner", { judgments: chain("weights", [proto, ctor, ne, dotted, "@none"]) }),
      named(ctor, "Engineer", { judgments: chain("weights", [dotted, ne, ctor, proto, "@none"], "weak") }),
      named(ne, "Economist", { judgments: chain("weights", [proto, ne, ctor, dotted, "@none"], "strong") }),
    ],
  };
}

const SWAP = "enter leave value";
const ANALYSES = {
  valuation:
    "weights { concern weight } matrices { matrix anchoredScale { element score } } projects { project value byConcern { concern value } } interactions { interaction value }",
  portfolio:
    "status value selected terminated breakdown { byArea { area value } resources { resource spend byTag { tag spend } } rules { rule atLimit } }",
  network: "nodes { id } edges { source target type label }",
  explanations: `projects { project loss opposite { ${SWAP} } }`,
  rulePrices: "rules { condition { id } loss }",
  nextBest: `portfolios { ${SWAP} }`,
  rank: "order funded projects { project } reserve { project extra }",
  variants: "variants { variant value selected }",
  sensitivity: `weights { concern area ${SWAP} } budgets { resource ${SWAP} } intervals { concern area min max }`,
  frontier: "points { cost value selected }",
  robustness: "projects { project share } meanRegret",
  disagreements: `portfolios { expert ${SWAP} } contested { project chosenBy } matrices { matrix stake }`,
  baselineCheck: "concerns regret",
};
const TABLES = ["PROJECTS", "SCORES", "WEIGHTS", "MATRICES", "SCALES", "PORTFOLIO", "SCENARIOS", "SUMMARY"];

/** A part of a workbook as a spreadsheet reads it, but for the widths of its columns. */
const piecesOf = (part: Uint8Array) =>
  String(Buffer.from(part))
    .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/<cols>.*<\/cols>/, "")
    .split(/(?=<si>|<row)/);

const runner = testRunner();
afterAll(() => runner.close());

/** Takes a case through its whole life, and returns every answer on the way. */
async function lifeOf(ids: string[], config: Partial<Config>) {
  const [ne, proto, dotted, ctor] = ids;
  const host = await startTestServer(config, { runner });
  onTestFinished(host.stop);
  const theCase = await host.importCase(caseOf(ids));
  const ask = (name: string, given = "", fields = "") =>
    theCase.query(host.admin, `${name}(caseId: $caseId ${given}) ${fields && `{ ${fields} }`}`);
  const act = (name: string, given: string, fields = "__typename") =>
    theCase.mutate(host.admin, `${name}(caseId: $caseId ${given}) { ${fields} }`);
  const download = async (given: string) => Buffer.from((await ask("exportFile", given, "base64")).base64, "base64");
  const answers: Record<string, unknown> = {};

  await theCase.edit({
    save: { rules: [{ id: ne, name: "Few", kind: "COUNT", projects: [ctor, ne, dotted], max: 2 }] },
  });
  const session = await (await theCase.link(proto)).join();
  const sheet = await session.mySheet().ready();
  const pushed = sheet.next("verdict", ({ matrix }) => matrix === `types:${ctor}`);
  await sheet.judge({ matrix: `types:${ctor}`, more: proto, less: dotted, difference: "strong" });
  answers.live = [(await pushed).scale, sheet.judgments];
  await act("closeRound", "round: 1");
  await act("openRound", "blind: true");
  await theCase.judge(await theCase.link(ctor), "weights", [[ne, proto, "STRONG"]]);
  await act("closeRound", "round: 2");
  await act("adoptProposal", 'matrix: "weights"');
  await act("adjustScore", `matrix: "levels:${proto}" element: "${ctor}" score: 52`);
  answers.panel = await theCase.read(
    host.admin,
    "round { survey { agreement movement { changed } progress { voice { id } answered } disagreements { a b } } }",
  );

  const whatIf = `whatIf: { budgets: [{ resource: "${proto}" amount: 9 }] forceIn: ["${proto}"] weights: [{ concern: "${proto}" weight: 0.5 }] }`;
  const scenario = await act("saveScenario", `name: "Lean" ${whatIf}`, "id");
  answers.scenario = await ask("portfolio", `scenario: "${scenario.id}"`, ANALYSES.portfolio);
  for (const [name, fields] of Object.entries(ANALYSES))
    answers[name] = await ask(name, name === "robustness" ? "samples: 20" : "", fields);
  const decision = await act("recordDecision", 'name: "Final"', "id");
  answers.review = await ask(
    "decisionReview",
    `decision: "${decision.id}"`,
    "reproduced changes { id } today { selected }",
  );

  for (const table of TABLES) answers[table] = String(await download(`format: CSV table: ${table}`));
  for (const format of ["LP", "TEMPLATE_CSV", "REPORT"]) answers[format] = String(await download(`format: ${format}`));
  for (const format of ["XLSX", "TEMPLATE"]) {
    const parts = Object.entries(unzipSync(await download(`format: ${format}`))).filter(([name]) =>
      /sheets\/|Strings/.test(name),
    );
    answers[format] = parts.flatMap(([, part]) => piecesOf(part));
  }
  const list = Buffer.from((answers.PROJECTS as string).replace("Project 6", "Renamed")).toString("base64");
  const { version } = await theCase.read(host.admin, "version");
  answers.imported = await act(
    "applyImport",
    `version: ${version} file: { base64: "${list}" }`,
    "projects { items { id name tags cost { resource amount } } }",
  );
  const copy = await host.importCase(await ask("exportCase"));
  answers.copy = await copy.query(host.admin, `portfolio(caseId: $caseId) { ${ANALYSES.portfolio} }`);

  await host.stop();
  return answers;
}

const inPlainWords = (answers: object) =>
  JSON.parse(ODD.reduce((text, odd, index) => text.replaceAll(odd, PLAIN[index]), JSON.stringify(answers)));

let expected: Promise<any> | undefined;

async function expectSameAnswers(config: Partial<Config>) {
  const plain = await (expected ??= lifeOf(PLAIN, {}).then(inPlainWords));
  const odd = await lifeOf(ODD, config);
  expect(odd.portfolio).toMatchObject({ status: "OPTIMAL", selected: expect.arrayContaining(["__proto__"]) });
  expect(odd.copy).toEqual(odd.portfolio);
  for (const [name, answer] of Object.entries(inPlainWords(odd))) expect.soft(answer, name).toEqual(plain[name]);
}

const TITLE = "A case whose ids are __proto__, constructor, $ne and a.b";

describe(TITLE, () => it("gives the same answers as with plain ids, on SQLite", () => expectSameAnswers({}), 180_000));

describeWith("MongoDB", hasMongo, TITLE, () => {
  let mongo: Mongo;
  beforeAll(async () => void (mongo = await useMongo()));
  afterAll(() => mongo?.stop());

  it(
    "gives the same answers as with plain ids, on MongoDB",
    () => expectSameAnswers({ mongodbUri: mongo.newDatabase() }),
    180_000,
  );
});
