import { join } from "node:path";
import { expect, it } from "vitest";
import { judgment } from "../realtime/raw.js";
import { scratchFolder } from "../support/cli.js";
import { runBirnam, type ServerProcess } from "../support/process.js";
import { until } from "../support/waiting.js";
import { serve } from "./deployment.js";

const warnings = ({ log }: ServerProcess) => log.filter(({ level }) => level === "warn").map(({ msg }) => msg);
const WARNING = expect.stringContaining("Another Birnam server is running on the folder");

it(
  "A second server on a SQLite folder warns and loses nothing, and a killed one leaves no lock",
  { timeout: 120_000 },
  async (test) => {
    const settings = { BIRNAM_DATA: scratchFolder() };
    const first = await serve(test, settings);
    const second = await serve(test, settings, first.host.adminToken);

    const theCase = await first.host.importCase();
    const sessions = await Promise.all([first, second].map(({ host }) => host.admin.join(theCase.id)));
    const sheets = await Promise.all(sessions.map((session) => session.agreedSheet().ready()));
    await Promise.all([sheets[0].judge(judgment("ab")), sheets[1].judge(judgment("cd"))]);
    for (const sheet of sheets) await until(sheet, "change", () => sheet.judgments.length === 2);
    expect([warnings(first.server), warnings(second.server)]).toEqual([[], [WARNING]]);
    const backup = await runBirnam(["backup", join(scratchFolder(), "beside.backup")], settings);
    expect(backup).toMatchObject({ code: 0, stderr: "" });

    // The server that came second holds the folder as much as the first did.
    await first.server.restart();
    await Promise.all([first.server.kill(), second.server.kill()]);
    expect(warnings(first.server)).toEqual([WARNING]);
    await first.server.restart();
    expect(await first.server.kill("SIGTERM")).toBe(0);
    expect(warnings(first.server)).toEqual([WARNING]);
  },
);
