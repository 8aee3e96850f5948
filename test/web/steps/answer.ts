import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { smallCase, type TestCase, type TestMember } from "../../support/server.js";

export const REACH = "levels:reach";
const ANSWERS = ["No difference", "Very weak", "Weak", "Moderate", "Strong", "Very strong", "Extreme"];
export const until = (read: () => unknown) => expect.poll(read, { timeout: 30_000, interval: 25 });

/** The small case, with projects between the levels of "Reach", so that those levels are worth asking about. */
export const interviewCase = (changes: object = {}) =>
  smallCase({
    projects: [25, 20, 12, 8].map((reach, index) => ({
      id: `p${index}`,
      cost: { money: 5 },
      performance: { reach, fit: (index % 2) * 0.9 },
    })),
    ...changes,
  });

export const askOnly = (theCase: TestCase, matrix: string, round = 1) =>
  theCase.mutate(
    theCase.host.admin,
    `updateRound(caseId: $caseId, round: ${round}, matrices: ["${matrix}"]) { number }`,
  );

export const pathTo = (theCase: TestCase, matrix: string, view = "matrix") =>
  `/cases/${theCase.id}/judge?${new URLSearchParams({ topic: matrix, view })}`;
export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const heading = (page: Page, name: string | RegExp) => page.getByRole("heading", { name, exact: true });
export const question = (page: Page, name = /^How strong is your preference/) => page.getByRole("group", { name });
export const asked = async (page: Page) => (await question(page).getAttribute("aria-label"))!;
export const finished = (page: Page) => heading(page, "You have finished. Thank you.");
export const start = (page: Page) => button(page, /^(Start|Continue)$/).click();

export async function goOffline(page: Page): Promise<void> {
  await page.context().setOffline(true);
  await page.getByRole("status", { name: "Offline" }).waitFor();
}

/** The expert's stored judgments, each as "more less DIFFERENCE upTo reason". */
export async function stored(theCase: TestCase, expert: TestMember, matrix = REACH): Promise<string[]> {
  const fields = `matrix(id: "${matrix}") { mine { judgments { more less difference upTo reason } } }`;
  const { judgments } = (await theCase.read(expert, fields)).matrix.mine;
  return judgments.map((judgment) => Object.values(judgment).filter(Boolean).join(" "));
}

/** Whether the server has recorded that the expert finished the latest round. */
export async function hasFinished(theCase: TestCase, expert: TestMember): Promise<boolean> {
  const { rounds } = await theCase.read(theCase.host.admin, "rounds { survey { progress { voice { id } finished } } }");
  return rounds.at(-1).survey.progress.find(({ voice }) => voice.id === expert.id).finished;
}

/** The pair on screen as ids. The small case's levels are named after their ids. */
export const pairAsked = async (page: Page) =>
  [...(await asked(page)).matchAll(/“(.)”/g)].map(([, level]) => level!.toLowerCase()).join(" ");

/** Answers the question on screen with one tap, and gives its pair. */
export async function answer(page: Page, name: string): Promise<string> {
  const pair = await pairAsked(page);
  await button(page, name).click();
  return pair;
}

/** Answers as someone to whom the small case's levels are evenly spaced, and gives the judgment as `stored` would. */
export async function answerEvenly(page: Page): Promise<string> {
  const pair = await pairAsked(page);
  const name = ANSWERS[2 * (pair.charCodeAt(2) - pair.charCodeAt(0))]!;
  await button(page, name).click();
  return `${pair} ${name.toUpperCase()}`;
}

export const SETTLED = [
  ["a", "b", "WEAK"],
  ["b", "c", "WEAK"],
  ["c", "d", "WEAK"],
  ["a", "c", "STRONG"],
  ["b", "d", "STRONG"],
  ["a", "d", "EXTREME"],
];

export interface Screen {
  kind: "question" | "order" | "rating" | "contradiction" | "end";
  topic: string;
  /** The elements compared, or those to put in order. */
  names: string[];
  percent: number;
  timeLeft: string;
  /** How far the page can scroll. */
  overflow: number;
  /** Whether every button is wholly in the window, and under nothing else. */
  allInSight: boolean;
}

