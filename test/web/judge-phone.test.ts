import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { matricesOf, NONE, parseCase } from "../../src/model/index.js";
import { seededRandom } from "../../src/utils/index.js";
import { checkScreen, describeInBrowser, PHONE } from "../support/browser.js";
import { example } from "../support/server.js";
import {
  answerEverything,
  button,
  finished,
  hasFinished,
  heading,
  interviewCase,
  question,
  readScreen,
  type Screen,
  start,
  stored,
  until,
} from "./steps/answer.js";

vi.setConfig({ testTimeout: 240_000 });

/** An invented expert's hidden scales, from 0 to 6, by topic and name. Levels keep the case's order. */
function inventWorths(file: any): (name: string, topic: string) => number {
  const random = seededRandom(3);
  const topics = matricesOf(parseCase(file)).map(({ kind, name, elements }) => {
    const names = elements.filter(({ id }) => id !== NONE).map((element) => element.name);
    const worths = names.map(() => 0.3 + 5.7 * random());
    if (kind === "levels") worths.sort((one, other) => other - one);
    return { name, worths: new Map(names.map((each, index) => [each, worths[index]!])) };
  });
  return (name, topic) =>
    topics
      .find((each) => each.worths.has(name) && (each.name.startsWith(topic) || topic.startsWith(each.name)))!
      .worths.get(name)!;
}

const countTaps = (page: Page) =>
  page.evaluate(() => addEventListener("pointerdown", () => (globalThis.taps = (globalThis.taps ?? 0) + 1), true));
const isCramped = ({ overflow, allInSight }: Screen) => overflow > 0 || !allInSight;

