import { parse } from "csv-parse/sync";
import type { Page } from "playwright-core";
import { expect, it, vi } from "vitest";
import { sum } from "../../src/utils/index.js";
import { mailbox, serverWith } from "../cases/mail/scene.js";
import { checkScreen, describeInBrowser, PHONE, type WebApp } from "../support/browser.js";
import type { Host } from "../support/server.js";
import type { Mailbox } from "../support/smtp.js";
import { button, finished, heading, start } from "./steps/answer.js";
import { field, goTo, useForm } from "./steps/build-case.js";
import {
  answerByClient,
  type Expert,
  EXPERTS,
  judgeOnScreen,
  LIST,
  PROJECTS,
  RATED,
  rateByTouch,
  YEARLY_BUDGET,
  YEARS,
} from "./steps/city.js";
import { region, shows, total } from "./steps/dashboard.js";

vi.setConfig({ testTimeout: 600_000 });

const MESSAGE = "Help us choose what to build.";
const [ON_A_PHONE, IN_CONFLICT, ...OTHERS] = EXPERTS as [Expert, Expert, ...Expert[]];
const LATE = OTHERS.splice(-3) as [Expert, Expert, Expert];
/** With the library forced in: each project's first year. By the list's costs, that spends 1,400, 1,700 and 1,300. */
const DECIDED = {
  "River bridge: Repair": 2027,
  "School roofs": 2027,
  "Library extension": 2028,
  "Cycle lanes": 2027,
  "Street lighting": 2027,
  "Fire station": 2028,
};

const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const figure = (page: Page, name: string) => page.getByRole("group", { name, exact: true });
const menuOf = (page: Page) => page.locator("nav[aria-label='Screens of the case'] a").allTextContents();
const nextStep = (page: Page) => page.getByRole("main").locator("[aria-current=step]");

interface City {
  host: Host;
  box: Mailbox;
  chair: Page;
  /** Follows the link in someone's nth mail. */
  openMail(email: string, nth?: number, options?: Parameters<WebApp["open"]>[1]): Promise<Page>;
}

async function importList(page: Page): Promise<void> {
  await page.getByText("Import a case").click();
  await page
    .getByLabel("File to import")
    .setInputFiles({ name: "requests.csv", mimeType: "text/csv", buffer: Buffer.from(LIST) });
  await button(page, "Read as variants").waitFor();
  await checkScreen(page, "city-import");
  await button(page, "Read as variants").click();
  await page.getByLabel("Read column G as").selectOption({ label: "New criterion: measured" });
  await page.getByLabel("More is better").check();
  await page.getByLabel("Name of the case").fill("Capital plan 2027–2029");
  for (const year of YEARS) await page.getByLabel(`Budget in ${year}`).fill(String(YEARLY_BUDGET));
  await page.getByText("1 criterion, 10 projects and 2 groups of alternatives, over 3 periods.").waitFor();
  await button(page, "Create the case").click();
  await page.getByText("Cost: 5,400 k€").waitFor();
  expect(await link(page, "Start the next cycle").count()).toBe(0);
}

