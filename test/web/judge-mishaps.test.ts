import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { smallCase, type TestCase } from "../support/server.js";
import {
  answer,
  askOnly,
  button,
  goOffline,
  hasFinished,
  heading,
  interviewCase,
  pairAsked,
  question,
  REACH,
  SETTLED,
  start,
  stored,
  until,
} from "./steps/answer.js";

function setLevels(theCase: TestCase, quantities: number[]) {
  const levels = quantities.map((at, index) => ({ id: "abcde"[index], name: "ABCDE"[index], at }));
  return theCase.edit({ save: { concerns: [{ ...smallCase().concerns[0], kind: "QUANTITATIVE", levels }] } });
}

describeInBrowser("an expert to whom something happens in mid-question", ({ host, open }) => {
  async function asked(judgments: string[][] = []) {
    const theCase = await host().importCase(interviewCase());
    await askOnly(theCase, REACH);
    const expert = await theCase.invite("EXPERT", "Finance");
    await theCase.judge(expert, REACH, judgments);
    const page = await open(expert.token);
    await button(page, /^(Start|Continue|Keep my answers and finish)$/).click();
    return { theCase, expert, page };
  }

  async function chooseWithoutSaving(page: Page, reason: string) {
    await button(page, "Hesitate").click();
    const choice = page.getByRole("checkbox", { name: "Strong", exact: true });
    await choice.check();
    await button(page, "Reason").click();
    await page.getByLabel("Your reason").fill(reason);
    return choice;
  }

  it("keeps a choice when another level is added, and chooses afresh when these change their meaning", async () => {
    const { theCase, page } = await asked();
    await answer(page, "Weak");
    const pair = await pairAsked(page);
    const choice = await chooseWithoutSaving(page, "Half written");

    await setLevels(theCase, [30, 20, 10, 0, -10]);
    await until(() => button(page, "Undo").isDisabled()).toBe(true);
    await until(() => button(page, "Save answer").isEnabled()).toBe(true);
    expect([await pairAsked(page), await choice.isChecked()]).toEqual([pair, true]);

    await setLevels(theCase, [31, 21, 11, 1, -10]);
    await question(page, /1\), over .*1\)\?$/).waitFor();
    await page.getByText("What one of these means has just been changed.").waitFor();
    expect([await choice.isChecked(), await page.getByLabel("Your reason").inputValue()]).toEqual([
      false,
      "Half written",
    ]);
    await checkScreen(page, "judge-overtaken");
  });

  it.each([
    ["closes", "closeRound(caseId: $caseId, round: 1) { number }", "openRound(caseId: $caseId) { number }"],
    ["gives way to the next", `closeRound(caseId: $caseId, round: 1) { number } openRound(caseId: $caseId) { number }`],
  ])("keeps a choice and its reason when the round %s, and stores them only if asked", async (_, closing, opening?) => {
    const { theCase, expert, page } = await asked();
    await chooseWithoutSaving(page, "Long considered");
    await theCase.mutate(host().admin, closing);
    await page.getByRole("listitem").getByText("(Long considered)").waitFor();
    if (opening) await theCase.mutate(host().admin, opening);
    await button(page, "Send them in round 2").waitFor();
    expect(await stored(theCase, expert)).toEqual([]);
    await button(page, "Send them in round 2").click();
    await until(() => stored(theCase, expert)).toEqual([expect.stringMatching(/^. . STRONG Long considered$/)]);
    expect(await page.getByText("You typed a reason").count()).toBe(0);
  });

  it("keeps a reason with no answer through the round's closing and a reload, and asks its question first", async () => {
    const { theCase, expert, page } = await asked();
    const pair = await pairAsked(page);
    await button(page, "Reason").click();
    await page.getByLabel("Your reason").fill("Still weighing it up");
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await page.getByText("Round 1 is closed").waitFor();
    await page.reload();
    await page.getByRole("alert").getByText("Still weighing it up").waitFor();
    await checkScreen(page, "judge-closed");

    await theCase.mutate(host().admin, "openRound(caseId: $caseId) { number }");
    await start(page);
    expect(await page.getByLabel("Your reason").inputValue()).toBe("Still weighing it up");
    await answer(page, "Weak");
    await until(() => stored(theCase, expert)).toEqual([`${pair} WEAK Still weighing it up`]);
  });

  it("stores nothing of a choice that they skipped, and is not finished by what a moderator does", async () => {
    const { theCase, expert, page } = await asked();
    await chooseWithoutSaving(page, "");
    await button(page, "Skip").click();
    await page.getByText(/^Skipped /).waitFor();
    const pair = await answer(page, "Weak");
    await until(() => stored(theCase, expert)).toEqual([`${pair} WEAK`]);

    await theCase.judge(expert, "weights", [
      ["fit", "reach", "WEAK"],
      ["reach", "@none", "WEAK"],
      ["fit", "@none", "STRONG"],
    ]);
    await askOnly(theCase, "weights");
    await heading(page, "No questions are left").waitFor();
    expect(await hasFinished(theCase, expert)).toBe(false);
    await button(page, "Finish").click();
    await until(() => hasFinished(theCase, expert)).toBe(true);
  });

  it("confirms one answer under review, not two, with a double click", async () => {
    const { theCase, expert, page } = await asked(SETTLED);
    await setLevels(theCase, [30, 25, 10, 0]);
    await question(page, /“A” \(30\).*“B” \(25\)/).waitFor();
    await goOffline(page);
    await button(page, "Weak").dblclick({ delay: 50 });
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
    await button(page, "Topics").click();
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
    await start(page);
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
