import { getPriority } from "node:os";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { createThreadRunner } from "../../src/jobs/index.js";
import { LANES } from "../../src/jobs/threads/lanes.js";
import { ANALYSIS, begin, itBehavesAsARunner, taskModules } from "./runner-contract.js";

describe("The thread runner", () => {
  const runner: any = createThreadRunner({ taskModules, warm: ["verdict"], heapLimitMb: 64 });
  afterAll(() => runner.close());
  const fill = (lane: string) =>
    Promise.all(Array.from({ length: LANES[lane].threads }, () => begin(runner, "stickIn", [process.pid], { lane })));

  itBehavesAsARunner(() => runner);

  it("stops a task that outgrows its memory", async () => {
    await expect(runner.run("hoard", null, ANALYSIS)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  it("lets a thread free what its calls have closed, however busy it is kept", async () => {
    let freed = 0;
    for (let call = 0; call < 200; call++) freed = await runner.run("openAndClosePort", null, ANALYSIS);
    expect(freed).toBeGreaterThan(20);
  });

  it("answers in one lane while another is full", async () => {
    const stuck = await fill("analysis");
    expect(await runner.run("echo", 1, { lane: "verdict", killAfterMs: Infinity })).toBe(1);
    for (const { cancel } of stuck) cancel();
  });

  it("serves those who wait in order, does not count their waiting, and lets them leave", async () => {
    const [first, ...others] = await fill("verdict");
    const order: number[] = [];
    const leave = new AbortController();
    const waiting = [0, 1, 2, 3, 4].map((number) =>
      runner
        .run("echo", number, { lane: "verdict", killAfterMs: 500, signal: number === 2 ? leave.signal : undefined })
        .then(
          () => order.push(number),
          (error) => error.code,
        ),
    );
    leave.abort();
    expect(await waiting[2]).toBe("CANCELLED");
    await expect(runner.run("stickIn", [process.pid], { ...ANALYSIS, killAfterMs: 600 })).rejects.toThrow(
      "limit of 0.6 s",
    );
    first.cancel();
    await Promise.all(waiting);
    expect(order).toEqual([0, 1, 3, 4]);
    for (const { cancel } of others) cancel();
  });

  it.runIf(process.platform === "linux")("runs analyses at a lower priority than the server and verdicts", async () => {
    const own = getPriority();
    expect((await runner.run("whereAmI", null, ANALYSIS)).priority).toBe(Math.min(own + LANES.analysis.niceness, 19));
    expect((await runner.run("whereAmI", null, { ...ANALYSIS, lane: "verdict" })).priority).toBe(own);
    expect(getPriority()).toBe(own);
  });

  it("says why when a module of tasks cannot be loaded", async () => {
    const broken: any = createThreadRunner({ taskModules: [`${taskModules[0]}.gone`], warm: ["verdict"] });
    onTestFinished(() => broken.close());
    await expect(broken.run("echo", 1, { ...ANALYSIS, lane: "verdict" })).rejects.toThrow("sample-tasks.ts.gone");
  });

  it("ends running and later calls when closed", async () => {
    const closing: any = createThreadRunner({ taskModules, warm: [] });
    const { ended } = await begin(closing, "spin", null);
    await closing.close();
    expect(await ended).toMatchObject({ code: "UNAVAILABLE" });
    await expect(closing.run("echo", 1, ANALYSIS)).rejects.toMatchObject({ code: "UNAVAILABLE" });
  });
});
