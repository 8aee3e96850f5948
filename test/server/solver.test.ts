import { afterAll, describe, expect, it } from "vitest";
import { createThreadRunner, type JobRunner } from "../../src/jobs/index.js";
import { judgment, matrix } from "../realtime/raw.js";
import { example, failure, useServer } from "../support/server.js";
import { eventually, until } from "../support/waiting.js";

const threads = createThreadRunner({ warm: [], taskModules: [new URL("./faulty-tasks.ts", import.meta.url).href] });
let crashedVerdicts = 0;
/** Real threads. Only the wait for one that is stuck is cut short. */
const runner: JobRunner = {
  run(name, input: any, options) {
    if (input.judgments?.[0]?.reason) crashedVerdicts++;
    return threads.run(name, input, input.theCase?.name === "spin" ? { ...options, killAfterMs: 500 } : options);
  },
  close: () => threads.close(),
};
afterAll(() => runner.close());
const host = useServer({ logLevel: "silent" }, { runner });

describe("A solver", () => {
  it.each([
    ["throw", "INTERNAL"],
    ["exit", "INTERNAL"],
    ["spin", "TIMED_OUT"],
  ])("that is made to %s costs one request, with %s", async (name, code) => {
    const theCase = await host().importCase({ ...example("gas-pipelines"), name });
    const other = await host().importCase();
    const sheet = (await host().admin.join(other.id)).agreedSheet();
    const solve = () => theCase.query(host().admin, "portfolio(caseId: $caseId) { selected }");
    await Promise.all([expect(solve()).rejects.toMatchObject(failure(code)), sheet.judge(judgment("ab"))]);

    await theCase.edit({ name: `No longer made to ${name}` });
    expect((await solve()).selected.length).toBeGreaterThan(0);
  });

  it("that fails on a verdict leaves the judgment stored, is not tried for ever, and answers the next", async () => {
    const session = await (await (await host().importCase()).invite("EXPERT")).join();
    const sheet = session.mySheet();
    await sheet.judge({ ...judgment("ab"), reason: "throw" });
    await eventually(() => expect(crashedVerdicts).toBe(3));
    await sheet.judge(judgment("ab", "strong"));
    await until(sheet, "verdict", () => sheet.verdict(matrix));
    expect([sheet.verdict(matrix)?.consistent, crashedVerdicts]).toEqual([true, 3]);
  });
});