/** The step on screen, read in one go. */
export async function readScreen(page: Page): Promise<Screen> {
  const handle = await page.waitForFunction(() => {
    const main = document.querySelector("main")!;
    const question = main.querySelector(
      "[role=group]:is([aria-label^='How strong'], [aria-label^='Rate '])",
    )?.ariaLabel;
    const items = [...main.querySelectorAll("ol[aria-label=Order] button > :last-child > :first-child")];
    const topic = main.querySelector("h1")?.textContent ?? "";
    const isEnd = /^(You have finished|No questions are left)/.test(topic);
    const kind = question
      ? question.startsWith("Rate")
        ? "rating"
        : "question"
      : items.length > 0
        ? "order"
        : main.querySelector("[aria-label=Contradiction]")
          ? "contradiction"
          : isEnd && "end";
    const isInSight = (element: Element) => {
      const { top, bottom, left, width } = element.getBoundingClientRect();
      return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(left + width / 2, y)));
    };
    return (
      kind && {
        kind,
        topic,
        names: question
          ? [...question.matchAll(/“(.*?)”/g)].map(([, name]) => name)
          : items.map((item) => item.textContent),
        percent: Number(main.querySelector("[role=progressbar]")?.ariaValueNow),
        timeLeft: main.querySelector("h1 + p")?.textContent,
        overflow: document.documentElement.scrollHeight - innerHeight,
        allInSight: [...main.querySelectorAll("button")].every(isInSight),
      }
    );
  });
  return (await handle.jsonValue()) as Screen;
}

/**
 * Goes from the first step to the ratings or the end, as someone to whom things are worth `worthOf`, counted in steps of difference.
 * Gives the screens met on the way.
 */
export async function answerEverything(
  page: Page,
  worthOf: (name: string, topic: string) => number,
  look?: (screen: Screen) => Promise<void>,
): Promise<Screen[]> {
  const screens: Screen[] = [];
  const press = (await page.evaluate(() => navigator.maxTouchPoints > 0)) ? "tap" : "click";
  for (let screen = await readScreen(page); !["end", "rating"].includes(screen.kind); screen = await readScreen(page)) {
    screens.push(screen);
    await look?.(screen);
    const { kind, names, topic } = screen;
    expect(kind, "such a person never contradicts themselves").not.toBe("contradiction");
    if (kind === "question") {
      const [more, less = 0] = names.map((name) => worthOf(name, topic));
      await page.locator(`button[aria-label="${ANSWERS[Math.ceil(more! - less - 1e-9)]}"]`)[press]();
      continue;
    }
    const confirm = button(page, "Confirm this order");
    for (const name of names.toSorted((one, other) => worthOf(other, topic) - worthOf(one, topic))) {
      if (await confirm.isEnabled()) break;
      await page.getByRole("list", { name: "Order" }).getByText(name, { exact: true })[press]();
    }
    await confirm[press]();
  }
  return screens;
}

/** Drags a row of an order onto another's place, and lets go only once the page has shown that it would land there. */
export async function dragOnto(page: Page, handle: Locator, row: Locator): Promise<void> {
  // Until the matrix has loaded whole, its rows may still change in height.
  await until(() => button(page, "Confirm this order").isEnabled()).toBe(true);
  await handle.hover();
  await page.mouse.down();
  const { x, y, height } = (await row.boundingBox())!;
  await page.mouse.move(x + 100, y + height / 2, { steps: 10 });
  await until(() => row.getAttribute("style")).toMatch(/translate3d\(0px, -?[1-9]/);
  await page.mouse.up();
}

export const cachedPaths = (page: Page) =>
  page.evaluate(async () => (await (await caches.open("birnam-app")).keys()).map(({ url }) => new URL(url).pathname));

/** Waits until the service worker has all that the page has loaded, so that it can be reloaded offline. */
export async function untilCached(page: Page): Promise<void> {
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const assets = loaded.map((address) => new URL(address).pathname).filter((path) => path.startsWith("/assets/"));
  await until(() => cachedPaths(page)).toEqual(expect.arrayContaining(["/", ...assets]));
}
