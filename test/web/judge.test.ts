import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser, PHONE } from "../support/browser.js";
import { smallCase, startTestServer, type TestCase } from "../support/server.js";
import {
  answer,
  answerEvenly,
  asked,
  askOnly,
  button,
  cachedPaths,
  dragOnto,
  finished,
  goOffline,
  hasFinished,
  interviewCase,
  pairAsked,
  pathTo,
  question,
  REACH,
  readScreen,
  SETTLED,
  start,
  stored,
  until,
  untilCached,
} from "./steps/answer.js";

const MARKUP = "<img src=x onerror=alert(1)>";

const focused = (page: Page) =>
  page.evaluate(() => {
    const copy = document.activeElement!.cloneNode(true) as HTMLElement;
    for (const decoration of copy.querySelectorAll("[aria-hidden]")) decoration.remove();
    return copy.ariaLabel ?? copy.textContent!.slice(0, 200);
  });

async function tabTo(page: Page, name: string, key = "Tab"): Promise<void> {
  for (let presses = 0; presses < 40 && !(await focused(page)).startsWith(name); presses++)
    await page.keyboard.press(key);
  expect(await focused(page)).toContain(name);
}

describeInBrowser("an expert in the browser", ({ host, open }) => {
  async function invited(file: object = interviewCase()) {
    const theCase = await host().importCase(file);
    return { theCase, expert: await theCase.invite("EXPERT", "Finance") };
  }

  async function nextRound(theCase: TestCase, settings = "") {
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await theCase.mutate(host().admin, `openRound(caseId: $caseId, matrices: ["${REACH}"] ${settings}) { number }`);
  }

  it("ranks, answers, hesitates, gives a reason, undoes, uses the matrix and finishes by keyboard alone", async () => {
    const concerns = ["Cost", "Risk", MARKUP].map((name, index) => ({ id: "xyz"[index], name, kind: "direct" }));
    const { theCase, expert } = await invited(smallCase({ concerns, projects: [] }));
    const page = await open(expert.token);
    const mine = () => stored(theCase, expert, "weights");
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await button(page, "Start").waitFor();
    await tabTo(page, "Start");
    await press("Enter");
    await until(() => focused(page)).toBe("Which improvement would you choose first?");
    await tabTo(page, "Risk");
    await press("Enter", "Tab", "Enter");
    expect(await focused(page)).toBe("Confirm this order");
    await tabTo(page, "Move or tie");
    await press("Enter");
    await tabTo(page, "Tie Cost with the one above", "Shift+Tab");
    await press("Space");
    await checkScreen(page, "judge-ranking");
    expect(await page.locator("main img").count()).toBe(0);
    await tabTo(page, "Confirm this order");
    await press("Enter");
    const ranked = ["z x NO", "y z POSITIVE"];
    await until(mine).toEqual(ranked);

    await until(() => focused(page)).toMatch(/^How strong/);
    const first = await asked(page);
    await press("h", "2", "4", "r");
    await page.keyboard.type("Has 3 sides");
    await press("Control+Enter");
    await until(mine).toContainEqual(expect.stringMatching(/ WEAK STRONG Has 3 sides$/));
    await press("Control+z");
    await until(mine).toEqual(ranked);
    await until(() => focused(page)).toBe(first);
    expect(await page.getByLabel("Your reason").inputValue()).toBe("Has 3 sides");

    await tabTo(page, "All pairs");
    await press("Enter");
    await page.getByRole("grid").waitFor();
    await tabTo(page, `Risk and Cost: not answered`);
    await press("End", "ArrowDown", "Enter");
    await until(() => focused(page)).toMatch(/^How strong.* “Cost”.* over no improvement/);
    await page.getByText("No comments yet.").waitFor();
    await checkScreen(page, "judge-pair");
    await press("3");
    await until(mine).toContainEqual(expect.stringMatching(/^x @none MODERATE/));
    await until(() => focused(page)).toBe("Cost over No improvement: moderate");
    await checkScreen(page, "judge-matrix");

    await tabTo(page, "Back to the questions");
    await press("Enter");
    for (let screen = await readScreen(page); screen.kind !== "end"; screen = await readScreen(page)) {
      const [more, less = 0] = screen.names.map((name) => (name === "Risk" ? 5 : 3));
      await press(String(more! - less));
    }
    await finished(page).waitFor();
    expect(await hasFinished(theCase, expert)).toBe(true);
  });

  it("skips, sees the scale, drags an order and is asked again what was skipped, while the moderator sees where", async () => {
    const { theCase, expert } = await invited();
    await theCase.judge(expert, REACH, SETTLED);
    const moderator = await host().admin.join(theCase.id);
    const page = await open(expert.token, { viewport: PHONE });
    await button(page, "Continue").click();
    await button(page, "Move or tie").click();
    const rows = page.getByRole("list", { name: "Order" }).getByRole("listitem");
    await dragOnto(page, rows.last().getByText("2", { exact: true }), rows.first());
    await until(() => rows.first().innerText()).toContain("Fit");
    // dnd-kit swallows a click that ends within 50 ms of a drop.
    await button(page, "Confirm this order").click({ delay: 200 });
    await until(() => stored(theCase, expert, "weights")).toEqual(["fit reach POSITIVE"]);

    const first = await asked(page);
    await until(() => moderator.presence.find(({ name }) => name === "Finance")).toMatchObject({
      matrix: "weights",
      pair: [expect.any(String), expect.any(String)],
    });
    await button(page, "Skip").click();
    expect(await asked(page)).not.toBe(first);
    await button(page, "Skip the rest of this topic").click();
    await page.getByText("You skipped 1 question and 1 topic.").waitFor();
    await button(page, "Ask me again").click();
    expect(await asked(page)).toBe(first);

    await button(page, "Scale").click();
    await page.getByText("So far it rests on the order alone.").waitFor();
    await theCase.judge(expert, "weights", [
      ["fit", "reach", "WEAK"],
      ["reach", "@none", "WEAK"],
      ["fit", "@none", "STRONG"],
    ]);
    await until(() => page.getByRole("list", { name: "Weight of each criterion" }).innerText()).toMatch(/Fit\s+66.7%/);
    await button(page, "Topics").click();
    await button(page, /^Weights.*Done/).waitFor();
    await checkScreen(page, "judge-topics");
    await button(page, /^Reach/).click();
    await page.getByRole("tab", { name: "Scale" }).click();
    await page.getByRole("img", { name: "Value curve, from 0 to 30" }).waitFor();
    await checkScreen(page, "judge-scale");
  });

  it("reaches the far corner of the largest matrix with the arrow keys", async () => {
    const concerns = Array.from({ length: 30 }, (_, index) => ({
      id: `c${index}`,
      name: `Aim ${index}`,
      kind: "direct",
    }));
    const { theCase, expert } = await invited(smallCase({ concerns, projects: [] }));
    const page = await open(expert.token, { path: pathTo(theCase, "weights") });
    const cells = page.locator("[role=grid] button");
    await cells.first().press("End");
    for (let row = 0; row < 30; row++) await page.keyboard.press("ArrowDown");
    expect(await cells.count()).toBe(465);
    expect(await focused(page)).toBe("Aim 29 and No improvement: not answered");
    const { x, y } = (await cells.last().boundingBox())!;
    expect(
      await page.evaluate(
        ([x, y]) => document.activeElement!.contains(document.elementFromPoint(x!, y!)),
        [x + 9, y + 9],
      ),
    ).toBe(true);
  });

  it("is shown a contradiction at once while offline, and is offered first to change the answer just given", async () => {
    const { theCase, expert } = await invited();
    await askOnly(theCase, REACH);
    await theCase.judge(expert, REACH, [["b", "c", "STRONG", "Doubles it"]]);
    const page = await open(expert.token, { path: pathTo(theCase, REACH), viewport: PHONE });
    await button(page, "Back to the questions").click();
    await start(page);
    await goOffline(page);
    await button(page, "All pairs").click();
    await button(page, "A and C: not answered").click();
    await button(page, "What fits").click();
    expect(await page.getByText("fits", { exact: true }).count()).toBe(3);
    await button(page, "Weak").click();
    await page.goBack();

    expect(await readScreen(page)).toMatchObject({ kind: "contradiction", overflow: 0, allInSight: true });
    const shown = (await page.getByRole("region", { name: "Contradiction" }).innerText()).replace(/\s+/g, " ");
    expect(shown).toContain(
      "You have just answered A over C Weak Make it strong Make it very strong Make it extreme Answer again Or change",
    );
    expect(shown).toContain("B over C Strong Make it weak");
    expect(shown).toContain("A over B Set by the case");
    await button(page, "Why?").click();
    await page.getByText(/^You judged “B” over “C” strong, but “A” over “C” only weak/).waitFor();
    await checkScreen(page, "judge-contradiction");
    await button(page, "Make it weak").click();
    await question(page).waitFor();
    await page.context().setOffline(false);
    await until(() => stored(theCase, expert)).toEqual(["a c WEAK", "b c WEAK Doubles it"]);

    await button(page, "Undo").click();
    await button(page, "Leave it for later").click();
    await button(page, "All pairs").click();
    const repair = page.getByRole("group", { name: /^Repair/ }).filter({ hasText: "B over C: weak" });
    await repair.getByRole("button", { name: "Preview" }).click();
    await button(page, "B over C: strong, contradicts others, would become B over C: weak").waitFor();
    expect(await stored(theCase, expert)).toEqual(["a c WEAK", "b c STRONG Doubles it"]);
    await repair.getByRole("button", { name: "Apply" }).click();
    await until(() => stored(theCase, expert)).toEqual(["a c WEAK", "b c WEAK Doubles it"]);
  });

  it("can reverse an order that the case fixes, once told what it implies", async () => {
    const { theCase, expert } = await invited();
    await askOnly(theCase, REACH);
    const page = await open(expert.token, { path: pathTo(theCase, REACH), viewport: PHONE });
    await button(page, "B and C: not answered").click();
    await button(page, "Other way round").click();
    await button(page, "Weak").click();
    const implication = "A project with “C” would then count as better on “Reach” than one with “B”.";
    await page.getByRole("dialog", { name: "Is this what you mean?" }).getByText(implication).waitFor();
    await checkScreen(page, "judge-reversal");
    await button(page, "Go back").click();
    await button(page, "Very weak").click();
    expect(await stored(theCase, expert)).toEqual([]);
    await button(page, "Yes, I mean it").click();
    await until(() => stored(theCase, expert)).toEqual(["c b VERY_WEAK"]);
    await page.getByRole("alert").getByText(implication).waitFor();

    await page.getByRole("tab", { name: "Order" }).click();
    await button(page, "Start again").click();
    for (const name of "DCB") await page.getByRole("list", { name: "Order" }).getByText(name, { exact: true }).click();
    await button(page, "Confirm this order").click();
    await page.getByRole("dialog", { name: "Is this what you mean?" }).waitFor();
    expect(await stored(theCase, expert)).toEqual(["c b VERY_WEAK"]);
  });

  it("keeps an answer that came too late, and sends it in the next round", async () => {
    const { theCase, expert } = await invited();
    await askOnly(theCase, REACH);
    await theCase.judge(expert, REACH, SETTLED.slice(0, 1));
    const page = await open(expert.token);
    await start(page);
    await goOffline(page);
    const late = await answer(page, "Strong");
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await page.context().setOffline(false);
    await page.getByText("Round 1 was closed before this answer arrived.").waitFor();
    await page.getByText("Round 1 is closed").waitFor();
    expect(await question(page).or(button(page, "Undo")).count()).toBe(0);
    await page.getByRole("status", { name: "Not saved", exact: true }).waitFor();
    await checkScreen(page, "judge-late");

    await theCase.mutate(host().admin, "openRound(caseId: $caseId, blind: true) { number }");
    await page.getByText("Round 2 is blind.").waitFor();
    expect(await stored(theCase, expert)).toEqual(["a b WEAK"]);
    await button(page, "Send them in round 2").click();
    await until(() => stored(theCase, expert)).toEqual(["a b WEAK", `${late} STRONG`]);
  });

  it("is asked in a later round only about disputed pairs, beside the panel's answers and reasons", async () => {
    const { theCase, expert } = await invited();
    await theCase.judge(expert, REACH, SETTLED);
    const other = await theCase.invite("EXPERT", "Planning");
    await theCase.judge(other, REACH, [...SETTLED.slice(0, 4), ["b", "d", "MODERATE"], ["a", "d", "MODERATE", MARKUP]]);
    await nextRound(theCase, "settledAgreement: 0.7");
    const page = await open(expert.token);
    await page.getByText("The panel differed on 1 of your answers.").waitFor();
    await checkScreen(page, "judge-later-welcome");
    await button(page, "Start").click();
    expect(await asked(page)).toBe("How strong is your preference for this result, “A” (30), over this one, “D” (0)?");
    const panel = await page.getByRole("region", { name: "The panel in round 1" }).innerText();
    expect(panel.replace(/\s+/g, " ")).toContain(
      `Your last answer A over D: extreme A is ahead Extreme (you) 1 vote Moderate 1 vote ${MARKUP} Planning`,
    );
    await checkScreen(page, "judge-later-round");
    await page.setViewportSize(PHONE);
    await until(() => readScreen(page)).toMatchObject({ percent: 0, overflow: 0, allInSight: true });
    expect((await page.getByRole("group", { name: "Answers" }).innerText()).replace(/\s+/g, " ")).toContain(
      "Moderate 1 vote Strong Very strong Extreme Yours · 1 vote",
    );
    await button(page, "Votes and 1 reason").click();
    await page.getByRole("dialog").getByText(MARKUP).waitFor();
    await button(page, "Close").click();

    expect(await hasFinished(theCase, expert)).toBe(false);
    await button(page, "Keep my answer").click();
    await finished(page).waitFor();
    expect(await hasFinished(theCase, expert)).toBe(true);
    await button(page, "Look again").click();
    await answer(page, "Very strong");
    await until(() => stored(theCase, expert)).toContain("a d VERY_STRONG");

    await page.goto(pathTo(theCase, REACH, "comments"));
    await page.getByLabel("Start a discussion").fill(MARKUP);
    await button(page, "Post comment").click();
    await page.getByRole("article").getByText(MARKUP).waitFor();
    await checkScreen(page, "judge-comments");
  });

  it("carries anonymous answers over, and keeps them, only when asked, and is asked again where a meaning has changed", async () => {
    const { theCase, expert } = await invited();
    await theCase.mutate(host().admin, "openRound(caseId: $caseId, blind: true, anonymous: true) { number }");
    await theCase.judge(expert, REACH, SETTLED);
    const page = await open(expert.token);
    await page.getByText("Round 1 is blind and anonymous.").waitFor();
    await nextRound(theCase);
    await button(page, "Carry over my answers").waitFor();
    expect(await stored(theCase, expert)).toEqual([]);
    await checkScreen(page, "judge-carry-over");
    await button(page, "Carry over my answers").click();
    await button(page, "Keep my answers and finish").waitFor();
    expect(await hasFinished(theCase, expert)).toBe(false);
    await button(page, "Keep my answers and finish").click();
    await finished(page).waitFor();

    const [reach] = smallCase().concerns;
    reach.levels[1].at = 25;
    await theCase.edit({ save: { concerns: [{ ...reach, kind: "QUANTITATIVE" }] } });
    await question(page, /“B” \(25\)/).waitFor();
    expect(await hasFinished(theCase, expert)).toBe(false);
    const confirmed = [await answer(page, "Weak"), await answer(page, "Weak"), await answer(page, "Strong")];
    expect(confirmed).toEqual(["a b", "b c", "b d"]);
    await finished(page).waitFor();
  });
});

