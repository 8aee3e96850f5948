import { expect, it } from "vitest";
import { sqlitePlace } from "../store/places.js";
import { describeInBrowser } from "../support/browser.js";
import { eventually } from "../support/waiting.js";
import { FORMAT_1, FORMAT_2, type Recording, serve } from "./recorded.js";

/** The moderator's pages in release 1.0.0, which people may have bookmarked or sent to each other. */
const PAGES_OF_FIRST_RELEASE =
  "overview value-tree budgets projects import rules export portfolio map alternatives sensitivity decisions " +
  "people rounds reconcile reconcile/weights history";

describeInBrowser("After an upgrade", (app) => {
  /** Reloads a page of the expert whose browser was recorded, and waits until nothing is left to send. */
  async function reload(recording: Recording, role: string, screen: string) {
    const host = await serve(await recording.copyTo(sqlitePlace()));
    const { caseId, tokens } = recording.cases[0];
    const page = await app.open("", { url: host.url, path: "/healthz" });
    await page.evaluate((items) => void Object.assign(localStorage, items), recording.json("browser.json"));
    const unsent = () => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("outbox:")));
    expect(await unsent()).toHaveLength(3);
    await page.goto(`/cases/${caseId}/${screen}`);
    await eventually(async () => expect(await unsent()).toEqual([]));
    const session = await host.client(tokens[role]).join(caseId);
    return { page, session, sheet: await session.mySheet().ready() };
  }

  it("a browser sends the answers that 1.0.0 left unsent, and its topic's page leads to the interview", async () => {
    const { page, sheet } = await reload(FORMAT_1, "Planning", "judge/levels:safety");
    const safety = sheet.judgments.filter(({ matrix }) => matrix === "levels:safety");
    expect(safety).toMatchObject([
      { more: "a", less: "b", difference: "strong" },
      { more: "b", less: "c", difference: "moderate", reason: "Given offline" },
      { more: "c", less: "d", difference: "weak" },
    ]);
    await page.waitForURL(/\/judge$/);
  });

  it("a browser sends the answer, rating and conflict of interest that 1.1.0 left unsent", async () => {
    const { session, sheet } = await reload(FORMAT_2, "Health", "judge");
    expect(sheet.judgments).toContainEqual({ matrix: "levels:reach", more: "a", less: "b", difference: "moderate" });
    expect(sheet.ratings).toContainEqual({ project: "road", concern: "fit", level: "top", reason: "Given offline" });
    expect(session.conflicts).toEqual(["school"]);
  });

  it("every address of a moderator's page in 1.0.0 still leads to a page", async () => {
    const host = await serve(await FORMAT_1.copyTo(sqlitePlace()));
    const { caseId, tokens } = FORMAT_1.cases[0];
    const page = await app.open(tokens.Moderator, { url: host.url, path: `/cases/${caseId}/no-such-page` });
    const notFound = page.getByRole("heading", { name: "Nothing here" });
    // Within the app, since loading it afresh for each address would be slow.
    const visit = (screen: string) =>
      page.evaluate((path) => {
        history.pushState(null, "", path);
        dispatchEvent(new PopStateEvent("popstate"));
      }, `/cases/${caseId}/${screen}`);
    for (const screen of PAGES_OF_FIRST_RELEASE.split(" ")) {
      await notFound.waitFor();
      await visit(screen);
      await expect(notFound.waitFor({ state: "hidden" }), screen).resolves.toBeUndefined();
      await visit("no-such-page");
    }
  });
});
