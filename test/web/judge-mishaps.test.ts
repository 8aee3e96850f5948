import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { smallCase, type TestCase } from "../support/server.js";
import { answer, button, heading, pathTo, question, REACH, SETTLED, stored, until } from "./steps/answer.js";

function setLevels(theCase: TestCase, quantities: number[]) {
  const levels = quantities.map((at, index) => ({ id: "abcde"[index], name: "ABCDE"[index], at }));
  return theCase.edit({ save: { concerns: [{ ...smallCase().concerns[0], kind: "QUANTITATIVE", levels }] } });
}

async function goOffline(page: Page) {
  await page.context().setOffline(true);
  await page.getByRole("status", { name: "Offline" }).waitFor();
}

describeInBrowser("an expert to whom something happens in mid-question", ({ host, open }) => {
  async function asked(judgments: string[][] = []) {
    const theCase = await host().importCase();
    const expert = await theCase.invite("EXPERT", "Finance");
    await theCase.judge(expert, REACH, judgments);
    return { theCase, expert, page: await open(expert.token, { path: pathTo(theCase, REACH) }) };
  }

  it("keeps a choice when another level is added, and chooses afresh when these change their meaning", async () => {
    const { theCase, page } = await asked();
    await answer(page, "Weak");
    const choice = page.getByRole("radio", { name: "Strong", exact: true });
    await choice.check();
    await button(page, "Add a reason").click();
    await page.getByLabel("Reason").fill("Half written");

    await setLevels(theCase, [30, 20, 10, 0, -10]);
    await page.getByRole("img", { name: /^Value curve, from -10/ }).waitFor();
    expect(await choice.isChecked()).toBe(true);

    await setLevels(theCase, [31, 21, 11, 1, -10]);
    await heading(page, /1\) than .*1\)\?$/).waitFor();
    await page.getByText("What one of these means has just been changed.").waitFor();
    expect([await choice.isChecked(), await page.getByLabel("Reason").inputValue()]).toEqual([false, "Half written"]);
    expect(await button(page, "Undo").count()).toBe(0);
    await checkScreen(page, "judge-overtaken");
  });

  it.each([
    ["closes", "closeRound(caseId: $caseId, round: 1) { number }", "openRound(caseId: $caseId) { number }"],
    ["gives way to the next", `closeRound(caseId: $caseId, round: 1) { number } openRound(caseId: $caseId) { number }`],
  ])("keeps a choice and its reason when the round %s, and stores them only if asked", async (_, closing, opening?) => {
    const { theCase, expert, page } = await asked();
    await page.getByRole("radio", { name: "Strong", exact: true }).check();
    await button(page, "Add a reason").click();
    await page.getByLabel("Reason").fill("Long considered");
    await theCase.mutate(host().admin, closing);
    await page.getByRole("listitem").getByText("(Long considered)").waitFor();
    if (opening) await theCase.mutate(host().admin, opening);
    await button(page, "Send them in round 2").waitFor();
    expect(await stored(theCase, expert)).toEqual([]);
    await button(page, "Send them in round 2").click();
    await until(() => stored(theCase, expert)).toEqual([expect.stringMatching(/^. . STRONG Long considered$/)]);
  });

  it("stores nothing of a choice that they skipped", async () => {
    const { theCase, expert, page } = await asked();
    await page.getByRole("radio", { name: "Strong", exact: true }).check();
    await button(page, "Skip").click();
    await page.getByText(/^Skipped /).waitFor();
    const pair = await answer(page, "Weak");
    await until(() => stored(theCase, expert)).toEqual([`${pair} WEAK`]);
  });

  it("confirms one answer under review, not two, with a double click", async () => {
    const { theCase, expert, page } = await asked(SETTLED);
    await setLevels(theCase, [30, 25, 10, 0]);
    await heading(page, /“A” \(30\) than “B” \(25\)/).waitFor();
    await goOffline(page);
    await button(page, "Save answer").dblclick({ delay: 50 });
    await page.context().setOffline(false);
    await page.getByRole("status", { name: "Saved", exact: true }).waitFor();
    const { matrix } = await theCase.read(expert, `matrix(id: "${REACH}") { mine { judgments { review } } }`);
    expect(matrix.mine.judgments.filter(({ review }) => review)).toHaveLength(2);
  });

  it("is told of an answer that a revoked link left unsent, which a new link delivers", async () => {
    const { theCase, expert, page } = await asked();
    await question(page).waitFor();
    await goOffline(page);
    const pair = await answer(page, "Strong");
    await page.getByRole("link", { name: "All topics" }).click();
    await page.getByText("Your latest answers do not count yet").waitFor();
    await checkScreen(page, "judge-unsent");

    await theCase.mutate(host().admin, `revokeAccess(caseId: $caseId, member: "${expert.id}") { id }`);
    await page.context().setOffline(false);
    await page.getByText(/This link is not valid.*1 change has not been stored yet/).waitFor();
    const again = await theCase.link(expert.id);
    await page.getByLabel("Invitation link").fill(`${host().url}/join#${again.token}`);
    await button(page, "Open").click();
    await until(() => stored(theCase, again)).toEqual([`${pair} STRONG`]);
  });

  it("can judge in a browser that blocks storage, and is asked before leaving an unsent answer behind", async () => {
    const { theCase, expert, page } = await asked();
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Access is denied for this document.", "SecurityError");
      };
      for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
    });
    await page.goto(`/join#${expert.token}`);
    await page.getByRole("link", { name: "Start", exact: true }).click();
    await question(page).waitFor();
    await goOffline(page);
    const pair = await answer(page, "Strong");
    await page.getByRole("link", { name: "Birnam home" }).click();
    await page.getByRole("dialog", { name: "Some changes are not saved" }).waitFor();
    await button(page, "Cancel").click();
    await page.context().setOffline(false);
    await until(() => stored(theCase, expert)).toEqual([`${pair} STRONG`]);
  });
});
