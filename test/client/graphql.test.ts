import { expect, it, onTestFinished, vi } from "vitest";
import { BirnamClient } from "../../src/client/index.js";
import { scratchFolder } from "../support/cli.js";
import { startTestServer, useServer } from "../support/server.js";

const host = useServer();
const text = "subscription ($caseId: ID!) { case(caseId: $caseId) { name } }";

it("A subscription that is too large for a message is refused, and the others go on", async () => {
  const {
    id,
    host: { admin },
  } = await host().importCase();
  const watching = admin.subscribe(text, { caseId: id });
  await watching.next();

  const tooLarge = admin.subscribe(text, { caseId: "é".repeat(600_000) });
  await expect(tooLarge.next()).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });

  await admin.query('mutation ($id: ID!) { editCase(caseId: $id, version: 1, edit: { name: "Renamed" }) { id } }', {
    id,
  });
  expect((await watching.next()).value).toEqual({ case: { name: "Renamed" } });
  await watching.return();
});

it("A subscription that is refused before it is read still fails", async () => {
  const { id } = await host().importCase();
  const refused = host().admin.subscribe("subscription { nothing }");
  const later = host().admin.subscribe(text, { caseId: id });
  await later.next();
  await expect(refused.next()).rejects.toMatchObject({ code: "INVALID_INPUT" });
  await later.return();
});

it("A subscription says when its server has gone, and answers again when it is back", async () => {
  const dataFolder = scratchFolder();
  let server = await startTestServer({ dataFolder });
  const client = new BirnamClient({ url: server.url, token: server.adminToken });
  onTestFinished(() => client.close().then(() => server.stop()));
  const { id: caseId } = await server.importCase();
  const [onOffline, afterItsEnd] = [vi.fn(), vi.fn()];
  const watching = client.subscribe(text, { caseId }, { onOffline });
  await client.subscribe(text, { caseId }, { onOffline: afterItsEnd }).return();
  await watching.next();
  expect(onOffline).not.toHaveBeenCalled();

  await server.stop();
  await expect.poll(() => onOffline.mock.calls.length, { timeout: 10_000 }).toBeGreaterThan(0);
  server = await startTestServer({ dataFolder, port: Number(new URL(server.url).port) });
  expect((await watching.next()).value).toEqual({ case: { name: "Small case" } });
  expect(afterItsEnd).not.toHaveBeenCalled();
});
