import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { sectionsOf } from "../support/report.js";

describeInBrowser("the report's preview", ({ host, open }) => {
  it("shows, prints and saves the chosen sections on white, and tells today's report from a decision's", async () => {
    const theCase = await host().importCase(readFileSync("examples/town-plan.json", "utf8"));
    const moderator = await theCase.invite("MODERATOR", "Chair");
    const page = await open(moderator.token, { path: `/cases/${theCase.id}/export` });
    await page.emulateMedia({ colorScheme: "dark" });
    await page.getByRole("link", { name: "Open the report" }).click();
    const report = page.frameLocator("iframe");
    await report.getByRole("heading", { name: "Analyst’s appendix" }).waitFor();
    const background = await report.locator("html").evaluate((root) => getComputedStyle(root).backgroundColor);
    expect(background).toBe("rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "light" });

    await page.getByRole("checkbox", { name: "Analyst’s appendix" }).click();
    await report.getByRole("heading", { name: "Analyst’s appendix" }).waitFor({ state: "detached" });
    await report.getByRole("heading", { name: "The method" }).waitFor();
    // Nothing can run inside the frame, so the app's page listens for it.
    await page.evaluate(() => {
      const printed: string[] = ((globalThis as any).printed = []);
      frames[0].addEventListener("beforeprint", () => printed.push(frames[0].document.title));
    });
    await page.getByRole("button", { name: "Print or save as PDF" }).click();
    await page.keyboard.press("Control+p");
    const title = "A town's capital plan, 2027 to 2030: portfolio report";
    await expect.poll(() => page.evaluate(() => (globalThis as any).printed)).toEqual([title, title]);

    const downloading = page.waitForEvent("download");
    await page.getByRole("button", { name: "Download as HTML" }).click();
    const saved = readFileSync(await (await downloading).path(), "utf8");
    expect(sectionsOf(saved)).toEqual(["summary", "method", "reasons"]);
    expect(saved).toMatch(/^<!doctype html>.*k€/s);
    expect(saved).not.toContain('href="#appendix"');
    await checkScreen(page, "report");

    await theCase.mutate(moderator, 'recordDecision(caseId: $caseId, name: "Spring plan") { id }');
    await theCase.edit({
      remove: {
        projects: [(await theCase.query(moderator, "portfolio(caseId: $caseId) { selected }")).selected.at(-1)],
      },
    });
    await page.getByRole("button", { name: "Run it again" }).click();
    await report.getByText("These are today's figures, not the decision's.").waitFor();
    await page.getByRole("link", { name: "Export" }).click();
    await page.getByRole("link", { name: "Open the decision’s report" }).click();
    await report.getByRole("heading", { name: "Spring plan" }).waitFor();
  }, 90_000);
});
