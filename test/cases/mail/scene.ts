import { afterAll, expect, onTestFinished } from "vitest";
import type { Config, Overrides } from "../../../src/server/index.js";
import { startTestServer, type TestCase, type TestClient, testRunner } from "../../support/server.js";
import { startMailbox } from "../../support/smtp.js";
import { eventually } from "../../support/waiting.js";

// Mail states the expected minutes, which takes a thread. The servers of a file share one.
const runner = testRunner();
afterAll(() => runner.close());

const QUICK = { runner, sweepMs: 50, deliveryTimes: { retryMs: [30, 30], claimMs: 60_000 } };

export async function serverWith(config: Partial<Config>, overrides: Overrides = {}) {
  const host = await startTestServer({ logLevel: "silent", ...config }, { ...QUICK, ...overrides });
  onTestFinished(host.stop);
  return host;
}

export async function mailbox(options?: object) {
  const box = await startMailbox(options);
  onTestFinished(box.stop);
  return box;
}

/** A server that sends mail, and a small case on it. */
export async function mailScene(config: Partial<Config> = {}, overrides: Overrides = {}) {
  const box = await mailbox();
  const host = await serverWith({ ...box.config, ...config }, overrides);
  return { box, host, theCase: await host.importCase() };
}

export const person = (name: string, rest = {}) => ({ name, email: `${name.toLowerCase()}@example.org`, ...rest });

export async function invite(theCase: TestCase, members: object[], rest = "", fields = "queued members { id }") {
  const text = `mutation ($caseId: ID!, $members: [MemberInput!]!) {
    inviteMembers(caseId: $caseId, members: $members ${rest}) { ${fields} } }`;
  return (await theCase.host.admin.query(text, { caseId: theCase.id, members })).inviteMembers;
}

/** One mutation of the case, by default as the administrator. */
export const call = (theCase: TestCase, name: string, given: string, fields = "__typename", client?: TestClient) =>
  theCase.mutate(client ?? theCase.host.admin, `${name}(caseId: $caseId, ${given}) { ${fields} }`);

export const membersIn = async (theCase: TestCase, fields: string): Promise<any[]> =>
  (await theCase.read(theCase.host.admin, `members { ${fields} }`)).members;

/** Waits until nothing in the queue is still to be sent, hidden mail included. */
export const queueEmptied = (theCase: TestCase) =>
  eventually(async () => {
    const { cases } = (theCase.host as any).server;
    const { state } = await cases.open({ kind: "administrator", tokenHash: "" }, theCase.id);
    expect(state.mails.filter(({ status }) => status === "waiting" || status === "sending")).toEqual([]);
  });
