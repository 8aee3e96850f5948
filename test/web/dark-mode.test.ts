import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { openCase, town } from "./steps/dashboard.js";

/** Whether the page and its text are light or dark, by their green channel. */
const shades = (page: Page) =>
  page.evaluate(() => {
    const { backgroundColor, color } = getComputedStyle(document.body);
    const shade = (rgb: string) => (Number(rgb.match(/\d+/g)![1]) < 128 ? "dark" : "light");
    return { page: shade(backgroundColor), text: shade(color), isOpaque: !backgroundColor.startsWith("rgba") };
  });

describeInBrowser("dark mode", (app) => {
  it("follows the system, before any script has run too, and prints light", async () => {
    const { page } = await openCase(app, town(), "VIEWER");
    await page.getByRole("heading", { level: 1 }).waitFor();
    expect(await shades(page)).toMatchObject({ page: "light", text: "dark" });
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await shades(page)).toEqual({ page: "dark", text: "light", isOpaque: true });
    await page.emulateMedia({ media: "print" });
    expect(await shades(page)).toMatchObject({ text: "dark" });

    const context = await page.context().browser()!.newContext({ colorScheme: "dark", serviceWorkers: "block" });
    const unstarted = await context.newPage();
    await unstarted.route("**/*.js", (route) => route.abort());
    await unstarted.goto(app.host().url);
    expect(await shades(unstarted)).toEqual({ page: "dark", text: "light", isOpaque: true });
    await context.close();
  });
});
