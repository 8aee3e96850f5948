import { expect, it, onTestFinished } from "vitest";
import { encodeSheet, Opinion } from "../../src/cases/index.js";
import { useServer } from "../support/server.js";

const host = useServer();

it("another expert's sheet in a blind round is refused, and its changes do not reach a follower", async () => {
  const { admin, server } = host();
  const theCase = await host().importCase();
  await theCase.mutate(admin, "openRound(caseId: $caseId, blind: true, anonymous: false) { number }");
  const [you, other] = [await theCase.invite("EXPERT"), await theCase.invite("EXPERT")];
  const view = await server.cases.open(await server.cases.tokens.identify(you.token), theCase.id);
  const heard: unknown[] = [];
  onTestFinished(server.cases.follow(view, { onChange: (_, { changes = [] }) => heard.push(...changes), onEnd() {} }));
  for (const expert of [other, you]) await theCase.judge(expert, "levels:reach", [["a", "b", "WEAK"]]);
  expect(heard).toMatchObject([{ sheet: { expert: you.id } }]);

  const sheet = { kind: "expert", round: 1, expert: other.id } as const;
  expect(() => encodeSheet(view, sheet)).toThrow("blind until it closes");
  expect(() => new Opinion(view, sheet, view.matrix("levels:reach"))).toThrow("blind until it closes");
});
