// An invented case that uses every kind of change and every field that format 2 adds.
import { setTimeout as pause } from "node:timers/promises";
import { type Answer, type Build, type Client, editCase, importCase, mutate, readCase, type Scene } from "./build.js";

const LEVELS = ["top", "good", "fair", "poor", "none"];

const project = (id: string, phasing: number[], reach: number, extra = {}) => ({
  id,
  tags: [phasing.length > 1 ? "long" : "short"],
  cost: { money: phasing.reduce((total, amount) => total + amount) },
  phasing: { money: phasing },
  performance: { reach },
  ...extra,
});

const rated = (id: string, method: string) => ({
  id,
  kind: "qualitative",
  rated: method,
  levels: LEVELS.map((id) => ({ id })),
  upper: "top",
  lower: "none",
});

const CASE = {
  name: "Invented plan",
  periods: [
    { id: "y1", name: "Year 1" },
    { id: "y2", name: "Year 2", factor: 0.9 },
    { id: "y3", name: "Year 3", factor: 0.8 },
  ],
  uncertainty: { weights: [{ terms: { reach: 1, need: -1 }, min: -0.5, max: 0.5 }] },
  resources: [{ id: "money", budgetByPeriod: { y1: 40, y2: 30, y3: 20 }, carryOver: true }],
  concerns: [
    {
      id: "reach",
      kind: "quantitative",
      addsUp: true,
      levels: [
        { id: "a", at: 60 },
        { id: "b", at: 30 },
        { id: "c", at: 0 },
      ],
      upper: "a",
      lower: "c",
    },
    rated("need", "mean"),
    rated("fit", "median"),
  ],
  projects: [
    project("school", [20, 20], 50, {
      code: "S-1",
      links: ["https://example.org/school"],
      ranges: { reach: [40, 55] },
    }),
    project("road", [15], 20, { start: { earliest: "y1", latest: "y2" } }),
    project("bus", [10, 5], 35),
    project("pool", [30], 25),
    project("park", [10], 10),
  ],
  rules: [{ id: "access", kind: "requires", project: "bus", needs: ["road", "school"], any: true, timing: "finish" }],
  agreed: { scores: { "levels:fit": { top: 10, good: 8, fair: 5, poor: 2, none: 0 } } },
};

const EXPERTS = ["Finance", "Planning", "Health"];
const DEADLINE = '"2120-01-01T00:00:00Z"';

export interface Mailbox {
  /** The token in the latest mail to an address. */
  tokens: Map<string, string>;
}

