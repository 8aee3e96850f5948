import { createLink, inviteMember, OPERATOR, revokeAccess } from "../../src/cases/index.js";
import { smallCase, type TestServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";
import type { Who } from "./rules.js";

const judged = (matrix: string, more: string, less: string, difference: string) => ({ matrix, more, less, difference });
const AGREED = [
  ...["ab", "bc", "cd"].map(([more, less]) => judged("levels:reach", more, less, "weak")),
  judged("weights", "reach", "fit", "weak"),
  judged("weights", "fit", "@none", "weak"),
];
const SHORTLY_MS = 400;

/**
 * A case with something of everything, and a token for each kind of person. Round 1 is closed. Round 2 is open and
 * blind, and a colleague has judged, rated and commented in it.
 */
export async function setScene(host: TestServer) {
  const { cases } = host.server;
  const file = smallCase({ agreed: { judgments: AGREED, scores: { weights: { reach: 2, fit: 1 } } } });
  const levels = [{ id: "high" }, { id: "low" }];
  file.concerns[1] = { ...file.concerns[1], kind: "qualitative", rated: "mean", levels, upper: "high", lower: "low" };
  file.projects[0].performance.fit = "low";
  delete file.projects[1].performance.fit;
  const theCase = await host.importCase(file);
  const view = await cases.open(OPERATOR, theCase.id);
  const expired = await inviteMember(view, { name: "Late", role: "moderator" });
  const current = view.at();
  const expiresAt = new Date(Date.now() + SHORTLY_MS);
  const expiredLink = await createLink(current, expired.member.id, expiresAt);
  const expiredAdministrator = await cases.administratorLink(expiresAt);
  const revoked = await theCase.invite("MODERATOR");
  await revokeAccess(view, revoked.id);
  const expert = await theCase.invite("EXPERT");
  const colleague = await theCase.invite("EXPERT", "Colleague");
  const tokens: Record<Who, string | undefined> = {
    administrator: host.adminToken,
    moderator: (await theCase.invite("MODERATOR")).token,
    expert: expert.token,
    viewer: (await theCase.invite("VIEWER")).token,
    "member of another case": (await (await host.importCase()).invite("MODERATOR")).token,
    "revoked member": revoked.token,
    "expired link": expiredLink.token,
    "expired administrator": expiredAdministrator.token,
    "made-up token": "x".repeat(43),
    stranger: undefined,
  };

  const call = (client: any, name: string, given: string, field = "id") =>
    theCase.mutate(client, `${name}(caseId: $caseId, ${given}) { ${field} }`).then((answer) => answer[field]);
  await theCase.judge(expert, "weights", [["reach", "fit", "STRONG", "my own"]]);
  await theCase.judge(colleague, "weights", [
    ["reach", "fit", "STRONG"],
    ["reach", "@none", "EXTREME"],
  ]);
  const rate = (client: any, project: string, reason: string) =>
    call(
      client,
      "rate",
      `set: [{ project: "${project}" concern: "fit" levels: ["high"] reason: "${reason}" }]`,
      "__typename",
    );
  await rate(expert, "apt", "my own");
  const thread = await call(expert, "startThread", 'matrix: "levels:reach", text: "Hello"');
  const scenario = await call(host.admin, "saveScenario", 'name: "Rich", whatIf: { budget: 20 }');
  const decision = await call(host.admin, "recordDecision", 'name: "First"');
  await call(host.admin, "closeRound", "round: 1", "number");
  await call(host.admin, "openRound", "blind: true, startEmpty: true", "number");
  await theCase.judge(colleague, "weights", [["fit", "reach", "STRONG", "secret"]]);
  await call(colleague, "startThread", 'matrix: "weights", text: "secret"');
  await rate(colleague, "wide", "secret");
  await call(colleague, "startProjectThread", 'project: "wide", text: "secret"');

  const { version } = await theCase.read(host.admin, "version");
  const list = Buffer.from("name,cost\nNorth,3\nSouth,4\n").toString("base64");
  const values = { caseId: theCase.id, colleague: colleague.id, thread, scenario, decision, version, list };
  return {
    theCase,
    tokens,
    expert,
    colleague,
    /** Puts the scene's values in place of each `$name`. */
    fill: (text: string) =>
      text.replace(/\$(\w+)/g, (_, name) => JSON.stringify({ ...values, json: JSON.stringify(file) }[name])),
    linksExpired: () => eventually(() => Date.now() > +expiresAt || Promise.reject(new Error("Not yet."))),
  };
}

export type Scene = Awaited<ReturnType<typeof setScene>>;
