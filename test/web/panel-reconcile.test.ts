import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { parseCase, rankRatingStakes } from "../../src/index.js";
import { checkScreen, describeInBrowser, DESKTOP } from "../support/browser.js";
import { splitPanel, threeTopics } from "../support/panels.js";
import { example, smallCase, type TestCase } from "../support/server.js";
import { PATIENT } from "./steps/moderate.js";

vi.setConfig({ testTimeout: 180_000 });

const MARKUP = '<img src=x onerror="throw 1">';
const REACH = "levels:reach";
const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const listed = (page: Page, name: string) => page.getByRole("list", { name }).getByRole("link").allInnerTexts();
const stands = (page: Page, label: string) =>
  page.getByRole("group", { name: "This topic" }).getByText(label, { exact: true }).waitFor();

async function answer(page: Page, cell: RegExp, difference: string) {
  await button(page, cell).click();
  await page.getByRole("radio", { name: difference, exact: true }).check();
  await button(page, "Save answer").click();
}

/** The chart, the choices and the pairs to discuss are all in view, with no menu, on a full-HD screen. */
async function expectToFitAProjector(page: Page) {
  await page.setViewportSize({ width: 1920, height: 1080 });
  const box = (await page.getByRole("region", { name: "Pairs to discuss" }).boundingBox())!;
  expect(box.y + box.height).toBeLessThanOrEqual(1080);
  expect(await page.getByRole("navigation").isVisible()).toBe(false);
  await page.setViewportSize(DESKTOP);
}