export async function planScene(build: Build, admin: Client, mailbox: Mailbox): Promise<Scene> {
  const caseId = await importCase(admin, CASE);
  const call = (name: string, args: string, fields?: string) => mutate(admin, caseId, name, args, fields);
  /** Mail goes out in the background. One that is put off has an error. */
  async function mailSent() {
    const isWaiting = ({ mail }: Answer) => mail?.status === "WAITING" && mail.error === null;
    while ((await readCase(admin, caseId, "members { mail { status error } }")).members.some(isWaiting))
      await pause(50);
  }

  await admin.query('mutation { setMyName(name: "Clerk") { name } }');
  await call("setMailSettings", 'message: "Please help.", timeZone: "Europe/Lisbon", reminderHours: [24]');
  const address = (name: string) => `${name.toLowerCase()}@example.org`;
  const people = [...EXPERTS, "Full", "Unknown"].map(
    (name) => `{ name: "${name}", email: "${address(name)}", group: "${name === "Health" ? "Care" : "Town"}" }`,
  );
  const invited = await call(
    "inviteMembers",
    `members: [${people}, { name: "Board", role: VIEWER }], message: "Welcome."`,
    "members { id name } drafts { url }",
  );
  const idOf = (name: string): string => invited.members.find((member: Answer) => member.name === name).id;
  await mailSent();
  const tokens: Scene["tokens"] = { Board: new URL(invited.drafts[0].url).hash.slice(1) };
  for (const name of EXPERTS) tokens[name] = mailbox.tokens.get(address(name))!;
  const as = async (name: string, mutation: string, args: string) =>
    mutate(await build.client(tokens[name]), caseId, mutation, args);
  await (await build.client(tokens.Health)).query('mutation { setMyName(name: "Public health") { name } }');

  await call(
    "updateRound",
    `round: 1, deadline: ${DEADLINE}, closesAtDeadline: true, assignment: { kind: CHOSEN, judges: [{ matrix: "levels:need", experts: ["${idOf("Health")}"], groups: ["Town"] }] }`,
  );
  await call(
    "assignRaters",
    `round: 1, rule: { pools: [{ tags: ["long", "short"], experts: [${EXPERTS.map((name) => `"${idOf(name)}"`)}] }], raters: 3 }, byHand: [{ project: "park", experts: ["${idOf("Finance")}"] }]`,
  );
  for (const [index, name] of EXPERTS.entries()) {
    await as(name, "startRound", "round: 1");
    const session = await (await build.client(tokens[name])).join();
    const sheet = await session.mySheet().ready();
    const chain = (matrix: string, ids: string[]) =>
      ids.slice(1).map((less, place) => ({
        matrix,
        more: ids[place],
        less,
        difference: place === index ? ("strong" as const) : ("weak" as const),
      }));
    await sheet.judge(
      ...chain("weights", ["reach", "need", "fit", "@none"]),
      ...chain("levels:reach", [..."abc"]),
      ...chain("levels:need", LEVELS),
    );
    const projects = CASE.projects.filter(({ id }) => id !== "park" || name === "Finance");
    await sheet.rate(
      ...projects.flatMap(({ id }, place) =>
        ["need", "fit"].map((concern) => ({ project: id, concern, level: LEVELS[(place + index) % 4] })),
      ),
    );
    await sheet.rate({ project: "road", concern: "need", level: ["good", "fair"], reason: "Depends on the route" });
    if (name === "Planning") await session.declareConflict("pool");
    await as(name, "finishRound", "round: 1");
  }
  await call("startProjectThread", 'project: "pool", text: "Who would run it?"');
  await call("recordDecision", 'name: "While rating"');
  await call("closeRound", "round: 1");

  await call("agreeRatings", 'ratings: [{ project: "school", concern: "need", level: "top" }]');
  await call("adoptProposal", 'matrix: "weights", pairs: [{ a: "reach", b: "need" }]');
  await call("setOpenPairs", 'matrix: "weights", proposalStands: true');
  await editCase(
    admin,
    caseId,
    `{ save: { concerns: [{ id: "need", name: "Need", kind: QUALITATIVE, upper: "top", lower: "none",
    levels: [{ id: "top", name: "Top" }, { id: "good", name: "Good" },
      { id: "fair", name: "Fair", merged: ["poor"] }, { id: "none", name: "None" }] }] } }`,
  );
  const whatIf =
    '{ periodBudgets: [{ resource: "money", period: "y1", amount: 50 }], starts: [{ project: "pool", period: "y2" }] }';
  await call("saveScenario", `name: "Pool in year 2", whatIf: ${whatIf}`);
  await call("recordDecision", 'name: "By the list", list: { by: VALUE_FOR_MONEY, fill: SKIP, tiers: ["long"] }');
  await call("recordDecision", `name: "With the pool", whatIf: ${whatIf}`);
  await call("startNextCycle", 'name: "Invented plan, next year"');

  await call(
    "openRound",
    'anonymous: true, matrices: ["levels:reach"], assignment: { kind: SHARED, opinions: 2 }, ratings: { scope: LISTED, targets: [{ project: "bus", concern: "fit" }] }',
  );
  await as("Planning", "declareConflict", 'project: "park"');
  await as("Health", "rate", 'set: [{ project: "bus", concern: "fit", levels: ["good"] }]');
  await call("mailMembers", "kind: REMINDER");
  await call("closeRound", "round: 2");
  await call(
    "openRound",
    'anonymous: true, pairs: [{ matrix: "levels:reach", a: "a", b: "b" }], ratings: { scope: ALL }',
  );

  // Links that a moderator has seen end when links go by mail only.
  const revokedTokens = [(await call("createLink", `member: "${idOf("Finance")}"`, "token")).token];
  await call("setMailSettings", "linksByMailOnly: true");
  await mailSent();
  mailbox.tokens.delete(address("Planning"));
  await admin.query(`mutation { requestLink(email: "${address("Planning")}") }`);
  while (!mailbox.tokens.has(address("Planning"))) await pause(50);

  const plan = "status value cost selected starts { project period }";
  return {
    caseId,
    tokens,
    revokedTokens,
    results: [
      `portfolio(caseId: $caseId) { ${plan} provisional breakdown { resources { byPeriod { period spend available } } } }`,
      `portfolio(caseId: $caseId, whatIf: ${whatIf}) { ${plan} }`,
      "valuation(caseId: $caseId) { weights { concern weight } projects { project value byConcern { concern pooled { value count } } } }",
      "rank(caseId: $caseId) { order funded value }",
      "exactRobustness(caseId: $caseId) { core borderline exterior undecided }",
      "scenarios(caseId: $caseId) { name whatIf { periodBudgets { period amount } starts { project period } } }",
      `decisions(caseId: $caseId) { name recordedBy list { by fill tiers } secondOpinion { outcome }
        result { value selected starts { project period } resources { byPeriod { period spend } } } }`,
    ],
    state: `members { id name invitedAs email group links { id via } mail { kind status error } }
      rounds { number deadline closesAtDeadline pairs { a b } assignment { rule { kind } } participation { started finished } }
      ratings { conflicts { project name } projects { project raters cells { concern agreed count } threads { comments { text } } } }
      history(first: 200) { items { revision at by kind } }`,
    offline: {
      role: "Health",
      answer: (session) => [
        session.mySheet().judge({ matrix: "levels:reach", more: "a", less: "b", difference: "moderate" }),
        session.mySheet().rate({ project: "road", concern: "fit", level: "top", reason: "Given offline" }),
        session.declareConflict("school"),
      ],
    },
  };
}
