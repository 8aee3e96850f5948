import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { callsOn, ratedCase } from "../ratings/rated-case.js";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";
import { moderate, PATIENT } from "./steps/moderate.js";

vi.setConfig({ testTimeout: 180_000 });

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const figure = (page: Page, name: string) => page.getByRole("group", { name });

describeInBrowser("a moderator's ratings in the browser", (app) => {
  it("orders the example by what is at stake, agrees a rating, and asks again about the rest", async () => {
    const { theCase, page, saved } = await moderate(app, example("research-fund"), "reconcile/ratings");
    const { admin, call, ratings } = callsOn(theCase);
    const { projects } = await theCase.query(
      admin,
      "ratingStakes(caseId: $caseId) { projects { project name couldChange } }",
    );
    const decisive = projects.filter(({ couldChange }) => couldChange);
    expect(decisive.length).toBeGreaterThan(1);
    await figure(page, "Projects to discuss").getByText(String(decisive.length), { exact: true }).waitFor();
    const listed = await page.getByRole("rowheader").getByRole("link").allInnerTexts();
    expect(listed.slice(0, decisive.length)).toEqual(decisive.map(({ name }) => name));
    await page.getByText(/Statistician is consistently harsher/).waitFor();
    await figure(page, "Ratings in round 1").getByText("207 of 216").waitFor();
    await checkScreen(page, "ratings");

    await link(page, "Start the discussion").click();
    await page.getByRole("heading", { name: decisive[0].name }).waitFor();
    await page.getByLabel("Comment on this project").fill("<b>Is the gap local?</b>");
    const asksBeforeReload = `!dispatchEvent(new Event("beforeunload", { cancelable: true }))`;
    await page.waitForFunction(asksBeforeReload);
    await button(page, "Post comment").click();
    await page.getByRole("article").getByText("<b>Is the gap local?</b>").waitFor();
    await page
      .getByText(/ratings from round 1, pooled to .* points/)
      .first()
      .waitFor();
    await checkScreen(page, "ratings-project");
    await figure(page, "Agree a level on Need").getByRole("button", { name: "Clear" }).click();
    await page.getByText("Agreed: Clear.").waitFor();
    expect((await saved()).projects.find(({ id }) => id === decisive[0].project).performance.need).toBe("clear");

    await link(page, "All ratings").click();
    await page.getByRole("tab", { name: "Raters" }).click();
    await page.getByRole("region", { name: "Conflicts of interest" }).getByText("Hospital consultant").waitFor();
    await checkScreen(page, "ratings-raters");
    await call(admin, "closeRound", "round: 1");
    await link(page, "Ask again").click();
    await page.getByLabel("Only those that could change the portfolio").check();
    await page.getByText(/^\d+ ratings of \d+ projects?\.$/).waitFor();
    await checkScreen(page, "ratings-next-round");
    await button(page, "Open the round").click();
    await expect
      .poll(async () => (await ratings(admin, "assignment { round scope }")).assignment, PATIENT)
      .toEqual({ round: 2, scope: "LISTED" });
  });

  it("sets up a rated criterion, a project's links and its raters, and follows the ratings as they arrive", async () => {
    const file = ratedCase(4);
    for (const concern of file.concerns) delete concern.rated;
    for (const project of file.projects) project.performance = { fit: "good", need: "fair" };
    const { theCase, page, saved } = await moderate(app, file, "value-tree?concern=fit");
    const { admin, ratings } = callsOn(theCase);
    const experts = [
      await theCase.invite("EXPERT", "Nurse", 'group: "Clinicians"'),
      await theCase.invite("EXPERT", "Economist"),
    ];
    await page.getByLabel("The panel, by its middle rating").check();
    await page.getByText(/count as agreed, so the panel is not asked/).waitFor();
    await checkScreen(page, "ratings-criterion");
    await button(page, "Save").click();
    await expect.poll(async () => (await saved()).concerns[0].rated, PATIENT).toBe("median");

    await page.goto(`/cases/${theCase.id}/projects?project=p0`);
    await page.getByLabel("Code", { exact: true }).fill("A-1");
    await page.getByLabel("Links to documents").fill("javascript:alert(1)");
    await page.getByText(/is not a web address/).waitFor();
    await page.getByLabel("Links to documents").fill("https://example.org/a\n\nhttp://example.org/b");
    await button(page, "Save").click();
    await expect
      .poll(async () => (await saved()).projects[0], PATIENT)
      .toMatchObject({ code: "A-1", links: ["https://example.org/a", "http://example.org/b"] });

    await link(page, "Project ratings").click();
    await button(page, "Ask the panel instead").click();
    await button(page, "Delete and ask the panel").click();
    await figure(page, "Ratings in round 1").getByText("0 of 8").waitFor();
    await page.getByRole("tab", { name: "Raters" }).click();
    await button(page, "Choose raters").click();
    await page.getByLabel("Match projects to experts by tag or group").check();
    for (const [label, option] of [
      ["Projects tagged", "even"],
      ["Go to", "Clinicians"],
    ]) {
      await page.getByRole("dialog").locator("label", { hasText: label }).click();
      await page.getByRole("option", { name: option }).click();
      await page.keyboard.press("Tab");
    }
    await page.getByText("2 projects are matched with nobody.").waitFor();
    await checkScreen(page, "ratings-rule");
    await button(page, "Save").click();
    await page.getByRole("tab", { name: "Projects" }).click();
    await page
      .getByRole("row", { name: /Project 1.*No raters/ })
      .getByRole("link")
      .click();
    await page.locator("label", { hasText: "Asked in round 1" }).click();
    await page.getByRole("option", { name: "Economist" }).click();
    await page.getByText("Chosen by hand.").waitFor();
    expect((await ratings(admin, "projects { raters }")).projects.map(({ raters }) => raters)).toEqual([
      [experts[0].id],
      [experts[1].id],
      [experts[0].id],
      [],
    ]);

    await link(page, "All ratings").click();
    await page.getByText("4 projects are not yet.").waitFor();
    const sheet = await (await experts[0].join()).mySheet().ready();
    for (const [index, level] of ["top", "good", ["none", "fair"], "none"].entries())
      void sheet.rate({ project: `p${index}`, concern: "fit", level: level as any });
    await page.getByRole("row", { name: /Project 2.*None to Fair/ }).waitFor();
    await page.getByText("No project’s ratings could change the portfolio by themselves.").waitFor();
  });
});
