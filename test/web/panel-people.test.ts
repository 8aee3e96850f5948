import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";

vi.setConfig({ testTimeout: 180_000 });

const MARKUP = '<img src=x onerror="throw 1"> & Co';
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const rowOf = (page: Page, name: string) => page.getByRole("listitem").filter({ hasText: name });
const figure = (page: Page, name: string, text: string) =>
  page.getByRole("group", { name, exact: true }).getByText(text, { exact: true }).waitFor();

describeInBrowser("a moderator's people, rounds and history", ({ host, open }) => {
  it("invites an expert, copies the link with no clipboard API, then renames, weighs, revokes and lets in again", async () => {
    const theCase = await host().importCase(example("panel"));
    const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
      path: `/cases/${theCase.id}/people`,
    });
    await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
    await button(page, "Invite someone").click();
    await page.getByLabel("Name", { exact: true }).fill("  ");
    await page.getByLabel("The link expires").selectOption("In 7 days");
    await button(page, "Make their link").click();
    await page.getByRole("alert").getByText("must not be empty").waitFor();
    await checkScreen(page, "people-invite");
    await page.getByLabel("Name", { exact: true }).fill(MARKUP);
    await button(page, "Make their link").click();

    const link = await page.getByRole("textbox", { name: "Their link" }).inputValue();
    const email = (await page.getByRole("link", { name: "Open an e-mail" }).getAttribute("href")) ?? "";
    expect(decodeURIComponent(email.split("&body=")[1] ?? "")).toContain(`Dear ${MARKUP},`);
    expect(decodeURIComponent(email)).toContain(`\r\n${link}\r\n`);
    await button(page, "Copy link").click();
    await page.getByText("Copied.").waitFor();
    await checkScreen(page, "people-link");
    await button(page, "Done").click();

    const expert = await open(link.split("#")[1] ?? "");
    await rowOf(page, MARKUP).getByText("Online").waitFor();
    await checkScreen(page, "people");
    await button(page, `More for ${MARKUP}`).click();
    await page.getByRole("menuitem", { name: "Change name or weight" }).click();
    const name = page.getByLabel("Name", { exact: true });
    await name.fill("");
    await name.press("Control+v");
    expect(await name.inputValue()).toBe(link);
    await name.fill("Safety");
    await page.getByLabel("Weight", { exact: true }).fill("2.5");
    await button(page, "Save").click();
    await rowOf(page, "Safety").getByText("Weight 2.5 · Link works until").waitFor();
    await button(page, "More for Safety").and(page.locator(":focus")).waitFor();
    const { members } = await theCase.read(host().admin, "members { links { createdAt expiresAt } }");
    const { createdAt, expiresAt } = members.at(-1).links[0];
    expect((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000).toBeCloseTo(7, 2);

    await button(page, "More for Safety").click();
    await page.getByRole("menuitem", { name: "Revoke access" }).click();
    await button(page, "Revoke access").click();
    await expert.getByText("This link is not valid").waitFor();
    await button(page, "Links of Safety").click();
    await button(page, "Make a new link").click();
    const again = host().client(
      (await page.getByRole("textbox", { name: "Their link" }).inputValue()).split("#")[1] ?? "",
    );
    expect(await theCase.read(again, "you { name }")).toEqual({ you: { name: "Safety" } });
    await button(page, "Done").click();
    await button(page, "Links of Safety").click();
    await checkScreen(page, "people-links");
    await button(page, "Revoke").click();
    await page.getByText("They have no link").waitFor();
    await expect(theCase.read(again, "name")).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
  });

  it("follows two experts live through a blind round and an anonymous one", async () => {
    const theCase = await host().importCase();
    const [finance, safety] = [await theCase.invite("EXPERT", "Finance"), await theCase.invite("EXPERT", "Safety")];
    const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
      path: `/cases/${theCase.id}/rounds`,
    });
    await button(page, "Set up round 1").click();
    await page.getByRole("checkbox", { name: "Blind" }).check();
    await button(page, "Set up the round").click();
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
    await figure(page, "Agreement", "75%");
    await theCase.judge(safety, "levels:reach", [["a", "d", "WEAK"]]);
    await rowOf(page, "Safety").getByRole("link", { name: "Reach: levels" }).waitFor();
    expect(await rowOf(page, "Finance").innerText()).toMatch(/^Finance\s+Online\s+2 of 9 pairs$/);
    await button(financePage, "Show the latest").click();
    await rowOf(financePage, "Finance").first().waitFor();
    expect(await rowOf(financePage, "Safety").count()).toBe(0);

    await page.goto(`/cases/${theCase.id}/reconcile/levels%3Areach?tab=proposal`);
    await page.getByText("Close the blind round before adopting").waitFor();
    expect(await button(page, "Adopt the whole proposal").isDisabled()).toBe(true);
    await page.getByRole("link", { name: "Rounds" }).click();
    await button(page, "Close round 1").click();
    await button(page, "Close the round").click();
    await button(page, "Open round 2").click();
    await button(safetyPage, "Show the latest").click();
    await rowOf(safetyPage, "Finance").first().waitFor();

    await page.getByRole("checkbox", { name: "Anonymous" }).check();
    await page.getByText("can be recognised").waitFor();
    await page.getByRole("checkbox", { name: "Leave out settled pairs" }).check();
    await page.getByRole("checkbox", { name: "Ask about every matrix" }).uncheck();
    expect(await button(page, "Open the round").isDisabled()).toBe(true);
    await page.getByRole("checkbox", { name: "Reach: levels" }).check();
    await checkScreen(page, "rounds-open");
    await button(page, "Open the round").click();
    await page.getByText(/Blind, anonymous.*1 settled pair left out/).waitFor();
    await theCase.judge(safety, "levels:reach", [["a", "b", "WEAK"]]);
    await page.getByRole("row", { name: "Reach: levels 100% 75% 1 of 5, by 2 steps" }).waitFor();
    await page.getByRole("row", { name: "Round 2 100% 1 of 5, by 2 steps 1 matrix" }).waitFor();
    expect(await page.getByRole("main").innerText()).not.toMatch(/Finance|Safety/);
    await checkScreen(page, "rounds-anonymous");
    // An alias that appeared as someone was invited would be known to be theirs.
    await theCase.invite("EXPERT", "Legal");
    await figure(page, "Experts with answers", "2 of 3");
    expect(await page.getByRole("list", { name: "Progress of the experts" }).getByRole("listitem").count()).toBe(2);
    await page.getByRole("link", { name: "Round 1" }).click();
    await page.getByRole("row", { name: "Round 2 Still open" }).waitFor();

    await button(page, "Close round 2").click();
    await button(page, "Close the round").click();
    await button(page, "Open round 3").click();
    await page.getByRole("checkbox", { name: "Anonymous" }).uncheck();
    await page.getByText("Anonymous answers are not carried").waitFor();
    await page.getByRole("checkbox", { name: "Start empty" }).check();
    await button(page, "Open the round").click();
    await figure(page, "Experts with answers", "0 of 3");
    await page.getByRole("row", { name: "Round 2 100% 1 of 5, by 2 steps 1 matrix" }).waitFor();

    await page.goto(`/cases/${theCase.id}/reconcile/levels%3Areach`);
    await page.getByText("No answers in round 3").waitFor();
    await page.getByLabel("Answers from").selectOption("1");
    await page.getByRole("button", { name: /^A over B.*50% agreement/ }).waitFor();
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
    await page.getByLabel("Matrix").selectOption("Weights");
    await page.getByText(`Reason: ${MARKUP}`).waitFor();
    expect(await entries.count()).toBe(1);
    await page.getByLabel("Kind of change").selectOption("Scores");
    await page.getByText("No changes to show").waitFor();
  });
});
