import type { Page } from "playwright-core";

/** As a moderator on any screen of a case, records the portfolio and ends on the decision's own screen. */
export async function recordDecision(page: Page, { name, note = "" }: { name: string; note?: string }): Promise<void> {
  await page.getByRole("navigation").getByRole("link", { name: "Portfolio", exact: true }).click();
  const record = page.getByRole("button", { name: "Record this decision" });
  const today = page.getByText("Today", { exact: true });
  await record.or(today).first().waitFor();
  if (await today.isVisible()) await today.click();
  await record.click();
  const form = page.getByRole("dialog", { name: "Record this decision" });
  await form.getByLabel("Name").fill(name);
  await form.getByLabel("Grounds").fill(note);
  for (const warning of await form.getByRole("checkbox").all()) await warning.check();
  await form.getByRole("button", { name: "Record for good" }).click();
  await page.getByRole("heading", { level: 1, name }).waitFor();
  await page.getByRole("group", { name: "Money" }).waitFor();
}
