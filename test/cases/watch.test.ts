import { setTimeout as pause } from "node:timers/promises";
import { expect, it } from "vitest";
import { editCase, rankElements, watchCase } from "../../src/cases/index.js";
import { useServer } from "../support/server.js";

const host = useServer();

/** A reader that has just spent long on its first view, and has asked for the next. */
async function slowReader() {
  const { cases } = host().server;
  const view = await cases.open(await cases.tokens.identify(host().adminToken), (await host().importCase()).id);
  const views = watchCase(cases, view, { everyMs: 0, paced: true });
  await views.next();
  await pause(100);
  const next = views.next();
  return { view, views, next, hasCome: () => Promise.race([next.then(() => true), pause(50, false)]) };
}

it("a slow reader rests while judgments change, and then gets the latest", async () => {
  const { view, views, next, hasCome } = await slowReader();
  await rankElements(view, "weights", [["reach"], ["fit"]]);
  expect(await hasCome()).toBe(false);
  const latest = await rankElements(view, "weights", [["fit"], ["reach"]]);
  expect((await next).value.state.revision).toBe(latest.state.revision);
  await views.return!();
});

it("any other change ends its rest", async () => {
  const { view, views, hasCome } = await slowReader();
  await editCase(view, view.state.version, { name: "Renamed" });
  expect(await hasCome()).toBe(true);
  await views.return!();
});
