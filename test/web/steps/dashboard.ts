import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import type { WebApp } from "../../support/browser.js";
import { smallCase } from "../../support/server.js";

export const MARKUP = "<img src=x onerror=alert(1)>";

/** One concern, so values are as written. For 10, the best is Bridge and Clinic (0.9), then the dam (0.7). */
export function town(changes: object = {}) {
  const project = (id, name, money, fit) => ({ id, name, cost: { money }, performance: { fit } });
  return smallCase({
    resources: [{ id: "money", name: "Money", unit: "M€", budget: 10 }],
    concerns: [{ id: "fit", name: "Fit", kind: "direct" }],
    projects: [
      project("bridge", "Bridge", 6, 0.5),
      project("__proto__", "Clinic", 4, 0.4),
      project("dam", MARKUP, 9, 0.7),
    ],
    ...changes,
  });
}

export const budgetOf = (budget: number) => ({
  save: { resources: [{ id: "money", name: "Money", unit: "M€", budget }] },
});
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const shows = (within: Locator, text: string | RegExp) =>
  expect.poll(async () => (await within.innerText()).replaceAll(/\s+/g, " "), { timeout: 30_000 }).toMatch(text);
export const total = (page: Page) => page.getByRole("group", { name: "Total value" });

export async function openCase({ host, open }: WebApp, file: object, role: "VIEWER" | "MODERATOR", path = "portfolio") {
  const theCase = await host().importCase(file);
  const page = await open((await theCase.invite(role, "Chair")).token, { path: `/cases/${theCase.id}/${path}` });
  return { theCase, page };
}

/** Reloads the page, and from then on changes the data of its subscriptions on their way. */
export async function alterAnswers(page: Page, alter: (data) => void): Promise<void> {
  await page.routeWebSocket("/graphql", (socket) =>
    socket.connectToServer().onMessage((text) => {
      const message = JSON.parse(String(text));
      alter(message.payload?.data ?? {});
      socket.send(JSON.stringify(message));
    }),
  );
  await page.reload();
}
