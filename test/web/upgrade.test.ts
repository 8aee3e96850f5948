import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { ROOT } from "../../scripts/build-stamp.js";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { outage } from "../support/faulty-store.js";
import { startTestServer, TestCase, type TestServer } from "../support/server.js";
import { answer, askOnly, button, heading, interviewCase, REACH, start, stored, until } from "./steps/answer.js";

const BUILD = join(ROOT, "dist/web");

/** The same app as a later release would have it: no script or style sheet keeps its name. */
function nextBuild(): string {
  const folder = scratchFolder();
  cpSync(BUILD, folder, { recursive: true, filter: (path) => !/assets.*\.(js|css|map)$/.test(path) });
  const names = readdirSync(join(BUILD, "assets")).filter((name) => /\.(js|css)$/.test(name));
  const rename = (text: string) => text.replace(/[\w.-]+-[\w-]{8}\.(js|css)\b/g, (name) => `next-${name}`);
  for (const path of ["index.html", ...names.map((name) => `assets/${name}`)]) {
    writeFileSync(join(folder, rename(path)), rename(readFileSync(join(BUILD, path), "utf8")));
  }
  return folder;
}

/** A server that can be stopped, and started on the same port and data with another build of the app. */
async function upgradableServer(webFolder = BUILD) {
  const dataFolder = scratchFolder();
  const old = await startTestServer({ dataFolder }, { webFolder });
  onTestFinished(old.stop);
  const theCase = await old.importCase(interviewCase());
  async function startNext(nextFolder = nextBuild()) {
    const next = await startTestServer({ dataFolder, port: Number(new URL(old.url).port) }, { webFolder: nextFolder });
    onTestFinished(next.stop);
    return new TestCase(next, theCase.id);
  }
  return { old, url: old.url, theCase, startNext };
}

/** Counts page loads, and refuses each of the browser's questions about leaving. */
function watch(page: Page) {
  const seen = { loads: 0, questions: 0 };
  page.on("request", (request) => request.isNavigationRequest() && seen.loads++);
  page.on("dialog", (dialog) => {
    seen.questions++;
    void dialog.dismiss();
  });
  return seen;
}

const runsNextBuild = (page: Page) => page.locator("script[src*='/next-']").waitFor({ state: "attached" });
const goTo = (page: Page, name: string) => page.getByRole("navigation").getByRole("link", { name }).click();

describeInBrowser("a page left open while the server is upgraded", ({ open }) => {
  it("keeps an expert's unsent answers through loading the new version", async () => {
    const { old, url, theCase, startNext } = await upgradableServer();
    await askOnly(theCase, REACH);
    const expert = await theCase.invite("EXPERT");
    const page = await open(expert.token, { url });
    await start(page);
    await answer(page, "Weak");
    await until(() => stored(theCase, expert)).toHaveLength(1);
    const seen = watch(page);
    await old.stop();
    await page.getByRole("status", { name: "Offline" }).waitFor();
    const pair = await answer(page, "Strong");
    await page.getByText("Offline · 1 to send").waitFor();

    // The answer is still unsent when the page reloads.
    const upgraded = await startNext();
    const { store } = (upgraded.host as TestServer).server;
    const { append } = store;
    store.append = outage;
    await button(page, "Load the new version").click();
    await runsNextBuild(page);
    store.append = append;
    await until(() => stored(upgraded, expert)).toContain(`${pair} STRONG`);
    expect(seen).toEqual({ loads: 1, questions: 0 });
  });

  it("loses none of a moderator's typing, and loads the new version when it needs a script that is gone", async () => {
    const { old, url, theCase, startNext } = await upgradableServer();
    const { token } = await theCase.invite("MODERATOR");
    const page = await open(token, { url, path: `/cases/${theCase.id}/budgets` });
    await button(page, "Edit money").click();
    const budget = page.getByRole("dialog").getByLabel("Budget", { exact: true });
    await budget.fill("77");
    const seen = watch(page);
    await old.stop();
    const upgraded = await startNext();

    await button(page, "Load the new version").click();
    await until(() => seen.questions).toBe(1);
    expect(await budget.inputValue()).toBe("77");
    await page.getByRole("dialog").getByRole("button", { name: "Save", exact: true }).click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    expect((await upgraded.read(upgraded.host.admin, "resources { budget }")).resources).toEqual([{ budget: 77 }]);
    await checkScreen(page, "upgrade-notice");

    await goTo(page, "History");
    await runsNextBuild(page);
    await heading(page, "History").waitFor();
    expect(seen).toEqual({ loads: 1, questions: 1 });
  });

  it("waits for the server, and then reloads only once if the new version lacks the script too", async () => {
    const { old, url, theCase, startNext } = await upgradableServer();
    const page = await open((await theCase.invite("MODERATOR")).token, { url, path: `/cases/${theCase.id}/budgets` });
    await heading(page, "Budgets").waitFor();
    const seen = watch(page);
    const broken = nextBuild();
    const assets = join(broken, "assets");
    for (const name of readdirSync(assets)) if (name.startsWith("next-history-")) rmSync(join(assets, name));
    await old.stop();
    await goTo(page, "History");
    await page.getByText("This screen needs the server, which cannot be reached").waitFor();
    await startNext(broken);
    await page.getByText("This screen could not be fetched from the server").waitFor();
    await checkScreen(page, "missing-script");
    expect(seen.loads).toBe(1);
  });

  it("is reloaded by the server's stand-in for the script if, like release 1.0.0, it does nothing itself", async () => {
    const former = scratchFolder();
    mkdirSync(join(former, "assets"));
    writeFileSync(join(former, "index.html"), "<title>Birnam</title>");
    const { old, url, theCase, startNext } = await upgradableServer(former);
    const page = await open((await theCase.invite("MODERATOR")).token, { url, path: `/cases/${theCase.id}/budgets` });
    await old.stop();
    await startNext(BUILD);
    // As a build by Vite does it: first the style sheet, and only then the script.
    await page.evaluate(`{
      const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: "/assets/budgets-0ldBuild.css" });
      link.onload = () => import("/assets/budgets-0ldBuild.js");
      document.head.append(link);
    }`);
    await heading(page, "Budgets").waitFor();
  });
});
