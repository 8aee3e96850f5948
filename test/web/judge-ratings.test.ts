import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { keysOf } from "../../src/web/judge/ratings/level-keys.js";
import { checkScreen, describeInBrowser, PHONE } from "../support/browser.js";
import type { TestCase, TestMember } from "../support/server.js";
import {
  answerEverything,
  button,
  finished,
  goOffline,
  hasFinished,
  heading,
  interviewCase,
  readScreen,
  start,
  until,
  untilCached,
} from "./steps/answer.js";

vi.setConfig({ testTimeout: 180_000 });

const MARKUP = "<img src=x onerror=alert(1)>";

const rated = (id: string, name: string, description: string) => ({
  id,
  name,
  description,
  kind: "qualitative",
  rated: "mean",
  levels: [
    { id: "high", name: "High", description: "Among the best that the fund has seen." },
    { id: "good", name: "Good", description: "Clearly worth doing, with small gaps." },
    { id: "fair", name: "Fair", description: "Some merit, and some doubts." },
    { id: "poor", name: "Poor", description: "No case is made." },
  ],
  upper: "high",
  lower: "poor",
});

const ratedCase = () =>
  interviewCase({
    resources: [{ id: "money", budget: 100, unit: "k€" }],
    concerns: [
      rated("need", "Need", "How pressing is the problem?"),
      rated("plan", "Plan", "Will it work as described?"),
      interviewCase().concerns[0],
    ],
    projects: ["Footbridge", "Library roof", MARKUP].map((name, index) => ({
      id: `p${index + 1}`,
      code: `A-${index + 1}`,
      name,
      description: "An invented application, which sets out its aims at some length. ".repeat(index === 1 ? 40 : 2),
      links: ["https://example.org/files/application.pdf"],
      cost: { money: 40 + index },
      performance: { reach: 10 * index },
    })),
  });

/** Each as "project concern levels reason". */
async function storedRatings(theCase: TestCase, expert: TestMember): Promise<string[]> {
  const { ratings } = await theCase.read(expert, "ratings { mine { project concern levels reason } }");
  return ratings.mine
    .map(({ project, concern, levels, reason }) =>
      `${project} ${concern} ${levels.join("-") || "?"} ${reason ?? ""}`.trim(),
    )
    .sort();
}

/** Rates every project "fair" on both criteria, except as given by "project concern". */
function rateAll(theCase: TestCase, expert: TestMember, others: Record<string, string> = {}) {
  const set = ["p1", "p2", "p3"].flatMap((project) =>
    ["need", "plan"].map(
      (concern) =>
        `{ project: "${project}", concern: "${concern}", ${others[`${project} ${concern}`] ?? `levels: ["fair"]`} }`,
    ),
  );
  return theCase.mutate(expert, `rate(caseId: $caseId, set: [${set}]) { __typename }`);
}

const level = (page: Page, name: string) =>
  page.getByRole("group", { name: "Levels" }).getByText(new RegExp(`^${name}`));
const rating = (page: Page, project: string, concern: string) =>
  page.getByRole("group", { name: new RegExp(`^Rate “${project}.*” on “${concern}”`) });

it("never makes a digit stand for a level that is named by another digit", () => {
  const keysFor = (...names: string[]) =>
    keysOf({ id: "c", name: "C", levels: names.map((name) => ({ id: name, name })) });
  expect(keysFor("5 Excellent", "3", "0: none")).toEqual(["5", "3", "0"]);
  expect(keysFor("High", "Low")).toEqual(["1", "2"]);
  expect(keysFor("10", "9", "8")).toEqual([undefined, "9", "8"]);
});

