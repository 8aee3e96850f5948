import { chromium } from "playwright-core";
import { memoryStorage } from "../../src/client/storage.js";
import { CHROMIUM } from "../../test/support/browser.js";
import type { Build, Scene } from "./build.js";

export type StoredItems = Record<string, string>;

/** The local storage of a browser that has opened a link in the build's web app. */
export async function openInBrowser(build: Build, { caseId, tokens, offline }: Scene): Promise<StoredItems> {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    const page = await browser.newPage();
    await page.goto(`${build.url}/join#${tokens[offline.role]}`);
    await page.waitForURL(/\/cases\//);
    // A link leads to the latest cycle, which may be another case.
    await page.goto(`${build.url}/cases/${caseId}/judge`);
    await page.waitForFunction(
      (id) => Object.keys(localStorage).some((key) => key.startsWith("birnam:outline:") && key.endsWith(id)),
      caseId,
    );
    return await page.evaluate(() => ({ ...localStorage }));
  } finally {
    await browser.close();
  }
}

/** That storage, after the build's client has given the scene's answers on it. The server must be stopped. */
export async function answerOffline(build: Build, { caseId, tokens, offline }: Scene, items: StoredItems) {
  const storage = memoryStorage();
  for (const [key, value] of Object.entries(items)) storage.setItem(key, value);
  const session = await (await build.client(tokens[offline.role], storage)).join(caseId);
  const unsent = Promise.allSettled(offline.answer(session));
  await build.stop();
  await unsent;
  const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index)!);
  return Object.fromEntries(keys.map((key) => [key, storage.getItem(key)!]));
}
