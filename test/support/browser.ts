import { mkdirSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { describeWith, findProgram } from "./needs.js";
import { type TestServer, useServer } from "./server.js";

export const DESKTOP = { width: 1360, height: 900 };
export const PHONE = { width: 390, height: 844 };

export const CHROMIUM =
  process.env.CHROMIUM ?? findProgram("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");

export interface WebApp {
  host(): TestServer;
  /** Opens an invitation link in a browser context of its own. The test fails if the page throws or leaves the host. */
  open(
    token: string,
    options?: { path?: string; viewport?: typeof DESKTOP; url?: string; hasTouch?: boolean; timezoneId?: string },
  ): Promise<Page>;
}

/** A suite with a real server and a real browser. `npm test` builds the app first. */
export function describeInBrowser(title: string, suite: (app: WebApp) => void): void {
  describeWith("Chromium", CHROMIUM, title, () => {
    const host = useServer();
    let browser: Browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
    });
    afterAll(() => browser?.close());
    suite({ host, open: (token, options) => openLink(browser, options?.url ?? host().url, token, options) });
  });
}

async function openLink(
  browser: Browser,
  url: string,
  token: string,
  { path = "", viewport = DESKTOP, hasTouch = false, timezoneId = undefined } = {},
) {
  // Going straight to a screen, as in a browser that has opened the link before, saves loading the app twice.
  const localStorage = path === "" ? [] : [{ name: "birnam:links", value: JSON.stringify([{ token }]) }];
  const storageState = { cookies: [], origins: [{ origin: url, localStorage }] };
  const context = await browser.newContext({
    viewport,
    hasTouch,
    timezoneId,
    storageState,
    baseURL: url,
    reducedMotion: "reduce",
  });
  context.setDefaultTimeout(30_000);
  const faults: string[] = [];
  context.on("weberror", (fault) => faults.push(fault.error().stack ?? fault.error().message));
  context.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  context.on("request", (request) => {
    const address = request.url();
    if (!address.startsWith(url) && !/^(blob|data):/.test(address)) faults.push(`Loaded from elsewhere: ${address}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(path || `/join#${token}`);
  await page.waitForURL(({ pathname }) => pathname !== "/join");
  return page;
}

async function seriousFindings(page: Page, options: axe.RunOptions = {}): Promise<string[]> {
  const run = (given: axe.RunOptions) => (globalThis as any).axe.run({ ...given, resultTypes: ["violations"] });
  const { violations } = await page.evaluate(run, options);
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}

async function setColourScheme(page: Page, colorScheme: "light" | "dark"): Promise<void> {
  await page.emulateMedia({ colorScheme });
  // Otherwise axe would measure colours that are half-way from one scheme to the other.
  await page.evaluate(() => {
    for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
  });
}

/**
 * Checks the screen as it stands: no serious accessibility finding, enough contrast in dark mode too, and no sideways
 * scrolling on a phone. With BIRNAM_SCREENSHOTS set to a folder, it also saves the screen at both widths, in the
 * scheme that BIRNAM_SCREENSHOTS_SCHEME names (light or dark).
 */
export async function checkScreen(page: Page, name: string): Promise<void> {
  if (await page.evaluate(() => !("axe" in globalThis))) await page.evaluate(axe.source);
  expect(await seriousFindings(page), `accessibility of ${name}`).toEqual([]);
  await setColourScheme(page, "dark");
  expect(await seriousFindings(page, { runOnly: ["color-contrast"] }), `${name} in dark mode`).toEqual([]);
  if (process.env.BIRNAM_SCREENSHOTS_SCHEME !== "dark") await setColourScheme(page, "light");

  const folder = process.env.BIRNAM_SCREENSHOTS;
  const original = page.viewportSize() ?? DESKTOP;
  for (const [width, viewport] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
    await page.setViewportSize(viewport);
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await expect.poll(overflow, { timeout: 10_000, message: `${name} on a ${width}` }).toBeLessThanOrEqual(0);
    if (folder === undefined) continue;
    mkdirSync(folder, { recursive: true });
    await page.evaluate(() => scrollTo(0, 0));
    await page.screenshot({ path: join(folder, `${name}-${width}.png`), fullPage: true, animations: "disabled" });
  }
  await page.setViewportSize(original);
  if (process.env.BIRNAM_SCREENSHOTS_SCHEME === "dark") await setColourScheme(page, "light");
}
