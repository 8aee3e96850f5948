import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { describeInBrowser, PHONE } from "../support/browser.js";
import { example, TestCase } from "../support/server.js";
import { answerEverything, dragOnto, finished, start } from "./steps/answer.js";
import { buildCase, field, goTo } from "./steps/build-case.js";
import { shows, total } from "./steps/dashboard.js";

vi.setConfig({ testTimeout: 300_000 });

const LEVELS = { "1,000 homes": 6, "400 homes": 3, "0 homes": 0, Flat: 6, Hilly: 2, Steep: 0 };

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const figure = (page: Page, name: string) => page.getByRole("group", { name, exact: true });

async function invite(page: Page, name: string, weight: string): Promise<string> {
  await button(page, "Invite people").click();
  await page.getByLabel("Names and addresses").fill(name);
  await button(page, "Make their link").click();
  const address = await page.getByRole("textbox", { name: "Their link" }).inputValue();
  await button(page, "Done").click();
  await page.locator(":focus").getByText("Invite people").waitFor();
  await button(page, `More for ${name}`).click();
  await page.getByRole("menuitem", { name: "Change details" }).click();
  await field(page, "Weight").fill(weight);
  await button(page, "Save").click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  return address.split("#")[1]!;
}

async function takeInterview(page: Page, worth: Record<string, number>): Promise<void> {
  await start(page);
  await answerEverything(page, (name) => worth[name]!);
  await finished(page).waitFor();
}

describeInBrowser("moderators, experts and viewers together in the browser", ({ host, open }) => {
  it("goes from nothing, through two experts who disagree, to the value worked out by hand", async () => {
    const chair = await open(host().adminToken);
    const theCase = new TestCase(host(), await buildCase(chair));
    await goTo(chair, "People");
    const planner = await open(await invite(chair, "Planner", "2"));
    const surveyor = await open(await invite(chair, "Surveyor", "1"), { viewport: PHONE });

    await goTo(chair, "Rounds");
    await shows(figure(chair, "Experts online"), /2$/);
    await Promise.all([
      takeInterview(planner, { ...LEVELS, "Homes connected": 4, Terrain: 2 }),
      takeInterview(surveyor, { ...LEVELS, "Homes connected": 2, Terrain: 4 }),
    ]);
    await shows(figure(chair, "Finished"), /2 of 2$/);
    const { value } = await theCase.query(host().admin, "portfolio(caseId: $caseId) { value }");
    // The planner counts double, so homes weigh 2/3. 900 and 500 homes score 11/12 and 7/12; flat and hilly, 1 and 1/3.
    expect(value).toBeCloseTo((2 / 3) * 1.5 + (1 / 3) * (4 / 3), 6);
  });

  it("changes the viewer's projects when the example's expert does as the README says", async () => {
    const theCase = await host().importCase(example("panel"));
    const viewer = await open((await theCase.invite("VIEWER")).token);
    const expert = await open((await theCase.link("planning")).token, { viewport: { width: 900, height: 1200 } });
    await shows(total(viewer), "167.4 points");
    await button(expert, "Topics").click();
    await expert.getByRole("button", { name: /^Weights/ }).click();
    await expert.getByRole("tab", { name: "Order" }).click();
    const rows = expert.getByRole("list", { name: "Order" }).getByRole("listitem");
    await dragOnto(expert, rows.first().getByText("Gas for cold regions"), rows.last());
    await shows(rows.last(), "Gas for cold regions");
    // dnd-kit swallows a click that ends within 50 ms of a drop.
    await button(expert, "Confirm this order").click({ delay: 200 });
    await shows(
      viewer.getByRole("status").filter({ hasText: "Changed while" }),
      /In: .* Out: .* from 167.4 points to 153.7 points/,
    );
  });

  it("tells the moderator what is stopped, and of a concern that was added after the weights were agreed", async () => {
    const file = example("panel");
    const weights = file.panel[0].judgments.filter(({ matrix }) => matrix === "weights");
    const theCase = await host().importCase({
      ...file,
      concerns: [...file.concerns, { id: "jobs", name: "Jobs", kind: "direct" }],
      projects: file.projects.map((project) => ({ ...project, performance: { ...project.performance, jobs: 0 } })),
      agreed: { ...file.agreed, judgments: [...file.agreed.judgments, ...weights] },
    });
    const chair = await open((await theCase.invite("MODERATOR")).token);
    for (const screen of ["Overview", "Reconcile"]) {
      await goTo(chair, screen);
      await shows(chair.getByRole("main"), /It stops 1 project under way: “Sulmar.*covers “Jobs”/);
    }
    await link(chair, "Weights").first().click();
    await shows(figure(chair, "This topic"), /Partly agreed.*Nothing agreed covers “Jobs”/);
  });
});
