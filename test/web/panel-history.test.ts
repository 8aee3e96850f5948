import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";

vi.setConfig({ testTimeout: 180_000 });

const MARKUP = '<img src=x onerror="throw 1"> & Co';
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

describeInBrowser("a case's history", ({ host, open }) => {
  it("pages and filters the history for a viewer, at an address that can be reloaded", async () => {
    const theCase = await host().importCase();
    const expert = await theCase.invite("EXPERT", "Finance");
    await theCase.judge(expert, "weights", [["reach", "fit", "WEAK", MARKUP]]);
    for (let turn = 0; turn < 18; turn++) {
      await theCase.judge(
        expert,
        "levels:reach",
        [..."bcd"].map((less) => ["a", less, turn % 2 ? "WEAK" : "STRONG"]),
      );
    }
    const page = await open((await theCase.invite("VIEWER")).token, { path: `/cases/${theCase.id}/history` });
    const entries = page.getByRole("main").getByRole("listitem");
    await entries.first().waitFor();
    expect(await entries.count()).toBe(50);
    await button(page, "Older").click();
    await page.getByText(`Reason: ${MARKUP}`).waitFor();
    await page.reload();
    await page.getByText(`Reason: ${MARKUP}`).waitFor();
    expect(await entries.filter({ hasText: "Reach: levels" }).count()).toBe(4);
    await checkScreen(page, "history");
    await button(page, "Newer").click();
    await entries.nth(49).waitFor();
    await page.getByLabel("Topic").selectOption("Weights");
    await page.getByText(`Reason: ${MARKUP}`).waitFor();
    expect(await entries.count()).toBe(1);
    await page.getByLabel("Kind of change").selectOption("Scores");
    await page.getByText("No changes to show").waitFor();
  });
});