describeInBrowser("an expert on a phone", ({ host, open }) => {
  it("is welcomed, sees each step of the example whole, and finishes it in under 100 taps", async () => {
    const file = { ...example("panel"), panel: undefined, agreed: undefined };
    const theCase = await host().importCase(file);
    await theCase.invite("MODERATOR", "Planning office");
    await theCase.mutate(
      host().admin,
      `updateRound(caseId: $caseId, round: 1, deadline: "2099-01-09T17:00:00Z") { number }`,
    );
    const expert = await theCase.invite("EXPERT", "Finance");
    const page = await open(expert.token, { viewport: PHONE });
    await (
      await page.context().newCDPSession(page)
    ).send("Emulation.setTimezoneOverride", { timezoneId: "Asia/Tokyo" });
    // Each step takes as long as is assumed, so that the minutes shown can be held against the true ones.
    let now = Date.now();
    await page.clock.setFixedTime(now);
    await page.reload();
    await heading(page, file.name).waitFor();
    const welcome = await page.getByRole("main").innerText();
    expect(welcome).toMatch(
      /^Planning office asks for your view on[^]*A gas company[^]*Saturday,? 10 January 2099.*02:00 GMT\+9/,
    );
    expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
    await checkScreen(page, "judge-welcome");

    await countTaps(page);
    await start(page);
    const secondsOf = ({ kind, names }: Screen) => (kind === "order" ? 4 * names.length : 9);
    const seen = new Set<string>();
    const screens = await answerEverything(page, inventWorths(file), async (screen) => {
      await page.clock.setFixedTime((now += 1000 * secondsOf(screen)));
      const name = `judge-${screen.kind}-${/^Weights|types$/.exec(screen.topic)?.[0].toLowerCase() ?? "levels"}`;
      if (!seen.has(name) && (seen.size < 2 || process.env.BIRNAM_SCREENSHOTS)) await checkScreen(page, name);
      seen.add(name);
    });
    await finished(page).waitFor();
    expect(await hasFinished(theCase, expert)).toBe(true);
    await checkScreen(page, "judge-end");

    const taps = await page.evaluate(() => globalThis.taps);
    const questions = screens.filter(({ kind }) => kind === "question");
    const ranked = screens.flatMap(({ kind, names }) => (kind === "order" ? names : []));
    expect(screens.filter(isCramped)).toEqual([]);
    expect(screens[0]).toMatchObject({ kind: "order", topic: expect.stringMatching(/^Weights/), percent: 0 });
    expect(taps).toBeLessThanOrEqual(1 + questions.length + ranked.length);
    expect(taps).toBeLessThan(100);
    const { matrices } = await theCase.read(expert, "matrices { mine { answered verdict { consistent } } }");
    expect(matrices.reduce((total, { mine }) => total + mine.answered, 0)).toBe(questions.length);

    const secondsFrom = (index: number) => screens.slice(index).reduce((total, screen) => total + secondsOf(screen), 0);
    expect(Math.abs(Number(/About (\d+) minutes/.exec(welcome)![1]) - secondsFrom(0) / 60)).toBeLessThan(1.5);
    for (const [index, { percent, timeLeft }] of screens.entries()) {
      expect(Math.abs(percent - 100 * (1 - secondsFrom(index) / secondsFrom(0)))).toBeLessThan(6);
      // The forecast may gain a question on the way.
      expect(percent).toBeGreaterThanOrEqual((screens[index - 1]?.percent ?? 0) - 2);
      expect(Math.abs(Number(/\d+/.exec(timeLeft) ?? 0.5) - secondsFrom(index) / 60)).toBeLessThan(1.5);
    }

    await button(page, "Answer more").click();
    expect(await readScreen(page)).toMatchObject({ kind: "question", percent: 100, timeLeft: "Optional" });
    await button(page, "Stop here").click();
    await page.reload();
    await finished(page).waitFor();

    const scripts = await page.evaluate(() => {
      const addresses = [
        ...document.querySelectorAll<HTMLLinkElement & HTMLScriptElement>("link[rel=modulepreload], script[src]"),
      ].map(({ href, src }) => href ?? src);
      return Promise.all(addresses.map(async (name) => (await fetch(name)).text()));
    });
    expect(scripts.some((script) => script.includes("Confirm this order"))).toBe(true);
    // Text that Cytoscape, Observable Plot and GraphiQL each keep when minified.
    expect(scripts.filter((script) => /cytoscape_container|plot-d6a7b5|graphiql-container/.test(script))).toHaveLength(
      0,
    );
  });

  it("sees all answers beside long names, can read what is cut, and can answer at 200% zoom", async () => {
    const long = (first: string, words: number) =>
      `${first} ${"and its consequences for people nearby ".repeat(words / 6)}`.trim();
    const concerns = ["Noise", "Dust"].map((id) => ({
      id,
      name: long(id, 24),
      description: long("About", 120),
      kind: "qualitative",
      levels: ["Best", "Fair", "Worst"].map((level) => ({
        id: level,
        name: long(level, 24),
        description: long("So", 60),
      })),
      upper: "Best",
      lower: "Worst",
    }));
    const projects = ["Best", "Fair", "Worst"].map((level, index) => ({
      id: level,
      cost: { money: 3 + index },
      performance: { Noise: level, Dust: index === 0 ? "Fair" : "Best" },
    }));
    const theCase = await host().importCase(interviewCase({ concerns, projects }));
    const expert = await theCase.invite("EXPERT");
    const page = await open(expert.token, { viewport: PHONE });
    await start(page);
    const worths = { Noise: 5, Dust: 2, Best: 6, Fair: 2, Worst: 0 };
    let read = false;
    const screens = await answerEverything(
      page,
      (name) => worths[name.split(" ")[0]!],
      async ({ kind, names }) => {
        if (kind !== "question" || names.length < 2 || read) return;
        read = true;
        await checkScreen(page, "judge-long-names");
        await button(page, "More").first().click();
        await question(page).getByText(long("About", 120)).first().waitFor();
        await button(page, "Less").click();
      },
    );
    expect(read).toBe(true);
    expect(screens.filter(isCramped)).toEqual([]);

    // Zoom makes the window half as wide and high, in CSS pixels.
    for (const viewport of [
      { width: 640, height: 400 },
      { width: PHONE.width / 2, height: PHONE.height / 2 },
    ]) {
      const before = await Promise.all(["Noise", "Dust"].map((id) => stored(theCase, expert, `levels:${id}`)));
      await page.setViewportSize(viewport);
      await button(page, "Undo").click();
      await question(page).waitFor();
      await until(() => page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
      const { y, height } = (await button(page, "Undo").boundingBox())!;
      expect(y + height).toBeLessThanOrEqual(viewport.height);
      if (process.env.BIRNAM_SCREENSHOTS)
        await page.screenshot({ path: `${process.env.BIRNAM_SCREENSHOTS}/zoom-${viewport.width}.png` });
      await answerEverything(page, (name) => worths[name.split(" ")[0]!]);
      await finished(page).waitFor();
      expect(await Promise.all(["Noise", "Dust"].map((id) => stored(theCase, expert, `levels:${id}`)))).toEqual(before);
    }
  });
});
