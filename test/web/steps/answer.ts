import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import type { TestCase, TestMember } from "../../support/server.js";

export const REACH = "levels:reach";
export const until = (read: () => unknown) => expect.poll(read, { timeout: 30_000 });

export const pathTo = (theCase: TestCase, matrix: string) => `/cases/${theCase.id}/judge/${encodeURIComponent(matrix)}`;
export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const heading = (page: Page, name: string | RegExp) => page.getByRole("heading", { name, exact: true });
export const question = (page: Page) => heading(page, /how much .*\?$/i);

/** The expert's stored judgments, each as "more less DIFFERENCE upTo reason". */
export async function stored(theCase: TestCase, expert: TestMember, matrix = REACH): Promise<string[]> {
  const fields = `matrix(id: "${matrix}") { mine { judgments { more less difference upTo reason } } }`;
  const { judgments } = (await theCase.read(expert, fields)).matrix.mine;
  return judgments.map((judgment) => Object.values(judgment).filter(Boolean).join(" "));
}

/** Answers the question on screen, and gives its pair as ids. The small case's levels are named after their ids. */
export async function answer(page: Page, name: string): Promise<string> {
  const asked = await question(page).innerText();
  await page.getByRole("radio", { name, exact: true }).check();
  await button(page, "Save answer").click();
  await heading(page, asked).waitFor({ state: "detached" });
  return [...asked.matchAll(/“(.)”/g)].map(([, level]) => level!.toLowerCase()).join(" ");
}

export const SETTLED = [
  ["a", "b", "WEAK"],
  ["b", "c", "WEAK"],
  ["c", "d", "WEAK"],
  ["a", "c", "STRONG"],
  ["b", "d", "STRONG"],
  ["a", "d", "EXTREME"],
];

/** Drags a row of an order onto another's place, and lets go only once the page has shown that it would land there. */
export async function dragOnto(page: Page, handle: Locator, row: Locator): Promise<void> {
  // Until the matrix has loaded whole, its rows may still change in height.
  await until(() => button(page, "Confirm this order").isEnabled()).toBe(true);
  await handle.hover();
  await page.mouse.down();
  const { x, y, height } = (await row.boundingBox())!;
  await page.mouse.move(x + 100, y + height / 2, { steps: 10 });
  await until(() => row.getAttribute("style")).toMatch(/translate3d\(0px, -?[1-9]/);
  await page.mouse.up();
}
