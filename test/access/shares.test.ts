import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { TaskCache } from "../../src/cases/task-cache.js";
import { LANES } from "../../src/jobs/index.js";
import { failure, startTestServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";
import { outcomeOf } from "./transports.js";

/** A runner whose tasks end when the test says. */
function heldRunner() {
  const running = new Map<any, () => void>();
  const run = (_task: string, input: any, { signal }: any) =>
    new Promise<any>((resolve, reject) => {
      running.set(input, () => resolve(input));
      signal?.addEventListener("abort", () => reject(signal.reason));
    }).finally(() => running.delete(input));
  return { running, runner: { run, close: async () => {} } };
}

function bench() {
  const { running, runner } = heldRunner();
  const results = new TaskCache(runner);
  const ask = (holder: string, key: string, signal?: AbortSignal): Promise<any> =>
    results.get(
      { task: "solvePortfolio", key, input: () => ({ holder, key }) as any, lane: "analysis", killAfterMs: 1, signal },
      { holder, moderates: false },
    );
  const finishAll = async () => {
    for (await nextTurn(); running.size > 0; await nextTurn()) for (const finish of running.values()) finish();
  };
  return { running, ask, finishAll };
}

const SHARE = LANES.analysis.threads - 1;

describe("One person's computations", () => {
  it("never fill a lane, and all get the right answer or are cancelled, in any order of events", async () => {
    const step = fc.record({
      act: fc.constantFrom("ask", "ask", "finish", "cancel"),
      holder: fc.constantFrom("a", "b"),
      pick: fc.nat(11),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 60 }), async (steps) => {
      const { running, ask, finishAll } = bench();
      const asked: { stop: AbortController; key: string; answer: Promise<string> }[] = [];
      for (const { act, holder, pick } of steps) {
        const [stop, key] = [new AbortController(), String(pick)];
        if (act === "ask")
          asked.push({
            stop,
            key,
            answer: ask(holder, key, stop.signal).then(
              (it) => it.key,
              (error) => error.code,
            ),
          });
        else if (act === "cancel") asked[pick % asked.length]?.stop.abort();
        else [...running.values()][pick % running.size]?.();
        await nextTurn();
        const inputs = [...running.keys()];
        expect(inputs.filter((input) => input.holder === holder).length).toBeLessThanOrEqual(SHARE);
        expect(new Set(inputs.map((input) => input.key)).size).toBe(inputs.length);
      }
      await finishAll();
      for (const { stop, key, answer } of asked)
        expect(stop.signal.aborted ? [key, "CANCELLED"] : [key]).toContain(await answer);
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });

  it("are refused beyond 20 waiting, while what is known, running or asked twice stays free", async () => {
    const { ask, finishAll } = bench();
    await Promise.all([ask("a", "known"), finishAll()]);
    const accepted = Array.from({ length: SHARE + 20 }, (_, index) => ask("a", `q${index}`));
    await expect(ask("a", "one more")).rejects.toMatchObject(failure("RATE_LIMITED"));
    expect(await ask("a", "known")).toMatchObject({ key: "known" });
    accepted.push(ask("a", "q0"), ask("a", "q20"));
    await finishAll();
    expect(new Set(await Promise.all(accepted.map(outcomeOf)))).toEqual(new Set(["OK"]));
  });

  it("do not hold up someone else who asks a question that they have waiting", async () => {
    const { ask, running, finishAll } = bench();
    for (let index = 0; index <= SHARE; index++) void ask("a", `q${index}`);
    void ask("b", `q${SHARE}`);
    expect([...running.keys()].at(-1)).toEqual({ holder: "b", key: `q${SHARE}` });
    await finishAll();
  });

  it("are counted over all of a member's links, and are not started once the member is revoked", async () => {
    const { running, runner } = heldRunner();
    const host = await startTestServer({}, { runner });
    onTestFinished(host.stop);
    const theCase = await host.importCase();
    const viewer = await theCase.invite("VIEWER");
    const links = [viewer, await theCase.link(viewer.id)];
    const outcomes = Array.from({ length: SHARE + 21 }, (_, index) =>
      outcomeOf(
        theCase.query(links[index % 2], `frontier(caseId: $caseId, whatIf: { budget: ${index} }) { revision }`),
      ),
    );
    expect(await Promise.race(outcomes)).toBe("RATE_LIMITED");
    expect(running.size).toBe(SHARE);
    await theCase.mutate(host.admin, `revokeAccess(caseId: $caseId, member: "${viewer.id}") { id }`);
    for (const finish of running.values()) finish();
    expect((await Promise.all(outcomes)).filter((code) => code === "UNAUTHENTICATED")).toHaveLength(SHARE + 20);
    await eventually(() => expect(running.size).toBe(0));
  });
});