describeInBrowser("an expert whose server goes away", ({ host, open }) => {
  it("goes on answering, reloads without it, and has every answer and the finish stored when it is back", async () => {
    const theCase = await host().importCase(interviewCase());
    await askOnly(theCase, REACH);
    const expert = await theCase.invite("EXPERT", "Finance");
    const page = await open(expert.token);
    await start(page);
    const given = [await answerEvenly(page)];
    await until(() => stored(theCase, expert)).toEqual(given);
    await untilCached(page);

    const { url, dataFolder, server } = host();
    await server.close();
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.getByRole("status", { name: "Offline" }).waitFor();
    given.push(await answerEvenly(page));
    const next = await pairAsked(page);
    await page.reload();
    await page.getByText("Offline · 1 to send").waitFor();
    expect(await asked(page)).toMatch(/“.” \(\d+\), over/);
    expect(await answer(page, "Extreme")).toBe(next);
    await button(page, "Undo").click();
    await button(page, "Scale").click();
    await page.getByRole("img", { name: /^Value curve/ }).waitFor();
    await button(page, "Back to the questions").click();
    while ((await readScreen(page)).kind !== "end") given.push(await answerEvenly(page));
    await page.reload();
    await page.getByText("Your latest answers do not count yet").waitFor();
    expect(await finished(page).count()).toBe(0);
    await checkScreen(page, "judge-offline");

    const port = Number(new URL(url).port);
    const back = await startTestServer({ port, dataFolder });
    try {
      await finished(page).waitFor();
      expect((await stored(theCase, expert)).sort()).toEqual(given.sort());
      expect(await hasFinished(theCase, expert)).toBe(true);
      expect((await cachedPaths(page)).filter((path) => !/^\/($|assets\/|icon.svg)/.test(path))).toEqual([]);

      await page.evaluate(async () => (await caches.open("birnam-app")).put("/", new Response("An older app")));
      await page.reload();
      await finished(page).waitFor();
    } finally {
      await back.stop();
    }
  });
});
