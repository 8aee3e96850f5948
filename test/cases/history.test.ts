import { expect, it } from "vitest";
import { loadDecisionWarnings } from "../../src/cases/archive/decision-records.js";
import { readHistory } from "../../src/cases/history/read-history.js";
import { exportCase, OPERATOR } from "../../src/cases/index.js";
import { startFaultyServer } from "../support/faulty-store.js";

async function setUp() {
  const host = await startFaultyServer();
  const theCase = await host.importCase();
  const entries = async () =>
    (await readHistory(await host.server.cases.open(OPERATOR, theCase.id), { first: 50 })).items;
  return { host, theCase, entries };
}

it("a history entry is stored as a code with parameters, beside its English", async () => {
  const { host, theCase } = await setUp();
  await theCase.edit({ save: { resources: [{ id: "money", name: "money", budget: 12 }] } });
  const [entry] = await host.store.readHistory(theCase.id, { after: 1, limit: 1 });
  expect(JSON.parse(entry.history)).toEqual([
    {
      kind: "case",
      at: expect.any(String),
      summary: "Changed the resource “money” (budget from 10 to 12).",
      code: "ITEMS_CHANGED",
      params: {
        list: "resources",
        count: 1,
        items: [{ name: "money", fields: [{ field: "budget", from: 10, to: 12 }] }],
      },
    },
  ]);
});

it("an entry is worded from its code, or keeps its stored text if it has no code or an unknown one", async () => {
  const { host, theCase, entries } = await setUp();
  const stored = { kind: "round", at: new Date().toISOString(), summary: "As stored." };
  const events = [
    stored,
    { ...stored, code: "LATER", params: {} },
    { ...stored, code: "ROUND_CLOSED", params: { round: 7 } },
  ];
  await host.store.append(theCase.id, { sequence: 2, changes: "[]", history: JSON.stringify(events) });
  expect((await entries()).slice(0, 3).map(({ summary, message }) => [summary, message?.code])).toEqual([
    ["Closed round 7.", "ROUND_CLOSED"],
    ["As stored.", undefined],
    ["As stored.", undefined],
  ]);
});

it("parameters give away no token, and no expert of an anonymous round", async () => {
  const { host, theCase, entries } = await setUp();
  await theCase.mutate(host.admin, "openRound(caseId: $caseId, blind: false, anonymous: true) { number }");
  const expert = await theCase.invite("EXPERT", "Ada");
  await theCase.judge(expert, "levels:reach", [["a", "b", "WEAK"]]);
  const [judged, invited] = await entries();
  expect(judged.message).toEqual({
    code: "JUDGMENT_SET",
    params: { judgment: { more: "A", less: "B", difference: "weak" }, agreed: false, superseded: false },
  });
  expect(JSON.stringify(judged)).not.toMatch(new RegExp(`Ada|${expert.id}`));
  expect(invited.message).toEqual({ code: "MEMBER_INVITED", params: { name: "Ada", role: "expert" } });
});

it("a decision's warnings are stored with codes and parameters, and exported as English", async () => {
  const { host, theCase } = await setUp();
  const { id, result } = await theCase.mutate(
    host.admin,
    'recordDecision(caseId: $caseId, name: "D") { id result { warnings } }',
  );
  const warnings = (await loadDecisionWarnings(host.store, theCase.id, id))!;
  expect(warnings.map(({ message }) => message)).toEqual(result.warnings);
  expect(warnings[0]).toMatchObject({
    code: "PROVISIONAL_MATRIX",
    params: { basis: "implied", matrices: { count: 2 } },
  });
  const file = JSON.parse(await exportCase(await host.server.cases.open(OPERATOR, theCase.id)));
  expect(file.decisions[0].result.warnings).toEqual(result.warnings);
  expect([file.version, file.decisions[0].secondOpinion]).toEqual([2, { outcome: "confirmed" }]);
});
