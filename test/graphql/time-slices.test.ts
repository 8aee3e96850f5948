import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { inSlice } from "../../src/graphql/time-slices.js";

it("lets other work in after each slice, keeps the order, and passes on a failure", async () => {
  let clock = 0;
  const now = vi.spyOn(performance, "now").mockImplementation(() => clock);
  onTestFinished(() => now.mockRestore());
  const done: number[] = [];
  const results = [0, 1, 2, 3, 4].map((index) =>
    inSlice(() => {
      clock += 1;
      done.push(index);
      if (index === 3) throw new Error("Refused");
      return index;
    }),
  );
  const settled = Promise.allSettled(results);
  for (const expected of [
    [0, 1],
    [0, 1, 2, 3],
    [0, 1, 2, 3, 4],
  ]) {
    expect(done).toEqual(expected);
    await nextTurn();
  }
  expect((await settled).map((each) => (each.status === "fulfilled" ? each.value : each.reason.message))).toEqual([
    0,
    1,
    2,
    "Refused",
    4,
  ]);
});
