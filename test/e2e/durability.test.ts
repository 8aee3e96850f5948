import { describe, expect, it, type TestContext } from "vitest";
import { describeWith } from "../support/needs.js";
import type { Environment } from "../support/process.js";
import { hasMongo } from "../support/services.js";
import { until } from "../support/waiting.js";
import { BusyPanel } from "./busy-panel.js";
import { newMongoDatabase, serve } from "./deployment.js";

const KILLS = 20;
const TITLE = `loses nothing acknowledged when it is killed ${KILLS} times while 20 experts write`;
const OPTIONS = { timeout: 900_000, concurrent: true };

async function killRepeatedly(test: TestContext, settings: Environment) {
  const { server, host } = await serve(test, settings);
  const panel = await BusyPanel.gather([host], 20);
  for (let kill = 1; kill <= KILLS; kill++) {
    panel.write(25);
    await panel.progress(panel.sessions.slice(0, kill));
    expect(panel.unsent).toBeGreaterThan(0);
    expect(await server.kill("SIGKILL")).toBe("SIGKILL");
    await Promise.all(panel.sessions.map((session) => until(session, "status", () => session.status === "offline")));
    await server.restart();
    // Skipping the pause between tries only saves time. Every fifth time, the clients are left to themselves.
    if (kill % 5 !== 0) for (const session of panel.sessions) if (session.status === "offline") session.reconnect();
    await panel.finish();
  }
  await panel.expectNothingLost(host);
  expect(Math.min(...panel.acknowledged)).toBeGreaterThanOrEqual(KILLS);
  expect(server.log.filter(({ level }) => level !== "info")).toEqual([]);
}

describe.concurrent("A server", () => {
  describe("on SQLite", () => {
    it(TITLE, OPTIONS, (test) => killRepeatedly(test, {}));
  });

  describeWith("MongoDB", hasMongo, "on MongoDB", () => {
    it(TITLE, OPTIONS, async (test) => killRepeatedly(test, await newMongoDatabase(test)));
  });
});
