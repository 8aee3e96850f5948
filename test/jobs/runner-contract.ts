import { expect, it } from "vitest";
import { BirnamError } from "../../src/model/index.js";

export const taskModules = [new URL("sample-tasks.ts", import.meta.url).href];
export const ANALYSIS = { lane: "analysis", killAfterMs: 50_000 } as const;

/** Starts a task, and resolves once it has reported progress. `ended` resolves to its output or its error. */
export async function begin(runner, name: string, input: unknown, options = {}) {
  const cancel = new AbortController();
  const stages: string[] = [];
  let ended!: Promise<any>;
  await new Promise((resolve) => {
    const onProgress = ({ stage }) => resolve(stages.push(stage));
    ended = runner.run(name, input, { ...ANALYSIS, signal: cancel.signal, onProgress, ...options }).catch((e) => e);
    ended.then(resolve);
  });
  return { ended, stages, cancel: () => cancel.abort() };
}

export function itBehavesAsARunner(runner: () => any) {
  it("returns a task's output", async () => {
    const input = JSON.parse('{"__proto__": [1, null, "é"], "a.b": 0.1}');
    expect(JSON.stringify(await runner().run("echo", input, ANALYSIS))).toBe(JSON.stringify(input));
  });

  it("reports progress sparingly, and to the end before the output", async () => {
    const seen: any[] = [];
    await runner().run("count", 100_000, { ...ANALYSIS, onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toEqual({ stage: "Counting", done: 100_000, total: 100_000 });
    expect(seen.length).toBeLessThan(1000);
  });

  it("passes on an expected failure with its code and problems", async () => {
    const error = await runner()
      .run("refuse", null, ANALYSIS)
      .catch((e) => e);
    expect(error).toBeInstanceOf(BirnamError);
    expect(error).toMatchObject({ code: "INCOMPLETE", problems: [{ place: "projects", message: "Add one." }] });
  });

  it.each([
    ["fail", "A slip in the task."],
    ["exit", "exited"],
    ["missing", "no task called missing"],
  ])("loses only the call when the task is %s, with an error meant for the log", async (name, words) => {
    const [error, beside] = await Promise.all([
      runner()
        .run(name, null, ANALYSIS)
        .catch((e) => e),
      runner().run("echo", 1, ANALYSIS),
    ]);
    expect(error).not.toBeInstanceOf(BirnamError);
    expect([error.message, beside]).toEqual([expect.stringContaining(words), 1]);
  });

  it("kills a task that overruns", async () => {
    await expect(runner().run("spin", null, { ...ANALYSIS, killAfterMs: 50 })).rejects.toMatchObject({
      code: "TIMED_OUT",
    });
  });

  it("stops a cancelled task, and never starts one that was cancelled beforehand", async () => {
    const spinning = await begin(runner(), "spin", null);
    spinning.cancel();
    expect(await spinning.ended).toMatchObject({ code: "CANCELLED" });
    const early = await begin(runner(), "spin", null, { signal: AbortSignal.abort() });
    expect([await early.ended, early.stages]).toMatchObject([{ code: "CANCELLED" }, []]);
  });

  it("fails only the call whose progress listener throws", async () => {
    const onProgress = () => JSON.parse("{");
    await expect(runner().run("spin", null, { ...ANALYSIS, onProgress })).rejects.toThrow(SyntaxError);
  });
}