describeInBrowser("reconciling in the browser", ({ host, open }) => {
  const moderate = async (theCase: TestCase, path: string, name = "Chair") =>
    open((await theCase.invite("MODERATOR", name)).token, { path: `/cases/${theCase.id}/${path}` });
  const agreed = async (theCase: TestCase) => {
    const { matrix } = await theCase.read(
      host().admin,
      `matrix(id: "${REACH}") { agreed { judgments { more less difference } } }`,
    );
    return matrix.agreed.judgments.map(({ more, less, difference }) => `${more}${less} ${difference}`).sort();
  };

  it("takes the example from its agenda to agreement in a click a topic, without moving the portfolio", async () => {
    const theCase = await host().importCase(example("panel"));
    const portfolio = () => theCase.query(host().admin, "portfolio(caseId: $caseId) { value selected provisional }");
    const before = await portfolio();
    const page = await moderate(theCase, "reconcile");
    const fields = "nothingAtStake matrices { matrix name stake }";
    const { matrices, nothingAtStake } = await theCase.query(
      host().admin,
      `disagreements(caseId: $caseId) { ${fields} }`,
    );
    const open = matrices.filter(({ matrix }) => before.provisional.includes(matrix));
    const toDiscuss = open.filter(({ matrix }) => !nothingAtStake.includes(matrix)).map(({ name }) => name);
    const acceptAll = button(page, `Accept all ${open.length - toDiscuss.length} topics`);
    await acceptAll.waitFor();
    expect(await listed(page, "To discuss")).toEqual(toDiscuss);
    await checkScreen(page, "reconcile");
    await acceptAll.click();
    await page.getByRole("region", { name: "Nothing at stake" }).waitFor({ state: "detached" });

    await page.getByRole("link", { name: "Start the meeting" }).click();
    for (const [index, name] of toDiscuss.entries()) {
      await page.getByRole("heading", { name, level: 1 }).waitFor();
      await page.getByText(/\d points at stake/).waitFor();
      if (index === 0) {
        await page
          .getByRole("list", { name: "Choices" })
          .getByText(/In: |The same projects/)
          .first()
          .waitFor();
        await checkScreen(page, "reconcile-meeting");
        await expectToFitAProjector(page);
      }
      await button(page, "Accept the proposal").click();
    }
    await page.getByText("Every topic is agreed").waitFor();
    expect(await portfolio()).toEqual({ ...before, provisional: [] });

    await page.getByRole("link", { name: "Weights", exact: true }).click();
    await stands(page, "Agreed");
    for (const part of ["All pairs", "Scores", "By group and by expert", "Comments"]) await button(page, part).click();
    await page.getByRole("slider").nth(9).waitFor();
    await page.getByRole("rowheader", { name: "Network planner" }).waitFor();
    await page.getByText("No comments yet.").waitFor();
    await checkScreen(page, "reconcile-details");
    await button(page, /agreed, order split/)
      .first()
      .click();
    await page.getByRole("group", { name: "Votes" }).waitFor();
    await checkScreen(page, "reconcile-pair");
  });

  it("shows a split panel's camps and groups, offers the average, and keeps topics that matter together", async () => {
    const theCase = await host().importCase(splitPanel());
    const page = await moderate(theCase, "reconcile");
    await page.getByText("2 camps, 4–4").waitFor();
    const groups = page.getByRole("region", { name: "By group" }).getByRole("listitem");
    await groups.filter({ hasText: /^West4 experts · agreement 100% on order, 100% on sizeIn: “protects”/ }).waitFor();
    await checkScreen(page, "reconcile-groups");
    await page.getByRole("link", { name: "Weights", exact: true }).click();
    await page.getByText("The panel splits into 2 camps, 4–4").waitFor();
    await page.getByRole("row", { name: /^Jobs [\d.]+% 36.4% 63.6% 9.1%$/ }).waitFor();
    await page
      .getByRole("listitem")
      .filter({ hasText: "Camp B: west 1" })
      .getByText("In: “protects”. Out: “balances”.")
      .waitFor();
    await checkScreen(page, "reconcile-camps");
    await button(page, "Use the average").click();
    await page.getByText("Every topic is agreed").waitFor();
    expect(await theCase.query(host().admin, "portfolio(caseId: $caseId) { selected }")).toEqual({
      selected: ["balances"],
    });

    const joint = await host().importCase(threeTopics({ dissenter: "pqr" }));
    const agenda = await moderate(joint, "reconcile");
    await agenda.getByText("together with “Q: levels”, by the scales of dissenter. In: “middling”.").waitFor();
    expect([await listed(agenda, "Nothing at stake"), await listed(agenda, "To discuss")]).toEqual([
      ["R: levels"],
      ["P: levels", "Q: levels"],
    ]);
    // An answer that arrives afterwards takes back the claim that nothing is at stake, until it is checked again.
    await joint.judge(await joint.link("dissenter"), "levels:q", [["top", "middle", "EXTREME"]]);
    await agenda.getByText("have changed since the stakes were worked out").waitFor();
    expect(await button(agenda, "Accept this topic").isDisabled()).toBe(true);
    await button(agenda, "Work out again").click();
    await button(agenda, "Accept all 3 topics").click();
    await agenda.getByText("Every topic is agreed").waitFor();
  });

  it("leads from the agenda to the disputed ratings", async () => {
    const theCase = await host().importCase(example("research-fund"));
    const { projects } = await rankRatingStakes(parseCase(example("research-fund")));
    const count = projects.filter(({ couldChange }) => couldChange).length;
    const page = await moderate(theCase, "reconcile");
    const ratings = page.getByRole("region", { name: "Ratings" });
    await ratings.getByText("The round is still open.").waitFor();
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await ratings.getByText(`The ratings of ${count} projects could change the portfolio`).waitFor();
    await checkScreen(page, "reconcile-ratings");
    await page.getByRole("link", { name: "Project ratings" }).click();
    await page.waitForURL(/reconcile\/ratings$/);
  });

  it("falls back to agreement without a portfolio, and accepts by pair, the rest and anew", async () => {
    const theCase = await host().importCase(smallCase({ projects: [{ id: "bare" }] }));
    const [finance, safety] = [await theCase.invite("EXPERT", "Finance"), await theCase.invite("EXPERT", "Safety")];
    const page = await moderate(theCase, "reconcile");
    await page.getByText("No answers to reconcile yet").waitFor();
    await theCase.judge(finance, "weights", [["reach", "fit", "WEAK"]]);
    await theCase.judge(safety, "weights", [["fit", "reach", "WEAK", MARKUP]]);
    // The middle answers put A further ahead of B than of C, which is below B.
    await theCase.judge(finance, REACH, [
      ["a", "b", "STRONG"],
      ["c", "d", "WEAK"],
    ]);
    await theCase.judge(safety, REACH, [
      ["a", "b", "STRONG"],
      ["c", "d", "STRONG"],
      ["a", "c", "MODERATE"],
    ]);
    await page.getByText("What is at stake cannot be worked out.").waitFor();
    await expect.poll(() => listed(page, "To discuss"), PATIENT).toEqual(["Weights", "Reach: levels"]);

    await page.getByRole("link", { name: "Weights", exact: true }).click();
    await button(page, /^(Reach and Fit|Fit and Reach) Order split 1–1/).click();
    await page.getByLabel("Comment on this pair").fill(MARKUP);
    await button(page, "Post comment").click();
    await page.getByRole("article").getByText(MARKUP).waitFor();
    await page.reload();
    await page.getByRole("group", { name: "Votes" }).getByText(`Safety: “${MARKUP}”`).waitFor();

    await page.goto(`/cases/${theCase.id}/reconcile/${encodeURIComponent(REACH)}?open=pairs`);
    await button(page, /^A over C: strong, proposed/).click();
    await page.getByText("The middle answer is A over C: moderate.").waitFor();
    await button(page, "Accept for this pair").click();
    await page.getByRole("group", { name: "Agreed" }).getByText("A over C: strong").waitFor();
    expect(await agreed(theCase)).toEqual(["ac STRONG"]);
    await page.keyboard.press("Escape");
    await page.getByText("The panel’s proposal stands for the 2 pairs still open.").waitFor();
    await page.getByRole("switch", { name: "Let the proposal stand" }).click();
    await page.getByText("The panel’s other answers do not count until you accept them.").waitFor();

    await theCase.judge(host().admin, REACH, [["a", "d", "EXTREME"]]);
    await page.getByText("The scale rests on 2 agreed judgments.").waitFor();
    await button(page, "Go back to the proposal").click();
    await page.getByText("“A over D: extreme” is cleared.").waitFor();
    await checkScreen(page, "reconcile-replace");
    // Neither an answer nor a colleague's change that arrives behind the question may be overwritten unseen.
    await theCase.judge(finance, REACH, [["c", "d", "STRONG"]]);
    await page.getByText("C over D: strong, proposed").waitFor({ state: "attached" });
    await button(page, "Accept and replace").click();
    await page.getByText("A new answer has just changed the proposal").waitFor();
    await button(page, "Go back to the proposal").click();
    await theCase.judge(host().admin, REACH, [["c", "d", "EXTREME"]]);
    await button(page, "Accept and replace").click();
    await page.getByText("“Reach: levels” has changed since you looked at it").waitFor();
    expect(await agreed(theCase)).toEqual(["ac STRONG", "ad EXTREME", "cd EXTREME"]);

    await page.getByText("The scale rests on 3 agreed judgments.").waitFor();
    await button(page, "Go back to the proposal").click();
    await button(page, "Accept and replace").click();
    await expect.poll(() => agreed(theCase), PATIENT).toEqual(["ab STRONG", "ac STRONG", "cd STRONG"]);
    await theCase.judge(host().admin, REACH, [["c", "d", "EXTREME"]]);
    await theCase.judge(finance, REACH, [["a", "d", "EXTREME"]]);
    await page.getByText("A over D: extreme, proposed").waitFor({ state: "attached" });
    // The grid can be a moment ahead of the topic's version, and a click is then refused. A fresh page has both.
    await page.reload();
    await button(page, "Accept the rest").click();
    await expect.poll(() => agreed(theCase), PATIENT).toEqual(["ab STRONG", "ac STRONG", "ad EXTREME", "cd EXTREME"]);
  });

  it("lets two moderators edit together, repair a conflict, and keep an edit that was refused", async () => {
    const theCase = await host().importCase();
    const path = `reconcile/${encodeURIComponent(REACH)}?open=pairs`;
    const [chair, deputy] = [await moderate(theCase, path), await moderate(theCase, path, "Deputy")];
    await button(deputy, /^A and C/).click();
    await button(chair, /^A and C.*opened by Deputy/).waitFor();
    await answer(chair, /^A and B/, "Strong");
    await button(chair, /^A over B/)
      .and(chair.locator(":focus"))
      .waitFor();
    await deputy.getByRole("radio", { name: "Weak", exact: true }).check();
    await checkScreen(deputy, "reconcile-edit");
    await button(deputy, "Save answer").click();
    await button(deputy, /^A over B: strong, contradicts others/).click();
    await button(chair, /^A over B: strong, contradicts others, opened by Deputy/).waitFor();
    await stands(chair, "Contradictory");
    const repair = chair.getByRole("group", { name: "Repair 1" });
    await repair.getByRole("button", { name: "Preview" }).click();
    await button(chair, /would become/)
      .first()
      .waitFor();
    await checkScreen(chair, "reconcile-agreed");
    await repair.getByRole("button", { name: "Apply" }).click();
    await deputy.keyboard.press("Escape");
    await stands(deputy, "Partly agreed");
    expect(await deputy.getByRole("region", { name: "Contradiction" }).count()).toBe(0);

    await deputy.context().setOffline(true);
    await deputy.getByRole("status", { name: "Offline" }).waitFor();
    await answer(deputy, /^C and D/, "Weak");
    await stands(deputy, "Waiting for the server…");
    await deputy.getByRole("status", { name: "Portfolio" }).getByText("may be out of date").waitFor();
    const [reach] = smallCase().concerns;
    const levels = reach.levels.filter(({ id }) => id !== "c");
    await theCase.edit({ save: { concerns: [{ ...reach, kind: "QUANTITATIVE", levels }] } });
    await deputy.context().setOffline(false);
    const refusal = deputy.getByRole("alert").filter({ hasText: "A change of yours was not saved" });
    await refusal.getByText(/ over D: weak/).waitFor();
    await checkScreen(deputy, "reconcile-refused");
    await theCase.edit({ save: { concerns: [{ ...reach, kind: "QUANTITATIVE" }] } });
    await refusal.getByText("C over D: weak").waitFor();
    await button(deputy, "Send again").click();
    await button(chair, /^C over D: weak/).waitFor();
    expect(await refusal.count()).toBe(0);

    await button(chair, /^C over D: weak/).click();
    await chair.getByRole("radio", { name: "Weak", exact: true, checked: true }).waitFor();
    await answer(deputy, /^C over D: weak/, "Moderate");
    await chair.getByRole("alert").getByText("It is now agreed as “C over D: moderate”").waitFor();
    await button(chair, "Clear").click();
    await button(deputy, /^C and D: not answered/).waitFor();
  });

  it("shows votes in their own direction, and agrees on an order that gives no blind round away", async () => {
    const theCase = await host().importCase();
    await theCase.mutate(host().admin, "openRound(caseId: $caseId, blind: true) { number }");
    const votes = { Finance: "fit reach WEAK", Safety: "reach fit WEAK", Legal: "fit reach STRONG" };
    for (const [name, vote] of Object.entries(votes)) {
      await theCase.judge(await theCase.invite("EXPERT", name), "weights", [vote.split(" ")]);
    }
    const page = await moderate(theCase, "reconcile/weights");
    await button(page, /^Fit and Reach Order split 2–1/).click();
    const shown = page.getByRole("group", { name: "Votes" });
    await shown.getByText("Safety").waitFor();
    expect((await shown.innerText()).replace(/\s+/g, " ")).toBe(
      "“Fit” is ahead Strong 1 vote Legal Weak 1 vote Finance “Reach” is ahead Weak 1 vote Safety",
    );
    await page.keyboard.press("Escape");

    await button(page, "All pairs").click();
    await button(page, "Put in order").click();
    expect(await page.getByRole("list", { name: "Order" }).innerText()).toMatch(/Reach.*Fit/s);
    await button(page, /Fit up/).click();
    await theCase.mutate(host().admin, 'setOpenPairs(caseId: $caseId, matrix: "weights", proposalStands: true) { id }');
    await theCase.judge(host().admin, "weights", [["reach", "fit", "STRONG"]]);
    await page.getByText("“Reach over Fit: strong” becomes “Fit over Reach: order only”.").waitFor();
    await button(page, "Agree on this order").click();
    await button(page, /^Fit over Reach: order only, agreed/).waitFor();
    await page.getByText("The panel’s proposal stands for the 1 pair still open.").waitFor();
  });

  it("keeps the panel's answers on the other pairs when a moderator answers the first by hand", async () => {
    const theCase = await host().importCase();
    await theCase.judge(await theCase.invite("EXPERT"), REACH, [["c", "d", "STRONG"]]);
    const page = await moderate(theCase, `reconcile/${encodeURIComponent(REACH)}?open=pairs`);
    await button(page, /^C over D: strong, proposed/).waitFor();
    await answer(page, /^A (and|over) B/, "Weak");
    await page.getByText("The panel’s proposal stands for the 1 pair still open.").waitFor();
  });

  it("confirms judgments and scores in one action each, after the case has changed under them", async () => {
    const theCase = await host().importCase();
    await theCase.judge(host().admin, REACH, [["a", "b", "WEAK", "Few more homes"]]);
    await theCase.mutate(
      host().admin,
      `adjustScore(caseId: $caseId, matrix: "${REACH}", element: "b", score: 70) { id }`,
    );
    const [reach] = smallCase().concerns;
    await theCase.edit({ save: { concerns: [{ ...reach, kind: "QUANTITATIVE", unit: "km" }] } });
    const page = await moderate(theCase, `reconcile/${encodeURIComponent(REACH)}?open=pairs`);
    await stands(page, "To review");
    await button(page, "Confirm 1 judgment").click();
    await page.getByText("Check them under Scores").waitFor();
    await button(page, "Scores").click();
    await button(page, "Keep these scores").click();
    await stands(page, "Set by hand");
    const fields = `matrix(id: "${REACH}") { agreed { judgments { reason } } agreedScale { scores { score } } }`;
    const { matrix } = await theCase.read(host().admin, fields);
    expect(matrix.agreed.judgments).toEqual([{ reason: "Few more homes" }]);
    expect(matrix.agreedScale.scores[1].score).toBeCloseTo(70, 9);
  });

  it("moves scores by keyboard and pointer within their intervals, and the portfolio follows", async () => {
    const projects = [
      { id: "near", name: MARKUP, cost: { money: 10 }, performance: { reach: 20, fit: 0 } },
      { id: "apt", name: "Apt", cost: { money: 10 }, performance: { reach: 0, fit: 0.6 } },
    ];
    const theCase = await host().importCase(smallCase({ projects }));
    await theCase.judge(host().admin, "weights", [["reach", "fit", "NO"]]);
    await theCase.judge(host().admin, REACH, [["a", "b", "POSITIVE"]]);
    const scores = async () => {
      const { matrix } = await theCase.read(
        host().admin,
        `matrix(id: "${REACH}") { agreedScale { scores { score } } }`,
      );
      return matrix.agreedScale.scores.map(({ score }) => Number(score.toFixed(2)));
    };
    const page = await moderate(theCase, `reconcile/${encodeURIComponent(REACH)}?open=scores`);
    const portfolio = page.getByRole("status", { name: "Portfolio" });
    await portfolio.getByText("1 project, worth 33.3 points").waitFor();
    const slider = page.getByRole("slider", { name: "B" });
    for (const key of ["PageDown", "ArrowLeft", "ArrowLeft", "Shift+ArrowRight"]) await slider.press(key);
    await expect.poll(scores, PATIENT).toEqual([100, 54.8, 33.33, 0]);
    await portfolio.getByText(`It was worth 33.3 points when you came here. In: “Apt”. Out: “${MARKUP}”.`).waitFor();
    await stands(page, "Set by hand");

    // Far past its outer limit, which takes C down with it.
    const box = (await slider.boundingBox())!;
    await slider.hover();
    await page.mouse.down();
    await page.mouse.move(5, box.y, { steps: 3 });
    await page.mouse.up();
    await expect.poll(scores, PATIENT).toEqual([100, 0.02, 0.01, 0]);

    await button(page, "Set all by hand").click();
    await theCase.mutate(
      host().admin,
      `adjustScore(caseId: $caseId, matrix: "${REACH}", element: "b", score: 40) { id }`,
    );
    await page.getByText("The scores have changed since you began").waitFor();
    expect(await page.getByRole("textbox", { name: "B" }).inputValue()).toBe("40");
    const enter = async (values: string[]) => {
      for (const [index, value] of values.entries())
        await page.getByRole("textbox", { name: "ABCD"[index] }).fill(value);
      await button(page, "Use these scores").click();
    };
    await enter(["10", "11", "5", "0"]);
    await page.getByText("These scores contradict the agreed judgment on “A” and “B”.").waitFor();
    await checkScreen(page, "reconcile-set-scores");
    await enter(["10", "9", "5", "0"]);
    await portfolio.getByText("worth 45.0 points").waitFor();
    expect(await slider.getAttribute("aria-valuenow")).toBe("90");

    await theCase.judge(host().admin, REACH, [
      ["a", "b", "STRONG"],
      ["b", "c", "WEAK"],
    ]);
    await stands(page, "Scores contradicted");
    await page.getByRole("alert").getByText("A over B: strong").waitFor();
    await checkScreen(page, "reconcile-contradicted");
    await button(page, "Reset").click();
    await button(page, "Reset the scores").click();
    await page.getByText("Nothing agreed covers “D”, so a default stands in.").waitFor();
  });
});
