// An invented case that uses only what release 1.0.0 had.
import { type Build, type Client, editCase, importCase, mutate, type Scene } from "./build.js";

const levelsAt = (...figures: number[]) => figures.map((at, index) => ({ id: "abcd"[index], at }));

const project = (id: string, money: number, safety: string, reach: number, extra = {}) => ({
  id,
  tags: money > 30 ? ["large"] : [],
  cost: { money },
  performance: { safety, reach, land: { marsh: money / 10, field: 2 }, income: [-money, reach, reach], fit: 0.5 },
  ...extra,
});

const CASE = {
  name: "Invented works",
  discountRate: 0.05,
  resources: [{ id: "money", unit: "k€", budget: 100 }],
  areas: [{ id: "people", name: "People" }],
  concerns: [
    {
      id: "safety",
      kind: "qualitative",
      area: "people",
      levels: [..."abcd"].map((id) => ({ id })),
      upper: "a",
      lower: "d",
    },
    {
      id: "reach",
      kind: "quantitative",
      area: "people",
      levels: levelsAt(60, 30, 0),
      upper: "a",
      lower: "c",
      screening: { min: 5 },
    },
    {
      id: "land",
      kind: "equivalent",
      unit: "ha",
      levels: levelsAt(0, 20),
      upper: "a",
      lower: "b",
      types: [{ id: "marsh" }, { id: "field" }],
      referenceType: "marsh",
      baseline: { marsh: 0 },
    },
    { id: "income", kind: "npv", levels: levelsAt(100, 0), upper: "a", lower: "b" },
    { id: "fit", kind: "direct" },
  ],
  projects: [
    project("bridge", 45, "a", 35),
    project("ferry", 25, "c", 50),
    project("clinic", 35, "b", 40),
    project("lights", 10, "b", 8),
    project("statue", 5, "d", 1),
    project("depot", 20, "c", 12, { ongoing: { salvage: { money: 4 }, reputationCost: 0.02 } }),
  ],
  interactions: [
    {
      id: "shared",
      projects: ["bridge", "lights"],
      value: 0.03,
      effects: [{ project: "lights", cost: { money: -3 } }],
    },
  ],
  rules: [
    { id: "crossing", kind: "count", projects: ["bridge", "ferry"], max: 1 },
    { id: "supply", kind: "requires", project: "clinic", needs: ["lights"] },
    { id: "large", kind: "share", tag: "large", resource: "money", max: 0.8 },
  ],
};

/** Each expert's answers, as "more less difference". They leave pairs open, and disagree on the weights' order. */
const ANSWERS: Record<string, Record<string, string[]>> = {
  Finance: {
    "levels:safety": ["a b weak", "b c strong", "c d weak"],
    "levels:reach": ["a b moderate", "b c strong"],
    "types:land": ["marsh field moderate", "field @none weak"],
    weights: ["income reach weak", "reach safety weak", "safety land moderate", "land fit weak", "fit @none weak"],
  },
  Planning: {
    "levels:safety": ["a b strong", "a d extreme"],
    "levels:reach": ["a b weak", "b c very-strong"],
    weights: [
      "safety reach moderate",
      "reach land weak",
      "land income weak",
      "income fit weak",
      "safety income strong",
    ],
  },
  Health: {
    "levels:safety": ["a c very-strong", "c d very-weak"],
    weights: ["safety land weak", "land reach very-weak", "reach fit moderate", "fit income weak", "safety fit strong"],
  },
};

const toJudgment = (matrix: string, answer: string) => {
  const [more, less, difference] = answer.split(" ");
  return { matrix, more, less, difference: difference as "weak" };
};

const JUDGMENT = "more less difference upTo reason review";

export async function portfolioScene(build: Build, admin: Client): Promise<Scene> {
  const caseId = await importCase(admin, CASE);
  const call = (name: string, args: string, fields?: string) => mutate(admin, caseId, name, args, fields);
  const invite = (name: string, role: string, more = "") =>
    call("inviteMember", `name: "${name}", role: ${role} ${more}`, "token member { id }");

  const tokens: Scene["tokens"] = {
    Moderator: (await invite("Moderator", "MODERATOR")).token,
    Board: (await invite("Board", "VIEWER", ', expiresAt: "2120-01-01T00:00:00Z"')).token,
  };
  for (const [name, topics] of Object.entries(ANSWERS)) {
    tokens[name] = (await invite(name, "EXPERT", name === "Finance" ? ", weight: 2" : "")).token;
    const sheet = await (await (await build.client(tokens[name])).join()).mySheet().ready();
    await sheet.judge(...Object.entries(topics).flatMap(([id, all]) => all.map((answer) => toJudgment(id, answer))));
  }
  const former = await invite("Former expert", "EXPERT");
  await call("revokeAccess", `member: "${former.member.id}"`);

  const thread = await call("startThread", 'matrix: "weights", pair: { a: "safety", b: "income" }, text: "Why?"', "id");
  await mutate(
    await build.client(tokens.Health),
    caseId,
    "replyToThread",
    `thread: "${thread.id}", text: "Sécurité 安全"`,
  );
  await call("closeRound", "round: 1");
  await call("recordDecision", 'name: "On the proposal"');

  for (const matrix of ["levels:safety", "types:land", "weights"]) await call("adoptProposal", `matrix: "${matrix}"`);
  await call(
    "setScores",
    'matrix: "levels:reach", scores: [{ element: "a", score: 10 }, { element: "b", score: 7 }, { element: "c", score: 0 }]',
  );
  await call("saveScenario", 'name: "Lean", whatIf: { budget: 60, weights: [{ area: "people", weight: 0.7 }] }');
  await call(
    "recordDecision",
    'name: "With the depot", note: "Promised.", whatIf: { forceIn: ["depot"], forceOut: ["ferry"] }',
  );
  await editCase(admin, caseId, '{ save: { resources: [{ id: "money", name: "Money", unit: "k€", budget: 90 }] } }');
  await call("openRound", "blind: true, anonymous: true");

  const choice = "status value cost selected terminated";
  return {
    caseId,
    tokens,
    revokedTokens: [former.token],
    results: [
      `portfolio(caseId: $caseId) { ${choice} provisional projects { project outcome value } breakdown { resources { spend available } } }`,
      `portfolio(caseId: $caseId, whatIf: { budget: 60, weights: [{ area: "people", weight: 0.7 }] }) { ${choice} }`,
      "valuation(caseId: $caseId) { matrices { matrix basis scale { element score } } weights { concern weight } }",
      "explanations(caseId: $caseId) { projects { project selected loss } }",
      "scenarios(caseId: $caseId) { name whatIf { budget weights { area weight } } }",
      "decisions(caseId: $caseId) { name note recordedAt result { value selected terminated provisional warnings } }",
      `case(caseId: $caseId) { matrices { id agreed { judgments { ${JUDGMENT} } }
        panel(round: 1) { experts { voice { name weight } opinion { judgments { ${JUDGMENT} } } } } } }`,
    ],
    state: `members { id name role weight revokedAt links { id expiresAt } } rounds { number blind anonymous closedAt }
      threads { id comments { author text } } history(first: 200) { items { revision at by kind } }`,
    offline: {
      role: "Planning",
      answer: (session) => [
        session.mySheet().judge({ ...toJudgment("levels:safety", "b c moderate"), reason: "Given offline" }),
        session.mySheet().judge(toJudgment("levels:safety", "c d weak")),
        session.mySheet().clear({ matrix: "levels:safety", a: "a", b: "d" }),
      ],
    },
  };
}
