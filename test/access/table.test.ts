import { readFileSync } from "node:fs";
import { isObjectType } from "graphql";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import * as Y from "yjs";
import { schema } from "../../src/graphql/schema.js";
import { toCellChanges, writeCells } from "../../src/protocol/index.js";
import { requestSchemas } from "../../src/realtime/requests.js";
import { useServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";
import { codeIn, graphqlSocket, liveSocket, post } from "./transports.js";
import { OPEN_FIELDS } from "./open-fields.js";
import {
  EVENT_RULES,
  INSIDERS,
  NESTED_RULES,
  OUTSIDERS,
  PUBLIC_FIELDS,
  REQUEST_RULES,
  ROOT_RULES,
  type Who,
} from "./rules.js";
import { type Scene, setScene } from "./scene.js";

// With no sweep, whatever is written is written because of a request.
const host = useServer({ limitFactor: 100 }, { sweepMs: 3_600_000 });
const EVERYONE = [...INSIDERS, ...Object.keys(OUTSIDERS)] as Who[];
let scene: Scene;
beforeAll(async () => {
  scene = await setScene(host());
  await scene.linksExpired();
});

/** Someone outside a case is not even told that it exists. */
const refusalFor = (who: Who, namesCase = true): string =>
  who === "member of another case" && !namesCase ? "FORBIDDEN" : (OUTSIDERS[who] ?? "FORBIDDEN");

/** Every way in which the database can change, and the one in which anything is computed. */
async function watchEffects() {
  const { store, cases } = host().server;
  await (cases as any).registry.settled();
  const spies = [
    ...(["append", "put", "remove", "erase"] as const).map((method) => vi.spyOn(store, method)),
    vi.spyOn((cases as any).services.results, "get"),
  ];
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  return {
    writes: () => spies.slice(0, -1).flatMap(({ mock }) => mock.calls).length,
    all: () => spies.flatMap(({ mock }) => mock.calls),
  };
}

/** The outcome of an operation by each door that takes it. */
async function outcomes(token: string | undefined, operation: string): Promise<string[]> {
  const { ask, socket } = await graphqlSocket(host().url, token);
  const answers = [await ask(operation)];
  socket.close();
  if (!operation.startsWith("subscription"))
    answers.push(await (await post(host().url, token, { query: operation })).json());
  return answers.map((answer) => answer.data?.answer?.failure?.code ?? codeIn(answer));
}

describe("The table of rules", () => {
  it("names every field of the schema, once", () => {
    const types = Object.values(schema.getTypeMap())
      .filter(isObjectType)
      .filter(({ name }) => !name.startsWith("__"));
    const fields = types.flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`));
    const named = [
      ...Object.entries(ROOT_RULES).flatMap(([operation, rules]) =>
        Object.keys(rules).map((field) => `${schema.getRootType(operation as any)}.${field}`),
      ),
      ...PUBLIC_FIELDS,
      ...Object.keys(NESTED_RULES),
      ...Object.entries(OPEN_FIELDS).flatMap(([type, names]) => names.split(" ").map((field) => `${type}.${field}`)),
    ];
    expect(named.sort(), "add each new field to rules.ts or open-fields.ts").toEqual(fields.sort());
  });

  it("names every socket event, in both directions", () => {
    expect(Object.keys(REQUEST_RULES).sort()).toEqual(Object.keys(requestSchemas).sort());
    const source = readFileSync(new URL("../../src/protocol/events.ts", import.meta.url), "utf8");
    const declared = [...source.matchAll(/^ {2}"([^"]+)":/gm)].map(([, event]) => event);
    expect(Object.keys({ ...REQUEST_RULES, ...EVENT_RULES }).sort()).toEqual(declared.sort());
  });
});

const rows = Object.entries(ROOT_RULES).flatMap(([kind, rules]) =>
  Object.entries(rules).flatMap(([field, some]) => [some].flat().map((rule) => ({ kind, field, ...rule }))),
);

describe.each(rows)("$kind $field", ({ kind, field, may, good, bad, select }) => {
  const operation = ({ fill }: Scene, given?: string) =>
    fill(`${kind} { answer: ${field}${given ? `(${given})` : ""} ${select} }`);

  it("is refused to everyone else, before its input is judged and with nothing stored or computed", async () => {
    const effects = await watchEffects();
    for (const who of EVERYONE.filter((person) => !may.includes(person))) {
      for (const given of bad ? [good, bad] : [good]) {
        const codes = await outcomes(scene.tokens[who], operation(scene, given));
        expect([...new Set(codes)], `${who}: ${given}`).toEqual([refusalFor(who, /caseId/.test(given ?? ""))]);
      }
    }
    expect(effects.all()).toEqual([]);
  });

  it(`works for: ${may.join(", ")}`, async () => {
    const effects = await watchEffects();
    for (const who of may) {
      const own = kind === "mutation" ? await setScene(host()) : scene;
      if (field === "openRound")
        await own.theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 2) { number }");
      if (bad) expect(await outcomes(own.tokens[who], operation(own, bad)), who).not.toContain("OK");
      const before = effects.writes();
      if (kind === "mutation") await host().client(own.tokens[who]!).query(operation(own, good));
      else expect([...new Set(await outcomes(own.tokens[who], operation(own, good)))], who).toEqual(["OK"]);
      expect(effects.writes() > before, `${who} changes something`).toBe(kind === "mutation");
    }
  });
});

describe("A nested field", () => {
  async function shownTo({ tokens, fill }: Scene, selection: string, shows: RegExp): Promise<Who[]> {
    const query = fill(`{ case(caseId: $caseId) { ${selection} } }`);
    const answers = await Promise.all(
      EVERYONE.map(async (who) => (await post(host().url, tokens[who], { query })).json()),
    );
    return EVERYONE.filter((_, index) => shows.test(JSON.stringify((answers[index] as any).data)));
  }

  it.each(Object.entries(NESTED_RULES))("%s shows what it holds only to those who may know", async (_, rule) => {
    const [selection, shows, to, change] = rule;
    const own = change ? await setScene(host()) : scene;
    await own.linksExpired();
    if (change) await own.theCase.mutate(host().admin, change);
    const pattern = shows ?? new RegExp(JSON.stringify(await own.theCase.read(host().admin, selection)));
    expect(await shownTo(own, selection, pattern)).toEqual(to);
  });
});

const sheetsOf = ({ expert, colleague }: Scene) => ({
  agreed: { kind: "agreed" },
  own: { kind: "expert", round: 2, expert: expert.id },
  "colleague's": { kind: "expert", round: 2, expert: colleague.id },
  "colleague's closed": { kind: "expert", round: 1, expert: colleague.id },
});

const connect = ({ tokens, theCase }: Scene, who: Who) =>
  liveSocket(host().url, { token: tokens[who], caseId: theCase.id });

describe("A socket", () => {
  const WITHDRAWAL = { project: "apt", declared: false };
  const requests = Object.entries(REQUEST_RULES).flatMap(([event, rules]) =>
    rules.map((rule) => [event, ...rule] as const),
  );

  it.each(requests)("takes %s on the sheet “%s” only from those who may", async (event, name, may) => {
    const own = event === "sheet:update" ? await setScene(host()) : scene;
    await own.linksExpired();
    const { matrices } = (await connect(own, "viewer")).last("case:outline");
    const set = [{ matrix: "levels:reach", more: "a", less: "d", difference: "extreme" as const }];
    const sheet = name && sheetsOf(own)[name];
    const effects = await watchEffects();
    for (const who of EVERYONE) {
      const { ask } = await connect(own, who);
      const before = effects.writes();
      const code = await ask(event, {
        ...WITHDRAWAL,
        sheet,
        update: writeCells(new Y.Doc(), toCellChanges({ set }, matrices)),
      });
      expect(code, who).toBe(may.includes(who) ? "OK" : refusalFor(who));
      expect(effects.writes() > before, who).toBe(event === "sheet:update" && may.includes(who));
      if (may.includes(who)) continue;
      const rubbish = new Uint8Array([200, 200]);
      expect(await ask(event, { ...WITHDRAWAL, sheet, update: rubbish, stateVector: rubbish }), who).toBe(
        refusalFor(who),
      );
    }
  });

  it("sends each event only to those who may know what it says", async () => {
    const own = await setScene(host());
    await own.linksExpired();
    await liveSocket(host().url, { token: own.colleague.token });
    const sockets = await Promise.all(EVERYONE.map((who) => connect(own, who)));
    for (const { ask } of sockets) await ask("sheet:open", { sheet: sheetsOf(own)["colleague's"] });
    await own.theCase.judge(own.colleague, "weights", [["fit", "reach", "WEAK"]]);
    const toldOf = (event: string) =>
      EVERYONE.filter((_, index) =>
        sockets[index].heard.some(
          ([name, payload]) => name === event && EVENT_RULES[event][0].test(JSON.stringify(payload)),
        ),
      );
    await eventually(() => expect(["presence:list", "sheet:verdict"].flatMap(toldOf).length).toBeGreaterThanOrEqual(4));
    await host().admin.query(own.fill("mutation { deleteCase(caseId: $caseId) }"));
    await Promise.all(sockets.filter(({ state }) => state === "OK").map(({ closed }) => closed));
    for (const [event, [, to]] of Object.entries(EVENT_RULES)) expect(toldOf(event), event).toEqual(to);
  });
});
