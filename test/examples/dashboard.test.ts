import { join } from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { expect, it, onTestFinished } from "vitest";
import { CHROMIUM, checkScreen } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { describeWith } from "../support/needs.js";
import { smallCase, startTestServer } from "../support/server.js";

const ROOT = join(import.meta.dirname, "../..");
const MARKUP = "<img src=x onerror=alert(1)>";

/** Bundles the dashboard, serves it on an origin of its own, and gives that origin. */
async function serveDashboard(): Promise<string> {
  const config = {
    root: join(ROOT, "examples/dashboard"),
    logLevel: "error" as const,
    resolve: { alias: { "birnam/client": join(ROOT, "src/client/index.ts") } },
    build: { outDir: scratchFolder() },
    preview: { host: "127.0.0.1", port: 0 },
  };
  await build(config);
  const site = await preview(config);
  onTestFinished(() => site.close());
  return new URL(site.resolvedUrls!.local[0]).origin;
}

describeWith("Chromium", CHROMIUM, "the example dashboard", () => {
  it("shows the portfolio as text, follows it, and never passes an old one off as live", async () => {
    const origin = await serveDashboard();
    const settings = { dataFolder: scratchFolder(), allowedOrigins: [origin] };
    let host = await startTestServer(settings);
    onTestFinished(() => host.stop());
    const file = smallCase();
    file.projects[0].name = MARKUP;
    const theCase = await host.importCase(file);
    const viewer = await theCase.invite("VIEWER");

    const browser = await chromium.launch({ executablePath: CHROMIUM });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const shows = (text: string | RegExp) => page.getByText(text).waitFor();
    const row = (name: string) => page.getByRole("row", { name });
    await page.goto(`${origin}/#${host.url}/join#${viewer.token}`);
    await row(`${MARKUP} In`).getByRole("button", { name: "Why?" }).click();
    await shows("Leaving it out would lose 0.05.");
    await shows(/^Provisional: The best portfolio is worth 0.5$/);
    expect(await page.locator("img").count()).toBe(0);
    await checkScreen(page, "example-dashboard");

    await theCase.judge(host.admin, "weights", [["fit", "reach", "STRONG"]]);
    await row(`${MARKUP} Out`).waitFor();
    await page.getByLabel("What if the budget were").fill("20");
    await page.keyboard.press("Enter");
    await row("money 20 20").waitFor();

    await host.stop();
    await shows("may be out of date");
    host = await startTestServer({ ...settings, port: Number(new URL(host.url).port) });
    await page.getByText("may be out of date").waitFor({ state: "hidden" });

    await theCase.mutate(host.admin, `revokeAccess(caseId: $caseId, member: "${viewer.id}") { id }`);
    await shows("This link is not valid");
    expect(await page.getByRole("table").count()).toBe(0);
  });
});