describeInBrowser("an expert who rates projects", ({ host, open }) => {
  async function invited(round = `matrices: [], ratings: { scope: ALL }`) {
    const theCase = await host().importCase(ratedCase());
    await theCase.mutate(host().admin, `openRound(caseId: $caseId, ${round}) { number }`);
    return { theCase, expert: await theCase.invite("EXPERT", "Finance") };
  }

  it("goes on from the weights to one project at a time on a phone, offline too, and declares a conflict", async () => {
    const { theCase, expert } = await invited(`matrices: ["weights"], ratings: { scope: ALL }`);
    const page = await open(expert.token, { viewport: PHONE });
    await page.getByText("You say in words what matters to you, and then rate 3 projects.").waitFor();
    // Three projects take two minutes, and the weights about one.
    await page.getByText(/About [34] minutes/).waitFor();
    await start(page);
    await answerEverything(page, (name) => ({ Need: 6, Plan: 4, Reach: 1 })[name]!);
    const first = await readScreen(page);
    expect(first).toMatchObject({
      kind: "rating",
      topic: "Project 1 of 3, criterion 1 of 2",
      overflow: 0,
      allInSight: true,
    });
    expect(first.percent).toBeLessThan(45);
    const card = page.getByRole("region", { name: "The project" });
    expect((await card.innerText()).replace(/\s+/g, " ")).toMatch(
      /^A-1 Footbridge An invented.* Cost 40 k€ Reach 0 application.pdf \(example.org\)/,
    );
    expect(await card.getByRole("link").getAttribute("href")).toBe("https://example.org/files/application.pdf");
    await checkScreen(page, "judge-rating");

    await level(page, "Good").click();
    await button(page, "Hesitate").click();
    await button(page, "Reason").click();
    await page.getByLabel("Your reason").fill("Depends on the permit");
    await level(page, "Good").click();
    await level(page, "Poor").click();
    await until(() => storedRatings(theCase, expert)).toEqual([
      "p1 need good",
      "p1 plan good-poor Depends on the permit",
    ]);
    const second = await readScreen(page);
    expect(second).toMatchObject({ topic: "Project 2 of 3, criterion 1 of 2", overflow: 0, allInSight: true });
    expect(second.percent).toBeGreaterThan(first.percent + 15);
    await checkScreen(page, "judge-rating-long");

    await untilCached(page);
    await goOffline(page);
    await level(page, "High").click();
    await button(page, "Undo").click();
    await rating(page, "A-2", "Need").waitFor();
    await button(page, "Conflict of interest").click();
    await checkScreen(page, "judge-conflict-of-interest");
    await button(page, "Declare it").click();
    await page.reload();
    await heading(page, `A-3 ${MARKUP}`).waitFor();
    await button(page, "Cannot judge").click();
    await level(page, "Fair").click();
    await page.getByText("Your latest answers do not count yet").waitFor();
    await page.context().setOffline(false);
    await finished(page).waitFor();
    expect((await storedRatings(theCase, expert)).slice(2)).toEqual(["p3 need ?", "p3 plan fair"]);
    expect((await theCase.read(host().admin, "ratings { conflicts { project name } }")).ratings.conflicts).toEqual([
      { project: "p2", name: "Finance" },
    ]);
    expect(await hasFinished(theCase, expert)).toBe(true);

    await button(page, "Topics").click();
    await button(page, /^Ratings.*Done/).click();
    await checkScreen(page, "judge-ratings");
    await button(page, /^A-2 Library roof.*Conflict of interest/).click();
    await page.getByText("You have declared a conflict of interest").waitFor();
    expect(await heading(page, "Discussion").count()).toBe(0);
    await button(page, "Withdraw the declaration").click();
    await button(page, "Back to the questions").click();
    await rating(page, "A-2", "Need").waitFor();
    expect(await hasFinished(theCase, expert)).toBe(false);
  });

  it("rates in the grid by keyboard, and keeps a late rating and a reason when the round closes", async () => {
    const { theCase, expert } = await invited();
    const page = await open(expert.token);
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await start(page);
    await rating(page, "A-1", "Need").waitFor();
    await press("2");
    await button(page, "All ratings").press("Enter");
    await page.getByRole("grid").waitFor();
    await press("Tab", "1", "x", "4", "ArrowUp", "Delete", "ArrowRight", "Enter");
    await rating(page, "A-2", "Plan").waitFor();
    await press("h", "2", "3");
    await until(() => storedRatings(theCase, expert)).toEqual(["p1 need good", "p1 plan high", "p2 plan good-fair"]);
    await until(() => page.evaluate(() => document.activeElement!.ariaLabel)).toBe(
      "A-2 Library roof, Plan: Fair to Good",
    );
    await press("Control+z");
    await until(() => storedRatings(theCase, expert)).toContain("p2 plan poor");
    await checkScreen(page, "judge-rating-grid");

    await button(page, "Back to the questions").click();
    await goOffline(page);
    await level(page, "High").click();
    await rating(page, "A-2", "Need").waitFor();
    await button(page, "Reason").click();
    await page.getByLabel("Your reason").fill("Half a thought");
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await page.context().setOffline(false);
    await page.getByText("A-2 Library roof. Plan: High").waitFor();
    await page.getByRole("alert").getByText("Half a thought").waitFor();
    await theCase.mutate(host().admin, "openRound(caseId: $caseId, matrices: [], ratings: { scope: ALL }) { number }");
    await button(page, "Send them in round 2").click();
    await button(page, /^(Start|Continue)$/).click();
    await level(page, "Poor").click();
    await until(() => storedRatings(theCase, expert)).toEqual([
      "p1 need good",
      "p1 plan high",
      "p2 need poor Half a thought",
      "p2 plan high",
    ]);
  });

  it("is asked again only where the panel differed, beside its ratings, and carries anonymous ones over only when asked", async () => {
    const { theCase, expert } = await invited(`anonymous: true, matrices: [], ratings: { scope: ALL }`);
    await rateAll(theCase, expert);
    await rateAll(theCase, await theCase.invite("EXPERT", "Planning"), {
      "p1 plan": `levels: ["high"], reason: "${MARKUP}"`,
      "p3 need": `levels: ["poor"]`,
    });
    await theCase.mutate(
      host().admin,
      "closeRound(caseId: $caseId, round: 1) { number } openRound(caseId: $caseId, matrices: [], ratings: { scope: ALL }) { number }",
    );
    const page = await open(expert.token, { viewport: PHONE });
    await button(page, "Carry over my answers").waitFor();
    expect(await storedRatings(theCase, expert)).toEqual([]);
    await button(page, "Carry over my answers").click();
    await page.getByText("The panel differed on 2 of your answers.").waitFor();
    await start(page);
    expect(await readScreen(page)).toMatchObject({
      names: ["A-1 Footbridge", "Plan"],
      percent: 0,
      overflow: 0,
      allInSight: true,
    });
    expect((await page.getByRole("group", { name: "Levels" }).innerText()).replace(/\s+/g, " ")).toMatch(
      /^High .*seen\. 1 vote Good .*gaps\. Fair .* Yours · 1 vote Poor/,
    );
    await checkScreen(page, "judge-rating-later");
    await button(page, "Ratings and 1 reason").click();
    expect(await page.getByRole("dialog").innerText()).toMatch(/Rater \d: High\s+<img src=x/);
    await button(page, "Close").click();

    await button(page, "Details and discussion").click();
    await page.getByLabel("Start a discussion").fill("Is the permit granted?");
    await button(page, "Post comment").click();
    await page.getByRole("article").getByText("Is the permit granted?").waitFor();
    await checkScreen(page, "judge-project");
    await page.goBack();
    await level(page, "Good").click();
    await rating(page, "A-3", "Need").waitFor();
    expect(await hasFinished(theCase, expert)).toBe(false);
    await button(page, "Keep my ratings of this project").click();
    await finished(page).waitFor();
    expect((await storedRatings(theCase, expert)).filter((line) => !line.endsWith("fair"))).toEqual(["p1 plan good"]);
  });

  it("is previewed by a moderator, with nothing stored", async () => {
    const { theCase } = await invited();
    const moderator = await theCase.invite("MODERATOR");
    const { revision } = await theCase.read(moderator, "revision");
    const page = await open(moderator.token, { path: `/cases/${theCase.id}/preview` });
    await start(page);
    for (let rated = 0; rated < 6; rated++) await level(page, "Good").click();
    await page.getByText("This was a preview, so nothing was stored.").waitFor();
    expect(await theCase.read(moderator, "revision")).toEqual({ revision });
  });
});
