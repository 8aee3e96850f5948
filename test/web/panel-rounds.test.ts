import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";
import { answerEverything, interviewCase, start } from "./steps/answer.js";

vi.setConfig({ testTimeout: 180_000 });

const WORTH: Record<string, number> = { A: 3, B: 2, C: 1, D: 0, Reach: 2, Fit: 1 };
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const rowOf = (page: Page, name: string) => page.getByRole("listitem").filter({ hasText: name });
const figure = (page: Page, name: string, text: string) =>
  page.getByRole("group", { name, exact: true }).getByText(text, { exact: true }).waitFor();

describeInBrowser("a moderator's rounds", ({ host, open }) => {
  it("sets up a round for a panel of sixty, sees who is late, and is told so on closing", async () => {
    const panel = Array.from({ length: 60 }, (_, index) => ({
      id: `r${index + 1}`,
      name: `Reviewer ${index + 1}`,
      group: index < 12 ? "Finance" : "Operations",
    }));
    const theCase = await host().importCase({ ...example("panel"), panel, agreed: undefined });
    const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
      path: `/cases/${theCase.id}/rounds`,
    });
    const browser = await page.context().newCDPSession(page);
    await browser.send("Emulation.setTimezoneOverride", { timezoneId: "Asia/Tokyo" });
    await page
      .getByRole("region", { name: "Before you invite experts" })
      .getByRole("checkbox", { name: "Blind" })
      .click();
    await page.getByText("Blind, named").waitFor();
    const experts = [];
    for (const id of ["r1", "r2", "r3"]) experts.push(await theCase.link(id));
    await page.getByText("Before you invite experts").waitFor({ state: "hidden" });

    await button(page, "Set up round 1").click();
    const form = page.getByRole("dialog");
    expect(await form.getByRole("checkbox", { name: "Blind" }).isDisabled()).toBe(true);
    await form.getByLabel("Deadline", { exact: true }).fill("2001-01-01T09:00");
    await form.getByText("Choose a time in the future.").waitFor();
    await form.getByLabel("Deadline", { exact: true }).fill("2099-03-02T09:00");
    await form.getByRole("checkbox", { name: "Close the round at the deadline" }).check();
    await form.getByRole("radio", { name: "Give topics to chosen experts or groups" }).check();
    await form.getByLabel("Weights", { exact: true }).first().click();
    await page.getByRole("option", { name: "Finance (12 experts)" }).click();
    await form.getByRole("heading", { name: "Who judges them" }).click();
    await form
      .getByRole("status")
      .getByText(/^\d+ to \d+ minutes$/)
      .waitFor();
    await checkScreen(page, "rounds-chosen");
    await button(page, "Save").click();
    await page.getByRole("row", { name: /^Weights 12 0/ }).waitFor();
    await page.getByText(/2 March 2099.*09:00 GMT\+9.*closes by itself/).waitFor();
    expect((await theCase.read(host().admin, "round { deadline }")).round.deadline).toBe("2099-03-02T00:00:00.000Z");

    await button(page, "Set up round 1").click();
    await form.getByRole("radio", { name: "Share the topics out" }).check();
    await form.getByLabel("Opinions on each topic").fill("4");
    const forecast = await form.locator('[role="status"][aria-busy="false"] b').innerText();
    await button(page, "Save").click();
    await page.getByRole("row", { name: /^Weights 60 0/ }).waitFor();
    await figure(page, "Time for an expert", forecast);

    for (const expert of experts.slice(0, 2))
      await theCase.mutate(expert, "finishRound(caseId: $caseId, round: 1) { number }");
    await theCase.mutate(experts[2], "startRound(caseId: $caseId, round: 1) { number }");
    await figure(page, "Turnout", "1 started");
    await figure(page, "Finished", "2 of 60");
    await checkScreen(page, "rounds-sixty");
    await page.getByLabel("Show").selectOption("Finished (2)");
    expect(await page.getByRole("list", { name: "Progress of the experts" }).getByRole("listitem").count()).toBe(2);
    await button(page, "Close round 1").click();
    await form.getByText("58 of 60 have not finished").waitFor();
    expect(await form.innerText()).toMatch(/Started: Reviewer 3\s+Not opened: Reviewer 4, .* Reviewer 60\s/);
    await checkScreen(page, "rounds-close");
  });

  it("previews the interview without storing anything, and sees the minutes that the expert is told", async () => {
    const theCase = await host().importCase(interviewCase());
    const expert = await theCase.invite("EXPERT", "Finance");
    const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
      path: `/cases/${theCase.id}/rounds`,
    });
    const before = await theCase.read(host().admin, "revision");
    await page.getByRole("link", { name: "Preview" }).click();
    await start(page);
    await checkScreen(page, "rounds-preview");
    await answerEverything(page, (name) => WORTH[name] ?? 0);
    await page.getByRole("link", { name: "Leave the preview" }).click();
    await rowOf(page, "Finance").getByText("Not opened").waitFor();
    expect(await theCase.read(host().admin, "revision")).toEqual(before);

    const own = await open(expert.token, { path: `/cases/${theCase.id}/judge` });
    await rowOf(page, "Finance").getByText("Started").waitFor();
    const told =
      /About (\d+)/.exec(await own.getByText(/^(About \d+ minutes?|Under a minute)\.$/).innerText())?.[1] ?? 1;
    await rowOf(page, "Finance").getByText(`About ${told} min left`).waitFor();
  });

  it("follows two experts live through a blind round and an anonymous one", async () => {
    const theCase = await host().importCase();
    const [finance, safety] = [await theCase.invite("EXPERT", "Finance"), await theCase.invite("EXPERT", "Safety")];
    const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
      path: `/cases/${theCase.id}/rounds`,
    });
    await button(page, "Set up round 1").click();
    await page.getByRole("checkbox", { name: "Blind" }).check();
    await button(page, "Save").click();
    await page.getByText("Blind, named").waitFor();

    const history = { path: `/cases/${theCase.id}/history?kind=judgment` };
    const [financePage, safetyPage] = [await open(finance.token, history), await open(safety.token, history)];
    await figure(page, "Experts online", "2");
    await theCase.judge(finance, "levels:reach", [
      ["a", "b", "WEAK"],
      ["a", "c", "STRONG"],
    ]);
    await theCase.judge(safety, "levels:reach", [
      ["a", "b", "STRONG"],
      ["a", "c", "STRONG"],
    ]);
    await page.getByRole("row", { name: /^Reach: levels 2 2 .*%/ }).waitFor();
    await theCase.judge(safety, "levels:reach", [["a", "d", "WEAK"]]);
    await rowOf(page, "Safety").getByRole("link", { name: "Reach: levels" }).waitFor();
    expect(await rowOf(page, "Finance").innerText()).toMatch(/^Finance\s+Online\s+Started\s+About 1 min left$/);
    await button(financePage, "Show the latest").click();
    await rowOf(financePage, "Finance").first().waitFor();
    expect(await rowOf(financePage, "Safety").count()).toBe(0);

    await page.goto(`/cases/${theCase.id}/reconcile/levels%3Areach`);
    await page.getByText("Close the blind round before accepting").waitFor();
    expect(await button(page, "Accept the proposal").isDisabled()).toBe(true);
    await page.getByRole("link", { name: "Rounds" }).click();
    await button(page, "Close round 1").click();
    await button(page, "Close the round").click();
    await button(page, "Open round 2").click();
    await button(safetyPage, "Show the latest").click();
    await rowOf(safetyPage, "Finance").first().waitFor();

    await page.getByRole("checkbox", { name: "Anonymous" }).check();
    await page.getByText("can be recognised").waitFor();
    await page.getByRole("checkbox", { name: "Leave out settled pairs" }).check();
    await page.getByRole("checkbox", { name: "Ask about every topic" }).uncheck();
    await button(page, "Untick all").click();
    expect(await button(page, "Open the round").isDisabled()).toBe(true);
    await page.getByRole("checkbox", { name: "Reach: levels" }).check();
    await checkScreen(page, "rounds-open");
    await button(page, "Open the round").click();
    await page.getByText(/Blind, anonymous.*1 settled pair left out/).waitFor();
    await theCase.judge(safety, "levels:reach", [["a", "b", "WEAK"]]);
    await page.getByRole("row", { name: /^Reach: levels 2 2 .*100% .* 1 changed$/ }).waitFor();
    await page.getByRole("row", { name: /^Round 2 0 of 2 .*100% 1 0 1 / }).waitFor();
    expect(await page.getByRole("main").innerText()).not.toMatch(/Finance|Safety/);
    await checkScreen(page, "rounds-anonymous");
    // An alias that appeared as someone was invited would be known to be theirs.
    await theCase.invite("EXPERT", "Legal");
    await figure(page, "Turnout", "2 not opened");
    expect(await page.getByRole("main").innerText()).not.toMatch(/Legal|Not yet answered/);
    await page.getByRole("link", { name: "Round 1" }).click();
    await page.getByRole("row", { name: "Round 2 Still open" }).waitFor();

    await button(page, "Close round 2").click();
    await button(page, "Close the round").click();
    await button(page, "Open round 3").click();
    await page.getByRole("checkbox", { name: "Anonymous" }).uncheck();
    await page.getByText("Anonymous answers are not carried").waitFor();
    await page.getByRole("checkbox", { name: "Start empty" }).check();
    await button(page, "Open the round").click();
    await figure(page, "Turnout", "3 not opened");
    await page.getByRole("row", { name: /^Round 2 0 of 3 .*100% 1 0 1 / }).waitFor();

    await page.goto(`/cases/${theCase.id}/reconcile/levels%3Areach`);
    await page.getByText("No answers in round 3").waitFor();
    await page.getByLabel("Answers from").selectOption("1");
    await page.getByRole("button", { name: /^A and B 2 steps apart/ }).waitFor();
    await page.getByText("the scale is only a placeholder").waitFor();

    // Choices made for one round are not put to the next, where they might drop another moderator's anonymity.
    const closeRound = (round: number) =>
      theCase.mutate(host().admin, `closeRound(caseId: $caseId, round: ${round}) { number }`);
    await closeRound(3);
    await page.getByRole("link", { name: "Rounds" }).click();
    await button(page, "Open round 4").click();
    await theCase.mutate(host().admin, "openRound(caseId: $caseId, anonymous: true) { number }");
    await closeRound(4);
    await page.getByText("Round 4 has begun in the meantime").waitFor();
    expect(await button(page, "Open the round").isDisabled()).toBe(true);
  });
});
