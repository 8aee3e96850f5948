import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { smallCase } from "../support/server.js";
import { field, goTo, paste, useForm } from "./steps/build-case.js";
import { moderate, PATIENT } from "./steps/moderate.js";

/** Keys by name, and text in quotes to type. */
async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await (key.startsWith("'") ? page.keyboard.type(key.slice(1, -1)) : page.keyboard.press(key));
}

const activeCell = (page: Page) => page.getByRole("gridcell", { selected: true });

describeInBrowser("the grid of projects", (app) => {
  it("is filled in by keyboard, and takes neither a blank nor an unclear number for a cost", async () => {
    const file = smallCase();
    file.concerns[1] = {
      id: "fit",
      name: "Fit",
      kind: "qualitative",
      levels: [
        { id: "g", name: "Good" },
        { id: "p", name: "Poor" },
      ],
    };
    for (const project of file.projects) delete project.performance.fit;
    const { page, saved } = await moderate(app, file, "projects");
    await page.getByRole("grid").focus();
    // Nothing is saved until the last cell is being typed, and then all the others are.
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.route("**/graphql", (route) => held.then(() => route.continue()), { times: 1 });
    await press(page, "'<b>Wide</b>'", "Tab", "'7,5'", "Tab", "Delete", "ArrowRight", "'p'", "Tab");
    await press(page, "'north, rural'", "Tab", "'u'", "Tab", "'2'");
    await page.getByRole("status", { name: "Saving" }).waitFor();
    release();
    await page.getByRole("status", { name: "Saved" }).waitFor();
    await press(page, "Enter");
    await expect
      .poll(async () => (await saved()).projects[0], PATIENT)
      .toMatchObject({ ongoing: { salvage: { money: 2 } } });
    const [{ name, cost, performance, tags }] = (await saved()).projects;
    expect([name, cost, performance, tags]).toEqual(["<b>Wide</b>", { money: 7.5 }, { fit: "p" }, ["north", "rural"]]);
    await page.getByRole("gridcell", { name: "<b>Wide</b>", exact: true }).waitFor();

    await press(page, "Home", "ArrowRight", "ArrowRight", "'77'", "Enter");
    await expect.poll(async () => (await saved()).projects[1].performance, PATIENT).toEqual({ reach: 77 });
    await press(page, "Control+z");
    await expect.poll(async () => (await saved()).projects[1].performance, PATIENT).toEqual({ reach: 0 });

    await press(page, "ArrowLeft", "Delete");
    await page.getByText("A blank would count as 0.").waitFor();
    await press(page, "'1.250'", "Enter");
    await page.getByText("“1.250” can be read two ways").waitFor();
    await page.getByRole("status", { name: "Not saved", exact: true }).waitFor();
    await checkScreen(page, "unsaved-cell");
    await goTo(page, "Budgets");
    await page.getByRole("dialog", { name: "1 cell is not saved" }).getByRole("button", { name: "Cancel" }).click();
    expect((await saved()).projects[1].cost).toEqual({ money: 10 });
    await page.getByRole("button", { name: "1250", exact: true }).click();
    await expect.poll(async () => (await saved()).projects[1].cost, PATIENT).toEqual({ money: 1250 });
    await page.getByRole("status", { name: "Saved", exact: true }).waitFor();

    await useForm(page, "Add a project", async (form) => {
      await field(form, "Name").fill("New");
      await form.getByRole("button", { name: "Save" }).click();
      await form.locator("input:invalid:focus").fill("0");
    });
    expect((await saved()).projects[2]).toMatchObject({ name: "New", cost: { money: 0 } });
  }, 120_000);

  it("sorts, totals, and copies, fills and clears a range", async () => {
    const projects = [9, 100, 20.5].map((money, index) => ({
      id: `P${index}`,
      cost: { money },
      performance: index === 0 ? { fit: 0 } : { reach: index, fit: 0 },
    }));
    const { page, saved } = await moderate(app, smallCase({ projects }), "projects");
    const cell = (name: string) => page.getByRole("gridcell", { name, exact: true });
    const order = () => page.locator('[data-column="0"]').allInnerTexts();
    const figures = async () => (await saved()).projects.map(({ performance }) => performance.reach);
    await page.getByRole("row", { name: "Total of 3 projects 129.5" }).waitFor();
    const heading = (name: string) => page.getByRole("columnheader", { name }).first();
    await heading("Reach").click();
    expect(await order()).toEqual(["P1", "P2", "P0"]);
    await heading("Reach").click();
    expect(await order()).toEqual(["P2", "P1", "P0"]);
    await cell("9").click();
    await press(page, "Alt+ArrowDown");
    expect(await order()).toEqual(["P0", "P2", "P1"]);

    await press(page, "'500'", "Tab");
    await page.getByRole("row", { name: "Total of 3 projects 620.5" }).waitFor();
    expect(await order()).toEqual(["P0", "P2", "P1"]);
    await cell("500").hover();
    await page.mouse.down();
    await cell("20.5").hover();
    await page.mouse.up();
    await page.getByText("2 cells selected · money: sum 520.5, average 260.25").waitFor();
    await press(page, "Shift+ArrowRight");
    await checkScreen(page, "grid-range");
    const copied = page.evaluate(() => {
      const event = new ClipboardEvent("copy", { clipboardData: new DataTransfer() });
      dispatchEvent(event);
      return event.clipboardData?.getData("text/plain");
    });
    expect(await copied).toBe("500\t\n20.5\t2");
    await press(page, "Delete");
    await page.getByText("Some cells cannot be blank").waitFor();
    await page.getByRole("button", { name: "Cancel" }).click();

    await cell("Needed").click();
    await cell("2").click({ modifiers: ["Shift"] });
    await paste(page, [["7"]]);
    await page.getByRole("button", { name: "Paste", exact: true }).click();
    await expect.poll(figures, PATIENT).toEqual([7, 1, 7]);
    await page.getByRole("grid").and(page.locator(":focus")).waitFor();
    await press(page, "Delete");
    await page.getByRole("button", { name: "Clear", exact: true }).click();
    await expect.poll(figures, PATIENT).toEqual([undefined, 1, undefined]);
    await page.getByRole("grid").and(page.locator(":focus")).waitFor();
    await press(page, "Control+z");
    await expect.poll(figures, PATIENT).toEqual([7, 1, 7]);
    await page.getByLabel("Search by name or tag").fill("P1");
    await page.getByRole("row", { name: "Total of 1 project 100" }).waitFor();
  }, 180_000);

  it("keeps what was typed through a clash or a lost connection, and keeps the other editor's figures", async () => {
    const { page, theCase, saved } = await moderate(app, smallCase(), "projects");
    await page.getByRole("grid").focus();
    await press(page, "ArrowRight", "'8'");
    const performance = [
      { concern: "reach", number: 11 },
      { concern: "fit", number: 0 },
    ];
    await theCase.edit({
      save: { projects: [{ id: "wide", name: "wide", cost: [{ resource: "money", amount: 9 }], performance }] },
    });
    await press(page, "Enter");
    await page.getByText("Someone else has changed money (Cost) of “wide” to “9”. You typed “8”.").waitFor();
    expect((await saved()).projects[0].cost).toEqual({ money: 9 });

    await page.route("**/graphql", (route) => route.abort(), { times: 1 });
    await page.getByRole("button", { name: "Keep mine" }).click();
    await page.getByRole("button", { name: "Try again" }).click();
    await expect
      .poll(async () => (await saved()).projects[0], PATIENT)
      .toMatchObject({ cost: { money: 8 }, performance: { reach: 11 } });
  });

  it("saves neither half a figure, nor a level that only begins as the typed one does", async () => {
    const file = smallCase();
    const levels = ["Very low", "Very high", "Excellent"].map((name) => ({ id: name }));
    file.concerns[1] = { id: "fit", kind: "qualitative", levels };
    for (const project of file.projects) delete project.performance.fit;
    const { page, saved } = await moderate(app, file, "projects");
    await page.getByRole("grid").focus();
    await press(page, "ArrowRight", "'12'");
    // What a browser sends when another window comes to the front.
    await page.locator("input:focus").dispatchEvent("focusout");
    await press(page, "'50'", "Tab", "ArrowRight", "'very h'");
    await goTo(page, "Budgets");
    await page.getByRole("heading", { name: "Budgets" }).waitFor();
    expect((await saved()).projects[0]).toMatchObject({ cost: { money: 1250 }, performance: { fit: "Very high" } });
  });

  it("takes a column that is pasted into an open cell as a block, and undoes it before what was typed", async () => {
    const { page, saved } = await moderate(app, smallCase(), "projects");
    const original = (await saved()).projects;
    const projects = () => expect.poll(async () => (await saved()).projects, PATIENT);
    await page.getByRole("grid").focus();
    await press(page, "'Dam'", "Tab", "Enter");
    await paste(page, [[100], [200]]);
    await page.getByRole("button", { name: "Paste", exact: true }).click();
    await page.locator("[role=grid]:focus").waitFor();
    await projects().toMatchObject([{ name: "Dam", cost: { money: 100 } }, { cost: { money: 200 } }]);
    await press(page, "Control+z");
    await projects().toEqual([{ ...original[0], name: "Dam" }, original[1]]);
    await press(page, "Control+z");
    await projects().toEqual(original);
  });

  it("undoes a paste with the projects that it added, but over nobody else's figures", async () => {
    const { page, saved, theCase } = await moderate(app, smallCase(), "projects");
    const original = (await saved()).projects;
    await page.getByRole("grid").focus();
    await press(page, "ArrowDown");
    await paste(page, [
      ["apt", 77, "", ""],
      ["Bridge", 12, 3, 1],
    ]);
    await page.getByRole("button", { name: "Paste", exact: true }).click();
    await page.locator("[role=grid]:focus").waitFor();
    const [, apt, bridge] = (await saved()).projects;
    const tag = ({ id, name, cost, performance }, tags: string[]) => {
      const figures = Object.entries(performance).map(([concern, number]) => ({ concern, number }));
      const project = { id, name, tags, cost: [{ resource: "money", amount: cost.money }], performance: figures };
      return theCase.edit({ save: { projects: [project] } });
    };
    await tag(apt, ["north"]);
    await tag(bridge, ["south"]);
    await page.getByRole("gridcell", { name: "south" }).waitFor();
    await press(page, "Control+z");
    await page.getByText("The paste cannot be undone, because “Bridge” has been changed since.").waitFor();
    expect((await saved()).projects).toMatchObject([{}, { cost: { money: 77 } }, { name: "Bridge" }]);

    await tag(bridge, []);
    await page.getByRole("gridcell", { name: "south" }).waitFor({ state: "detached" });
    await press(page, "Control+z");
    await page.getByText("Those cells are as they were.").waitFor();
    expect((await saved()).projects).toEqual([original[0], { ...original[1], tags: ["north"] }]);
  });

  it("previews a pasted block, asks how its numbers are written, and adds the rows below the last", async () => {
    const { page, saved } = await moderate(app, smallCase(), "projects");
    await page.getByRole("grid").focus();
    await press(page, "ArrowDown");
    await paste(page, [
      ["apt", "", 5, 0.5],
      ["Bridge", "", 1, 1],
    ]);
    await page.getByText("Row 2: A new project needs a figure for money (Cost).").waitFor();
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.locator("[role=grid]:focus").waitFor();

    await paste(page, [
      ["apt", "", 5, "0,5"],
      ['"Bridge ""B"""', "1.200", "", 1],
    ]);
    const apply = page.getByRole("button", { name: "Paste", exact: true });
    await page.getByText("“1.200” can be read two ways").waitFor();
    expect(await apply.isDisabled()).toBe(true);
    await page.getByRole("radio", { name: "Decimal comma" }).check();
    await checkScreen(page, "paste");
    await apply.click();
    await apply.waitFor({ state: "detached" });
    const projects = (await saved()).projects.map(({ name, id, cost, performance }) => [name ?? id, cost, performance]);
    expect(projects.slice(1)).toEqual([
      ["apt", { money: 10 }, { reach: 5, fit: 0.5 }],
      ['Bridge "B"', { money: 1200 }, { fit: 1 }],
    ]);
  });

  it("opens cash flows in the project's form, and adds a pasted block as new projects", async () => {
    const projects = [{ id: "dam", cost: { money: 1 } }];
    const { page, saved } = await moderate(
      app,
      smallCase({ concerns: [{ id: "Return", kind: "npv" }], projects }),
      "projects",
    );
    await page.getByRole("grid").focus();
    await press(page, "ArrowRight", "ArrowRight", "Enter");
    await field(page, "Return").and(page.locator(":focus")).waitFor();
    await paste(page, [[-9, 4, 6]]);
    await page.getByRole("button", { name: "Save" }).click();
    await page.locator("[role=grid]:focus").waitFor();
    await press(page, "Home");
    await paste(page, [["Weir", 2, "-2; 3"]]);
    await page.getByRole("checkbox", { name: "Add them as new projects" }).check();
    await page.getByRole("button", { name: "Paste", exact: true }).click();
    await page.getByText("2 projects", { exact: true }).waitFor();
    expect((await saved()).projects.map(({ performance }) => performance.Return)).toEqual([
      [-9, 4, 6],
      [-2, 3],
    ]);
  });

  it("holds only a screenful of 10,000 projects, and saves a cell without reading them again", async () => {
    const projects = Array.from({ length: 10_000 }, (_, index) => ({
      id: `p${index}`,
      name: `Project ${index}`,
      cost: { money: index },
      performance: { reach: 1, fit: 1 },
    }));
    const { page, theCase } = await moderate(app, smallCase({ projects }), "projects");
    await page.getByRole("grid").focus();
    await press(page, "Control+ArrowDown");
    expect(await activeCell(page).innerText()).toBe("Project 9999");
    await page.getByRole("gridcell", { name: "Project 9990", exact: true }).waitFor();
    expect(await page.getByRole("row").count()).toBeLessThan(50);

    const sent: string[] = [];
    page.on("request", (request) => sent.push(request.postData() ?? ""));
    await press(page, "'Last'", "Enter", "ArrowUp", "'Next to last'", "Enter");
    const tail = async () =>
      (await theCase.read(app.host().admin, 'projects(after: "p9997") { items { name } }')).projects.items;
    await expect.poll(tail, PATIENT).toEqual([{ name: "Next to last" }, { name: "Last" }]);
    expect(sent.filter((body) => body.includes("query Definition"))).toEqual([]);
    await page.getByLabel("Search by name or tag").fill("project 432");
    await page.getByText("11 of 10,000 projects").waitFor();
  }, 120_000);
});
