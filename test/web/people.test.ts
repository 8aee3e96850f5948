import { readFile } from "node:fs/promises";
import { parse } from "csv-parse/sync";
import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { call, mailScene, membersIn, queueEmptied } from "../cases/mail/scene.js";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";
import { smtpError } from "../support/smtp.js";

vi.setConfig({ testTimeout: 300_000 });

const MARKUP = '<img src=x onerror="throw 1"> & Co';
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const rowOf = (page: Page, name: string) =>
  page.getByRole("list", { name: "Members" }).getByRole("listitem").filter({ hasText: name });

async function choose(page: Page, name: string, item: string) {
  await button(page, `More for ${name}`).click();
  await page.getByRole("menuitem", { name: item }).click();
}

describeInBrowser("a moderator's people", ({ host, open }) => {
  it("invites an expert, copies the link with no clipboard API, then renames, weighs, revokes and lets in again", async () => {
    const theCase = await host().importCase(example("panel"));
    const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
      path: `/cases/${theCase.id}/people`,
    });
    await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
    await button(page, "Invite people").click();
    await page.getByLabel("Names and addresses").fill("  ");
    await page.getByLabel("The link expires").selectOption("In 7 days");
    expect(await button(page, "Make their link").isDisabled()).toBe(true);
    await page.getByLabel("Names and addresses").fill(`${MARKUP}\tco@example.org`);
    await button(page, "Make their link").click();

    const link = await page.getByRole("textbox", { name: "Their link" }).inputValue();
    const email = (await page.getByRole("link", { name: "Open an e-mail" }).getAttribute("href")) ?? "";
    expect(email).toMatch(/^mailto:co@example\.org\?/);
    expect(decodeURIComponent(email.split("&body=")[1] ?? "")).toContain(`Dear ${MARKUP},`);
    expect(decodeURIComponent(email)).toContain(`\r\n${link}\r\n`);
    await button(page, "Copy link").click();
    await page.getByText("Copied.").waitFor();
    await checkScreen(page, "people-link");
    await button(page, "Done").click();

    const expert = await open(link.split("#")[1] ?? "");
    await rowOf(page, MARKUP).getByText("Online").waitFor();
    await choose(page, MARKUP, "Change details");
    const name = page.getByLabel("Name", { exact: true });
    await name.fill("");
    await name.press("Control+v");
    expect(await name.inputValue()).toBe(link);
    await name.fill("  ");
    await button(page, "Save").click();
    await page.getByRole("alert").getByText("must not be empty").waitFor();
    await name.fill("Safety");
    await page.getByLabel("Weight", { exact: true }).fill("2.5");
    await button(page, "Save").click();
    await rowOf(page, "Safety").getByText("Weight 2.5 · Link works until").waitFor();
    await button(page, "More for Safety").and(page.locator(":focus")).waitFor();
    const { createdAt, expiresAt } = (await membersIn(theCase, "links { createdAt expiresAt }")).at(-1).links[0];
    expect((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000).toBeCloseTo(7, 2);

    await button(expert, "Safety: account").click();
    await expert.getByRole("menuitem", { name: "Change your name" }).click();
    await expert.getByLabel("Name", { exact: true }).fill("Site safety");
    await button(expert, "Save").click();
    await rowOf(page, "Site safety").getByText("Invited as Safety").waitFor();

    await choose(page, "Site safety", "Revoke access");
    await button(page, "Revoke access").click();
    await expert.getByText("This link is not valid").waitFor();
    await choose(page, "Site safety", "New link");
    await page.getByText("This lets in again").waitFor();
    await button(page, "Make the link").click();
    const again = host().client(
      (await page.getByRole("textbox", { name: "Their link" }).inputValue()).split("#")[1] ?? "",
    );
    expect(await theCase.read(again, "you { name }")).toEqual({ you: { name: "Site safety" } });
    await button(page, "Done").click();
    await choose(page, "Site safety", "Revoke a link");
    await checkScreen(page, "people-links");
    await button(page, "Revoke").click();
    await page.getByText("They have no link").waitFor();
    await expect(theCase.read(again, "name")).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
    await page.keyboard.press("Escape");

    await button(page, "Invite people").click();
    const buffer = Buffer.from("Name;E-mail\nLegal;legal@example.org\nAudit;audit@example.org\n");
    await page.getByLabel("File of people").setInputFiles({ name: "panel.csv", mimeType: "text/csv", buffer });
    await button(page, "Make 2 links").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "As CSV").click()]);
    const [, audit] = parse(await readFile(await download.path()), { bom: true, columns: true }) as any[];
    expect(await theCase.read(host().client(audit.Link.split("#")[1]), "you { name }")).toEqual({
      you: { name: "Audit" },
    });
    await checkScreen(page, "people-drafts");
  });

  it("invites sixty in two clicks, mends an address, reminds, and lets someone ask for a lost link", async () => {
    const { box, host: mailing, theCase } = await mailScene();
    box.hooks.onRecipient = (address) =>
      address === "seat7@example.org" && Promise.reject(smtpError(550, "No such mailbox"));
    const { url } = mailing;
    const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
      url,
      path: `/cases/${theCase.id}/people`,
    });
    const rows = Array.from(
      { length: 60 },
      (_, seat) => `Seat ${seat}\tseat${seat}@example.org\t${seat < 3 ? "Field" : "Office"}`,
    );
    await button(page, "Invite people").click();
    await page.getByLabel("Names and addresses").fill([...rows, "Spare seat\tspare@example"].join("\n"));
    await page.getByLabel("Your message").fill("Help us choose next year's projects.");
    await page.getByText("60 people to invite · 1 left out").waitFor();
    await checkScreen(page, "people-invite");
    await button(page, "Send 60 invitations").click();
    await rowOf(page, "Seat 7").getByText("550 No such mailbox").waitFor();
    await queueEmptied(theCase);
    expect(new Set(box.mails.map(({ to }) => to)).size).toBe(59);
    await checkScreen(page, "people");

    await choose(page, "Seat 7", "Change details");
    await page.getByLabel("E-mail address").fill("seven@example.org");
    await button(page, "Save").click();
    expect((await box.mailTo("seven@example.org")).text).toContain("Help us choose");

    await page.getByLabel("Show", { exact: true }).selectOption("Group: Office");
    await page.getByLabel("Select all").check();
    await page.getByLabel("Select Seat 7", { exact: true }).uncheck();
    await button(page, "Revoke").click();
    await button(page, "Revoke access").click();
    await page.getByText(/^4 experts · 1 moderator/).waitFor();
    await call(theCase, "finishRound", "round: 1", "number", mailing.client(box.mailsTo("seat0@example.org")[0].token));
    await button(page, "Remind").click();
    await page.getByText("3 experts with a link have not finished round 1").waitFor();
    await button(page, "Send the reminder").click();
    expect((await box.mailTo("seat1@example.org", 2)).subject).toBe("Reminder: Small case");

    await button(page, "Mail settings").click();
    await page.getByLabel("Experts’ links go only by mail").check();
    await checkScreen(page, "people-mail-settings");
    await button(page, "Save").click();
    await page.getByText("No moderator sees an expert’s link.").waitFor();

    await call(theCase, "closeRound", "round: 1");
    await page.getByRole("link", { name: "Rounds" }).click();
    await button(page, "Open round 2").click();
    await page.getByLabel("Your message").fill("Once more, please.");
    await checkScreen(page, "rounds-announce");
    await button(page, "Open the round").click();
    expect((await box.mailTo("seat0@example.org", 2)).text).toMatch(/Round 2 .* is open.*Once more, please/s);

    await page.goto("/signed-out");
    await page.getByLabel("Lost your link?").fill("seat0@example.org");
    await button(page, "Send me a link").click();
    await page.getByText("a link is on its way").waitFor();
    await checkScreen(page, "lost-link");
    await page.goto((await box.mailTo("seat0@example.org", 3)).url);
    await button(page, "Seat 0: account").waitFor();
  });
});