async function inviteOne(page: Page, person: string, role: string): Promise<void> {
  await goTo(page, "People");
  await button(page, "Invite people").click();
  await page.getByLabel("Names and addresses").fill(person);
  await page.getByLabel("Role").selectOption(role);
  await page.getByLabel("Your message").fill(`You are our ${role.toLowerCase()}.`);
  await button(page, "Send the invitation").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

async function addRatedCriteria({ chair }: City): Promise<void> {
  await goTo(chair, "Criteria");
  for (const [name, levels] of Object.entries(RATED)) {
    await useForm(chair, "Add a criterion", async (form) => {
      await field(form, "Name").fill(name);
      await form.getByRole("button", { name: "Add a level" }).click();
      for (const [at, level] of levels.entries()) await field(form, `Name of level ${at + 1}`).fill(level);
      await form.getByLabel("The panel, by its average").check();
    });
  }
  await goTo(chair, "Projects");
  await shows(chair.getByTitle("One of 2 alternatives: River bridge").last(), "River bridge: Replace 2,100 14,000");
  expect(await chair.getByRole("main").innerText()).not.toContain("lack figures");
  await checkScreen(chair, "city-projects");

  // The ratings are the panel's to give, so the overview must not send the moderator to enter them.
  await goTo(chair, "Overview");
  await chair.getByText("can be solved once the panel has rated the projects").waitFor();
  await shows(nextStep(chair), "Invite the experts");
}

async function invitePanel({ chair, box }: City): Promise<void> {
  await nextStep(chair).getByRole("link").click();
  await chair.getByRole("checkbox", { name: "Blind" }).click();
  await useForm(chair, "Set a deadline", (form) =>
    form.getByLabel("Deadline", { exact: true }).fill("2099-03-02T17:00"),
  );
  await chair.getByText("The invitations will give the deadline").waitFor();
  await checkScreen(chair, "city-before-inviting");
  await button(chair, "Invite people").click();
  const rows = EXPERTS.map(({ name, email, group }) => [name, email, group].join("\t"));
  await chair.getByLabel("Names and addresses").fill(rows.join("\n"));
  await chair.getByLabel("Your message").fill(MESSAGE);
  await button(chair, "Send 20 invitations").click();
  expect((await box.mailTo(ON_A_PHONE.email)).text).toMatch(/2 March 2099 at 17:00 GMT-6 \(Chicago time\)/);
}

async function collectAnswers({ host, box, chair, openMail }: City): Promise<Page> {
  const phone = await openMail(ON_A_PHONE.email, 1, { viewport: PHONE, hasTouch: true, timezoneId: "Europe/Berlin" });
  await phone.getByText(/Please finish by .* 3 March 2099 at 00:00/).waitFor();
  await phone.getByText("Round 1 is blind.").waitFor();
  await button(phone, "Start").tap();
  await judgeOnScreen(phone, ON_A_PHONE);
  await rateByTouch(phone, ON_A_PHONE);
  await finished(phone).waitFor();

  await answerByClient(host, (await box.mailTo(IN_CONFLICT.email)).token, IN_CONFLICT, "Flood wall");
  const conflicted = await openMail(IN_CONFLICT.email);
  await start(conflicted);
  await button(conflicted, "Conflict of interest").click();
  await button(conflicted, "Declare it").click();
  await finished(conflicted).waitFor();
  expect(await menuOf(conflicted)).toEqual(["Your questions", "Decisions", "History"]);
  await conflicted.close();

  for (const expert of OTHERS) await answerByClient(host, (await box.mailTo(expert.email)).token, expert);
  await goTo(chair, "Rounds");
  await shows(figure(chair, "Finished"), /17 of 20$/);
  return phone;
}

/** Two of the late three answer after the reminder, and the third comes when the round has closed. */
async function remindAndClose({ host, box, chair, openMail }: City): Promise<void> {
  await button(chair, "Remind").click();
  await chair.getByText("3 experts with a link have not finished round 1").waitFor();
  await button(chair, "Send the reminder").click();
  const reminders = await Promise.all(LATE.map(({ email }) => box.mailTo(email, 2)));
  expect(reminders[0]!.text).toContain(MESSAGE);
  for (const at of [0, 1]) await answerByClient(host, reminders[at]!.token, LATE[at]!);

  await button(chair, "Close round 1").click();
  await shows(chair.getByRole("dialog"), `1 of 20 has not finished Not opened: ${LATE[2].name}`);
  await button(chair, "Close the round").click();
  await button(chair, "Open round 2").waitFor();
  expect(box.mails.filter(({ subject }) => subject.startsWith("Reminder"))).toHaveLength(3);
  const late = await openMail(LATE[2].email, 2);
  await late.getByText(/It closed on .*, with no answers from you/).waitFor();
  await late.close();
}

async function reconcile({ chair }: City): Promise<void> {
  await link(chair, "Reconcile the answers").click();
  await button(chair, /^Accept all/).click();
  await chair.getByRole("list", { name: "Agreed" }).waitFor();
  await link(chair, "Start the meeting").click();
  await heading(chair, "Weights").waitFor();
  await chair.getByText("The panel splits into 2 camps, 13–6").waitFor();
  await button(chair, "Accept the proposal").click();
  await chair.getByText("Every topic is agreed").waitFor();

  await shows(region(chair, "Ratings"), /are to be discussed: .*“Flood wall”/);
  await link(chair, "Project ratings").click();
  await shows(figure(chair, "Ratings in round 1"), "378 of 398");
  await link(chair, "Flood wall").click();
  await chair.getByText(`Conflict of interest: ${IN_CONFLICT.name}`).waitFor();
  await shows(region(chair, "Safety gained"), "18 ratings from round 1");
  await checkScreen(chair, "city-ratings");
  await figure(chair, "Agree a level on Safety gained").getByRole("button", { name: "Saves lives" }).click();
  await chair.getByText("Agreed: Saves lives.").waitFor();
}

/** Gives the points of the recommendation and of the decision, as the screen wrote them. */
async function decide({ chair }: City): Promise<string[]> {
  const points = async () => /[\d.]+/.exec(await total(chair).innerText())![0];
  await goTo(chair, "Portfolio");
  await heading(chair, "Fund 3 of the 10 projects now and defer 2").waitFor();
  await shows(
    region(chair, "How firm it is"),
    /close calls?\. \d+ of the 19 experts would choose.*Flood wall Funded It drops out if/,
  );
  await shows(total(chair), "Proven best");
  const recommended = await points();

  await button(chair, "What if…").click();
  await chair.getByRole("combobox", { name: "Force in" }).fill("Library");
  await chair.getByRole("option", { name: "Library extension" }).click();
  await heading(chair, "Fund 4 of the 10 projects now and defer 2").waitFor();
  await shows(total(chair), "Override");
  const decided = await points();
  await button(chair, "Record this decision").click();
  await chair.getByRole("dialog").getByLabel("Name").fill("Council, March");
  await chair.getByLabel("Grounds").fill("The library was promised.");
  await chair.getByLabel("I have read this").check();
  await button(chair, "Record for good").click();

  const override = chair.getByRole("note", { name: "This decision has an override" });
  await shows(override, new RegExp(`worth ${recommended} points.*Displaced: Flood wall.*worth ${decided} points`));
  await shows(chair.getByRole("main"), "It is still the best portfolio with the override");
  await shows(figure(chair, "Money"), /5,400 k€ budget − 4,400 k€ spending = 1,000 k€ left/);
  await shows(region(chair, "Spending by period"), "1,400 of 1,800 1,700 of 1,800 1,300 of 1,800 4,400");
  expect(await chair.getByRole("main").innerText()).not.toMatch(/Proven best|is the best\.|best value\./i);
  await checkScreen(chair, "decision-override");
  return [recommended, decided];
}

async function printReport({ chair }: City, points: string[]): Promise<void> {
  await chair.getByRole("link", { name: /^Open the (decision’s )?report$/ }).click();
  const report = chair.frameLocator("iframe").locator("body");
  await shows(report, "Council, March");
  const text = (await report.innerText()).replaceAll(/\s+/g, " ");
  const facts = ["Fund 4 of the 10 projects now and defer 2", "The library was promised.", IN_CONFLICT.name];
  for (const fact of [...facts, "4,400", "1,700", ...points, ...Object.keys(DECIDED)]) expect(text).toContain(fact);
  await chair.evaluate(() => frames[0]!.addEventListener("beforeprint", () => (document.body.dataset.printed = "")));
  await button(chair, "Print or save as PDF").click();
  await chair.locator("body[data-printed]").waitFor();
}

/** As Excel would, with the address on a viewer's screen and the password from their mail. */
async function loadPlan({ chair, box, openMail }: City, decidedPoints: string): Promise<void> {
  await inviteOne(chair, "Treasury <treasury@example.org>", "Viewer");
  const viewer = await openMail("treasury@example.org");
  await shows(total(viewer), `${decidedPoints} points Override`);
  expect(await menuOf(viewer)).toEqual(["Portfolio", "Analysis", "Decisions", "History", "Export"]);
  await goTo(viewer, "Export");
  await viewer.getByText("These give the latest decision, and will follow a later one").waitFor();
  const authorization = `Basic ${btoa(`any:${(await box.mailTo("treasury@example.org")).token}`)}`;
  const load = async (table: string): Promise<Record<string, string>[]> => {
    const address = await viewer.getByText(new RegExp(`/${table}\\.csv$`)).innerText();
    return parse(await (await fetch(address, { headers: { authorization } })).text(), { bom: true, columns: true });
  };
  const expected = Object.entries(DECIDED).flatMap(([name, start]) =>
    PROJECTS.get(name)!.phasing.map((spend, year) => `${name} ${start + year} ${spend}`),
  );
  expect((await load("plan")).map(({ Name, Period, Spend }) => `${Name} ${Period} ${Spend}`)).toEqual(expected);
  const funded = (await load("portfolio")).filter(({ Name }) => Name! in DECIDED);
  expect(sum(funded.map(({ Points }) => Number(Points))).toFixed(1)).toBe(decidedPoints);
  await viewer.close();
}

async function readAsConflicted({ openMail }: City): Promise<void> {
  const page = await openMail(IN_CONFLICT.email);
  await button(page, "Menu").click();
  await goTo(page, "Decisions");
  await link(page, "Council, March").click();
  await shows(region(page, "What is funded"), new RegExp(`6 projects.*${Object.keys(DECIDED).join(" ")}`));
  await page.close();
}

async function startNextCycle({ chair, box }: City, phone: Page): Promise<void> {
  await goTo(chair, "Overview");
  await link(chair, "Start the next cycle").click();
  await shows(region(chair, "Projects"), /Funded: 3 of 3 kept.*Completed: 1.*Street lighting.*for later: 2 of 2/);
  await figure(chair, "Not funded").getByRole("button", { name: "Keep none" }).click();
  await shows(region(chair, "What to know and check"), /gains “2030”.*This rule is no longer needed/);
  await checkScreen(chair, "next-cycle");
  await button(chair, "Start the next cycle").click();
  await heading(chair, "Capital plan 2028–2030").waitFor();
  await shows(nextStep(chair), "20 experts from the last cycle");
  await shows(region(chair, "Year after year"), "Capital plan 2027–2029 Decided");
  await chair.getByText("5 projects", { exact: true }).waitFor();
  await nextStep(chair).getByRole("link").click();
  await button(chair, "Announce the round").click();
  await button(chair, "Send the notice").click();
  expect((await box.mailTo(ON_A_PHONE.email, 2)).subject).toBe("Round 1 is open: Capital plan 2028–2030");
  await goTo(chair, "Overview");
  await shows(nextStep(chair), "Collect their judgments");
  await link(chair, "Capital plan 2027–2029").click();
  await chair.getByText("A later cycle has taken over").waitFor();

  // Last year's link leads to the new cycle.
  await phone.goto((await box.mailTo(ON_A_PHONE.email)).url);
  await heading(phone, "Capital plan 2028–2030").waitFor();
}

describeInBrowser("a city's three-year capital plan", ({ open }) => {
  it("goes by the screens from a list to the next cycle, with twenty experts invited by mail", async () => {
    const box = await mailbox();
    const host = await serverWith(box.config);
    const openMail: City["openMail"] = async (email, nth, options) =>
      open((await box.mailTo(email, nth)).token, { url: host.url, ...options });

    const administrator = await open(host.adminToken, { url: host.url, timezoneId: "Europe/Lisbon" });
    await importList(administrator);
    await inviteOne(administrator, "Capital programme manager <manager@example.org>", "Moderator");
    await administrator.goto("about:blank");
    const chair = await openMail("manager@example.org", 1, { timezoneId: "America/Chicago" });
    const city = { host, box, chair, openMail };

    await addRatedCriteria(city);
    expect((await menuOf(chair)).length).toBeLessThanOrEqual(15);
    await invitePanel(city);
    const phone = await collectAnswers(city);
    await remindAndClose(city);
    await reconcile(city);
    const points = await decide(city);
    await printReport(city, points);
    await loadPlan(city, points[1]!);
    await readAsConflicted(city);
    await startNextCycle(city, phone);
    await administrator.goto("/");
    await administrator.getByRole("row", { name: /2027–2029 Decided/ }).waitFor();
    await checkScreen(administrator, "case-stages");
  });
});
