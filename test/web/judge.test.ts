import type { Locator, Page } from "playwright-core";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser, PHONE } from "../support/browser.js";
import { example, smallCase, startTestServer, type TestCase } from "../support/server.js";
import { answer, button, dragOnto, heading, pathTo, question, REACH, SETTLED, stored, until } from "./steps/answer.js";

const MARKUP = "<img src=x onerror=alert(1)>";

const focused = (page: Page) =>
  page.evaluate(() => {
    const copy = document.activeElement!.cloneNode(true) as HTMLElement;
    for (const decoration of copy.querySelectorAll("[aria-hidden]")) decoration.remove();
    return copy.ariaLabel ?? copy.textContent!.slice(0, 200);
  });

async function tabTo(page: Page, name: string, key = "Tab"): Promise<void> {
  for (let presses = 0; presses < 40 && (await focused(page)) !== name; presses++) await page.keyboard.press(key);
  expect(await focused(page)).toBe(name);
}

describeInBrowser("an expert in the browser", ({ host, open }) => {
  async function invited(file: object = smallCase()) {
    const theCase = await host().importCase(file);
    return { theCase, expert: await theCase.invite("EXPERT", "Finance") };
  }

  async function nextRound(theCase: TestCase, settings = "") {
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await theCase.mutate(host().admin, `openRound(caseId: $caseId ${settings}) { number }`);
  }

  it("is led to what is left, sees the scale move, and loads none of the dashboard's libraries", async () => {
    const theCase = await host().importCase(example("panel"));
    const page = await open((await theCase.link("planning")).token);
    const left = page.getByRole("region", { name: "Left to do" });
    await left.getByRole("link", { name: /Gas for less developed regions/ }).waitFor();
    await heading(page, "How it works").waitFor();
    await checkScreen(page, "judge-tasks");

    await left.getByRole("link", { name: /Gas for less developed regions/ }).click();
    expect(await question(page).innerText()).toMatch(/attractive is “[\d,]+ households” than “[\d,]+ households”/);
    await answer(page, "Moderate");
    await page.getByRole("img", { name: "Value curve, from 0 to 45,000 households" }).waitFor();
    await button(page, "Which answers fit?").click();
    await page.getByRole("radio", { name: "No difference conflicts" }).waitFor();
    await checkScreen(page, "judge-question");

    await page.goto(`${pathTo(theCase, "weights")}?view=matrix`);
    await page.getByRole("grid").waitFor();
    await page.getByRole("list", { name: "Weight of each concern" }).waitFor();
    await checkScreen(page, "judge-matrix");
    await page
      .getByRole("grid")
      .getByRole("button", { name: /^Economic advantage/ })
      .first()
      .click();
    await heading(page, /improving “Economic advantage” from 0 M€ to 80 M€/).waitFor();
    await page.getByText("No comments yet.").waitFor();
    await checkScreen(page, "judge-pair");

    const scripts = await page.evaluate(() => {
      const addresses = performance.getEntriesByType("resource").map(({ name }) => name);
      return Promise.all(
        addresses.filter((name) => name.endsWith(".js")).map(async (name) => (await fetch(name)).text()),
      );
    });
    expect(scripts.some((script) => script.includes("Confirm this order"))).toBe(true);
    // Text that Cytoscape, Observable Plot and GraphiQL each keep when minified.
    expect(scripts.filter((script) => /cytoscape_container|plot-d6a7b5|graphiql-container/.test(script))).toHaveLength(
      0,
    );
  });

  it("ranks, answers, hesitates, gives a reason, undoes and uses the matrix by keyboard alone", async () => {
    const concerns = ["Cost", "Risk", MARKUP].map((name, index) => ({ id: "xyz"[index], name, kind: "direct" }));
    const { theCase, expert } = await invited(smallCase({ concerns, projects: [] }));
    const page = await open(expert.token);
    const mine = () => stored(theCase, expert, "weights");
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByRole("link", { name: "Start", exact: true }).waitFor();
    await tabTo(page, "Start");
    await press("Enter");
    await heading(page, "Put these in order").waitFor();
    await tabTo(page, "Move Cost down");
    await press("Enter", "Enter", "Tab", "Space");
    await checkScreen(page, "judge-ranking");
    expect(await page.locator("main img").count()).toBe(0);
    await tabTo(page, "Confirm this order");
    await press("Enter");
    const ranked = ["z x NO", "y z POSITIVE"];
    await until(mine).toEqual(ranked);

    await until(() => focused(page)).toMatch(/^How much more/);
    const asked = await question(page).innerText();
    await press("h", "2", "4", "r");
    await page.keyboard.type("Has 3 sides");
    await press("Control+Enter");
    await until(mine).toContainEqual(expect.stringMatching(/ WEAK STRONG Has 3 sides$/));
    await press("Control+z");
    await until(mine).toEqual(ranked);
    await until(() => focused(page)).toBe(asked.slice(0, 200));

    await tabTo(page, "Questions", "Shift+Tab");
    await press("ArrowRight", "ArrowRight", "Enter");
    await page.getByRole("grid").waitFor();
    await tabTo(page, `Risk and Cost: not answered`);
    await press("End", "ArrowDown", "Enter");
    await until(() => focused(page)).toMatch(/^How much more valuable is improving “Cost”.* than no improvement/);
    await press("3", "Enter");
    await until(mine).toContain("x @none MODERATE");
    await until(() => focused(page)).toBe("Cost over No improvement: moderate");
  });

  it("drags an order, skips, and is told when to stop, on a phone, while the moderator sees where", async () => {
    const { theCase, expert } = await invited();
    await theCase.judge(expert, REACH, SETTLED.slice(0, 5));
    const moderator = await host().admin.join(theCase.id);
    const page = await open(expert.token, { viewport: PHONE, path: pathTo(theCase, "weights") });
    const rows = page.getByRole("list", { name: "Order" }).getByRole("listitem");
    await dragOnto(page, rows.last().getByText("2", { exact: true }), rows.first());
    await until(() => rows.first().innerText()).toContain("Fit");
    // dnd-kit swallows a click that ends within 50 ms of a drop.
    await button(page, "Confirm this order").click({ delay: 200 });
    await until(() => stored(theCase, expert, "weights")).toEqual(["fit reach POSITIVE"]);

    const first = await question(page).innerText();
    await until(() => moderator.presence.find(({ name }) => name === "Finance")).toMatchObject({
      matrix: "weights",
      pair: [expect.any(String), expect.any(String)],
    });
    await button(page, "Skip").click();
    await until(() => question(page).innerText()).not.toBe(first);
    await theCase.judge(expert, "weights", [
      ["fit", "reach", "WEAK"],
      ["reach", "@none", "WEAK"],
      ["fit", "@none", "STRONG"],
    ]);
    await heading(page, "This scale is settled").waitFor();
    await until(() => page.getByRole("list", { name: "Weight of each concern" }).innerText()).toMatch(/Fit\s+66.7%/);

    await page.getByRole("link", { name: "Finish" }).click();
    await page.getByText("You have finished.").waitFor();
    await page.getByRole("link", { name: /^Reach/ }).click();
    await page.getByText("You can stop here. The remaining 1 question").waitFor();
    await checkScreen(page, "judge-settled");
    await button(page, "Answer more anyway").click();
    expect(await answer(page, "Extreme")).toBe("a d");
  });

  it("reaches the far corner of the largest matrix with the arrow keys", async () => {
    const concerns = Array.from({ length: 30 }, (_, index) => ({
      id: `c${index}`,
      name: `Aim ${index}`,
      kind: "direct",
    }));
    const { theCase, expert } = await invited(smallCase({ concerns, projects: [] }));
    const page = await open(expert.token, { path: `${pathTo(theCase, "weights")}?view=matrix` });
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

  it("has an inconsistency explained, previews a repair and applies it, keeping the reason", async () => {
    const { theCase, expert } = await invited();
    await theCase.judge(expert, REACH, [["a", "b", "STRONG", "Doubles it"]]);
    const page = await open(expert.token, { path: `${pathTo(theCase, REACH)}?view=matrix` });
    await button(page, "A and C: not answered").click();
    await page.getByRole("radio", { name: "Moderate" }).check();
    await button(page, "Save answer").click();
    await page.getByRole("tab", { name: "Questions" }).click();
    await page
      .getByRole("region", { name: "Conflict" })
      .getByText(/^You judged/)
      .waitFor();
    await button(page, "A over C: moderate, in conflict").waitFor();

    const repair = page.getByRole("group", { name: /^Repair/ }).filter({ hasText: "A over B: moderate" });
    await repair.getByRole("button", { name: "Preview" }).click();
    await button(page, "A over B: strong, in conflict, would become A over B: moderate").waitFor();
    await checkScreen(page, "judge-conflict");
    expect(await stored(theCase, expert)).toEqual(["a b STRONG Doubles it", "a c MODERATE"]);
    await repair.getByRole("button", { name: "Apply" }).click();
    await question(page).waitFor();
    await until(() => stored(theCase, expert)).toEqual(["a b MODERATE Doubles it", "a c MODERATE"]);
  });

  it("keeps an answer that came too late, and sends it in the next round", async () => {
    const { theCase, expert } = await invited();
    await theCase.judge(expert, REACH, SETTLED.slice(0, 1));
    const page = await open(expert.token, { path: pathTo(theCase, REACH) });
    await question(page).waitFor();
    await page.context().setOffline(true);
    await page.getByRole("status", { name: "Offline" }).waitFor();
    const late = await answer(page, "Strong");
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await page.context().setOffline(false);
    await page.getByText("Round 1 was closed before this answer arrived.").waitFor();
    await page.getByText("Round 1 is closed").waitFor();
    expect(await button(page, "Save answer").count()).toBe(0);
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
    await page.getByRole("link", { name: /Reach.*1 disputed pair/ }).click();
    await heading(page, "How much more attractive is “A” (30) than “D” (0)?").waitFor();
    const panel = await page.getByRole("region", { name: "The panel in round 1" }).innerText();
    expect(panel.replace(/\s+/g, " ")).toContain(
      `Your last answer A over D: extreme A is ahead Extreme (you) 1 vote Moderate 1 vote ${MARKUP} Planning`,
    );
    await checkScreen(page, "judge-later-round");
    const wide = page.viewportSize()!;
    await page.setViewportSize(PHONE);
    await page.evaluate(() => scrollTo(0, 0));
    const topOf = async (part: Locator) => (await part.boundingBox())!.y;
    expect(await topOf(button(page, "Save answer"))).toBeGreaterThan(await topOf(page.getByLabel("I hesitate")));
    await page.setViewportSize(wide);

    await button(page, "Keep all my answers").click();
    await heading(page, "This scale is settled").waitFor();
    await button(page, "Revisit 1 disputed pair").click();
    await answer(page, "Very strong");
    await until(() => stored(theCase, expert)).toContain("a d VERY_STRONG");

    await page.getByRole("tab", { name: "Comments" }).click();
    await page.getByLabel("Start a discussion").fill(MARKUP);
    await button(page, "Post comment").click();
    await page.getByRole("article").getByText(MARKUP).waitFor();
    await checkScreen(page, "judge-comments");
  });

  it("carries anonymous answers over only when asked, and asks again where a meaning has changed", async () => {
    const { theCase, expert } = await invited();
    await theCase.mutate(host().admin, "openRound(caseId: $caseId, blind: true, anonymous: true) { number }");
    await theCase.judge(expert, REACH, SETTLED);
    const page = await open(expert.token);
    await page.getByText("Round 1 is blind and anonymous.").waitFor();
    await nextRound(theCase);
    await button(page, "Carry over my answers").waitFor();
    await page.getByRole("link", { name: /Reach.*Not started/ }).waitFor();
    await checkScreen(page, "judge-carry-over");
    await button(page, "Carry over my answers").click();
    await page.getByRole("link", { name: /Reach.*Settled/ }).waitFor();

    const [reach] = smallCase().concerns;
    reach.levels[1].at = 25;
    await theCase.edit({ save: { concerns: [{ ...reach, kind: "QUANTITATIVE" }] } });
    await page.getByRole("link", { name: /Reach.*3 answers to review/ }).click();
    await heading(page, /“B” \(25\)/).waitFor();
    const confirmed = [await answer(page, "Weak"), await answer(page, "Weak"), await answer(page, "Strong")];
    expect(confirmed).toEqual(["a b", "b c", "b d"]);
    await heading(page, "This scale is settled").waitFor();
  });
});

describeInBrowser("an expert whose server goes away", ({ host, open }) => {
  it("goes on answering, reloads without it, and has every answer stored when it is back", async () => {
    const theCase = await host().importCase();
    const expert = await theCase.invite("EXPERT", "Finance");
    const page = await open(expert.token);
    await page.getByRole("link", { name: "Start", exact: true }).click();
    const given = [`${await answer(page, "Moderate")} MODERATE`];
    await page.getByRole("img", { name: /^Value curve/ }).waitFor();
    const kept = () =>
      page.evaluate(async () =>
        (await (await caches.open("birnam-app")).keys()).map(({ url }) => new URL(url).pathname),
      );
    const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    const assets = loaded.map((address) => new URL(address).pathname).filter((path) => path.startsWith("/assets/"));
    await until(kept).toEqual(expect.arrayContaining(["/", ...assets]));

    const { url, dataFolder, server } = host();
    await server.close();
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.getByRole("status", { name: "Offline" }).waitFor();
    given.push(`${await answer(page, "Moderate")} MODERATE`);
    await page.reload();
    await page.getByText("Offline · 1 to send").waitFor();
    expect(await question(page).innerText()).toMatch(/“.” \(\d+\) than/);
    await answer(page, "Extreme");
    await button(page, "Undo").click();
    given.push(`${await answer(page, "Moderate")} MODERATE`);
    await checkScreen(page, "judge-offline");
    await page.getByRole("link", { name: "All topics" }).click();
    await page.getByRole("link", { name: /Reach.*Started/ }).click();
    await page.getByRole("tab", { name: "Matrix" }).click();
    await until(() => page.getByRole("button", { name: /: moderate$/ }).count()).toBe(3);

    const port = Number(new URL(url).port);
    const back = await startTestServer({ port, dataFolder });
    try {
      await page.getByRole("status", { name: "Saved" }).waitFor();
      expect((await stored(theCase, expert)).sort()).toEqual(given.sort());
      expect((await kept()).filter((path) => !/^\/($|assets\/|icon.svg)/.test(path))).toEqual([]);

      await page.evaluate(async () => (await caches.open("birnam-app")).put("/", new Response("An older app")));
      await page.reload();
      await page.getByRole("grid").waitFor();
    } finally {
      await back.stop();
    }
  });
});
