import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";

vi.setConfig({ testTimeout: 180_000 });

const MARKUP = '<img src=x onerror="throw 1"> & Co';
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const rowOf = (page: Page, name: string) => page.getByRole("listitem").filter({ hasText: name });

describeInBrowser("a moderator's people and history", ({ host, open }) => {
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
