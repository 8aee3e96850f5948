import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example, smallCase, TestCase } from "../support/server.js";
import { buildCase, field, fillIn, goTo, paste, pickProjects, useForm } from "./steps/build-case.js";
import { moderate, PATIENT } from "./steps/moderate.js";

describeInBrowser("setting up a case in the browser", (app) => {
  const { host, open } = app;

  it("builds a case from nothing until it has a portfolio, and deletes it", async () => {
    const page = await open(host().adminToken);
    await page.getByText("No cases yet").waitFor();
    const name = "<img src=x onerror=alert(1)> plan";
    const theCase = new TestCase(host(), await buildCase(page, name));
    await page.getByText("2 of 4 projects funded").waitFor();
    expect(await page.getByRole("heading", { level: 1 }).innerText()).toBe(name);
    const { projects } = await theCase.query(host().admin, "portfolio(caseId: $caseId) { projects { name outcome } }");
    const selected = projects.filter(({ outcome }) => outcome === "SELECTED").map(({ name }) => name);
    expect(selected.sort()).toEqual(["East line", "North line"]);

    await page.getByRole("link", { name: "Birnam home" }).click();
    await page.getByRole("link", { name }).waitFor();
    await checkScreen(page, "cases");
    await page.getByRole("button", { name: `Delete ${name}` }).click();
    await page.getByRole("button", { name: "Delete the case" }).click();
    await page.getByText("No cases yet").waitFor();
  }, 180_000);

  it("pages through the cases", async () => {
    for (let number = 1; number <= 21; number++) await host().importCase(smallCase({ name: `Plan ${number}` }));
    const page = await open(host().adminToken);
    await page.getByRole("button", { name: "Newer cases" }).click();
    await page.reload();
    await page.getByRole("link", { name: "Plan 21" }).waitFor();
    await page.getByRole("button", { name: "Older cases" }).click();
    await page.getByRole("link", { name: "Plan 1", exact: true }).waitFor();
  });

  it("shows the panel example, and saves its forms untouched without changing it", async () => {
    const { page, theCase, saved } = await moderate(app, example("panel"), "overview");
    const before = await saved();
    await page.getByText(/of 29 projects funded/).waitFor();
    await checkScreen(page, "overview");
    const visit = async (screen: string, item: string, shot: string) => {
      await page.getByRole("button", { name: item, exact: true }).waitFor();
      await checkScreen(page, screen);
      await useForm(page, item, () => checkScreen(page, shot));
    };
    await goTo(page, "Criteria");
    await visit("value-tree", "Edit Effect on protected areas", "concern-form");
    await goTo(page, "Budgets");
    await visit("budgets", "Edit Investment capital", "resource-form");
    await goTo(page, "Projects");
    await visit("projects", "Open Ostrel trunk line", "project-form");
    await goTo(page, "Rules and interactions");
    await visit("rules", `Edit ${before.rules[0].name}`, "rule-form");
    await page.getByRole("tab", { name: /Interactions/ }).click();
    await visit("interactions", `Edit ${before.interactions[0].name}`, "interaction-form");
    expect(await saved()).toEqual(before);
    expect(await theCase.read(host().admin, "version")).toEqual({ version: 1 });
  }, 240_000);

  it("leads from each missing part to the form that supplies it, for every kind of concern", async () => {
    const file = smallCase({
      resources: [{ id: "a&b", name: "Money" }],
      concerns: [],
      projects: [{ id: "__proto__", name: "Dam", cost: { "a&b": 5 } }],
    });
    const { page, saved } = await moderate(app, file, "value-tree");
    await useForm(page, "Add a criterion", async (form) => {
      await form.getByRole("radio", { name: "Yearly cash flows" }).check();
      await fillIn(form, {
        Name: "Return",
        "Number of level 1": "50",
        "Number of level 2": "0",
        "Least allowed": "-10",
      });
    });
    await useForm(page, "Add a criterion", async (form) => {
      await form.getByRole("radio", { name: "Amounts of several types" }).check();
      for (let types = 0; types < 2; types++) await form.getByRole("button", { name: "Add a type" }).click();
      await fillIn(form, {
        Name: "Land",
        "Name of type 1": "Forest",
        "Name of type 2": "Field",
        "Number of level 1": "0",
        "Number of level 2": "9",
      });
      await field(form, "Common type").selectOption("Field");
      await form.getByRole("button", { name: "Fill the blanks with 0" }).click();
    });
    await useForm(page, "Add a criterion", async (form) => {
      await field(form, "Name").fill("Fit");
      await form.getByRole("radio", { name: "A score you already have" }).check();
    });

    const supply = async (gap: string, values: Record<string, string>) => {
      await page.getByRole("link", { name: gap }).click();
      await fillIn(page.getByRole("dialog"), values);
      await page.getByRole("button", { name: "Save" }).click();
    };
    const back = async () => {
      await page.getByRole("dialog").waitFor({ state: "detached" });
      await goTo(page, "Overview");
    };
    await back();
    await page.getByRole("link", { name: "“Money” needs a budget." }).waitFor();
    await checkScreen(page, "overview-missing");
    await supply("“Money” needs a budget.", { Budget: "12,000" });
    await page.getByText("“12,000” can be read two ways").waitFor();
    expect((await saved()).resources[0].budget).toBeUndefined();
    await page.getByRole("button", { name: "12000" }).click();
    await page.getByRole("button", { name: "Save" }).click();
    await back();
    await supply("Net present values need a discount rate.", { "Discount rate (% a year)": "7.1%" });
    await back();
    await supply("“Dam” needs a figure on “Fit”.", { Return: "-5\n10\n12,5", Forest: "2", Fit: "0.4" });
    await page.locator("input:invalid").waitFor();
    await field(page, "Field").fill("3");
    await page.getByRole("button", { name: "Save" }).click();
    await back();
    await page.getByText("1 of 1 project funded").waitFor();

    const { discountRate, resources, concerns, projects } = await saved();
    const [npv, land, fit] = concerns;
    expect([discountRate, resources[0].budget, npv.screening, land.baseline]).toEqual([0.071, 12000, { min: -10 }, {}]);
    expect(land.referenceType).toBe(land.types[1].id);
    expect(projects[0].performance).toEqual({
      [npv.id]: [-5, 10, 12.5],
      [land.id]: { [land.types[0].id]: 2, [land.types[1].id]: 3 },
      [fit.id]: 0.4,
    });
  }, 180_000);

  it("says what an edit does to judgments, and keeps them through a new name", async () => {
    const judgments = [
      ["a", "b"],
      ["b", "c"],
      ["a", "d"],
    ].map(([more, less]) => ({ matrix: "levels:reach", more, less, difference: "weak" }));
    const { page, theCase } = await moderate(app, smallCase({ agreed: { judgments } }), "value-tree");
    await useForm(page, "Edit Reach", async (form) => {
      await fillIn(form, { Name: "Coverage", "Name of level 1": "Everyone" });
      expect(await form.getByText("When you save").count()).toBe(0);
      await field(form, "Number of level 2").fill("25");
      await form.getByRole("button", { name: "Remove level 3" }).click();
      await form.getByText("Any judgments about “B” are marked for review").waitFor();
      await form.getByText("Any judgments about “C” are set aside").waitFor();
    });
    const { matrix } = await theCase.read(
      host().admin,
      'matrix(id: "levels:reach") { agreed { judgments { less review } setAside { less } } }',
    );
    expect(matrix.agreed).toEqual({
      judgments: [
        { less: "b", review: true },
        { less: "d", review: false },
      ],
      setAside: [{ less: "c" }],
    });
  });

  it("merges two levels, and everything that named the one follows to the other", async () => {
    const levels = ["Best", "Good", "Fair", "Poor"].map((id) => ({ id, description: `${id} by the survey.` }));
    const fit = { id: "fit", name: "Fit", kind: "qualitative", levels, upper: "Best", lower: "Poor", baseline: "Fair" };
    const file = smallCase({
      concerns: [{ ...fit, screening: { min: "Fair" } }],
      projects: [
        { id: "p", performance: { fit: "Fair" }, ongoing: { performanceIfStopped: { fit: "Fair" } } },
        { id: "q", performance: { fit: "Best" }, ranges: { fit: ["Fair", "Best"] } },
      ],
      interactions: [{ projects: ["p", "q"], effects: [{ project: "q", performance: { fit: "Fair" } }] }],
      agreed: { judgments: [{ matrix: "levels:fit", more: "Fair", less: "Poor", difference: "strong" }] },
    });
    const { page, saved } = await moderate(app, file, "value-tree");
    await page.getByText("What makes a good set of criteria?").click();
    await checkScreen(page, "criteria");
    await useForm(page, "Edit Fit", async (form) => {
      await form.getByRole("button", { name: "Merge level 3" }).click();
      await form.getByRole("menuitem", { name: "Merge into “Good”" }).click();
      await form.getByText("“Fair” is merged into “Good”. 1 project at that level follows.").waitFor();
      expect(await form.innerText()).not.toMatch(/deleted|removed|no longer count/);
      await checkScreen(page, "merge-levels");
    });
    expect(await saved()).toMatchObject({
      concerns: [
        {
          levels: [{}, { id: "Good", merged: ["Fair"], description: "Good by the survey.\nFair by the survey." }, {}],
          baseline: "Good",
          screening: { min: "Good" },
        },
      ],
      projects: [
        { performance: { fit: "Good" }, ongoing: { performanceIfStopped: { fit: "Good" } } },
        { ranges: { fit: ["Good", "Best"] } },
      ],
      interactions: [{ effects: [{ performance: { fit: "Good" } }] }],
      agreed: { judgments: [{ more: "Good", less: "Poor", difference: "strong", review: true }] },
    });
  }, 120_000);

  it("nests areas, keeps what lay in one that is removed, and renames the case", async () => {
    const file = smallCase({ areas: [{ id: "People" }, { id: "Homes" }] });
    file.concerns[0].area = "Homes";
    const { page, saved } = await moderate(app, file, "value-tree");
    await useForm(page, "Edit Homes", (form) => field(form, "Lies inside").selectOption("People"));
    await page.getByRole("group", { name: "People" }).getByRole("button", { name: "Edit Homes" }).click();
    await page.getByRole("button", { name: "Remove", exact: true }).click();
    await page.getByRole("button", { name: "Remove it" }).click();
    await goTo(page, "Overview");
    await useForm(page, "Edit name and description", (form) => field(form, "Name").fill("Renamed"));
    await page.getByRole("heading", { name: "Renamed" }).waitFor();
    expect(await saved()).toMatchObject({ areas: [{ id: "People" }], concerns: [{ area: "People" }, {}] });
  });

  it("joins two people's edits of one item, and asks where they changed the same field", async () => {
    const { page, theCase, saved } = await moderate(app, smallCase(), "budgets");
    await useForm(page, "Edit money", async (form) => {
      await fillIn(form, { Name: "Capital", Budget: "20" });
      // The other edit lands after this one has been sent, so the server answers VERSION_CONFLICT.
      const overtake = async (route) => {
        await theCase.edit({ save: { resources: [{ id: "money", name: "money", unit: "k€", budget: 15 }] } });
        await route.continue();
      };
      await page.route("**/graphql", overtake, { times: 1 });
      await form.getByRole("button", { name: "Save" }).click();
      await form.getByText("Budget is now: 15").waitFor();
      await checkScreen(page, "clash");
      expect(await field(form, "Budget").inputValue()).toBe("20");
      expect((await saved()).resources[0]).toMatchObject({ budget: 15 });
      await form.getByRole("button", { name: "Take theirs" }).click();
    });
    expect((await saved()).resources).toEqual([{ id: "money", name: "Capital", unit: "k€", budget: 15 }]);
  });

  it("keeps a form's typing from the Back button, and runs no pasted figures together", async () => {
    const { page, saved } = await moderate(app, smallCase(), "rules");
    await goTo(page, "Budgets");
    await useForm(page, "Edit money", async (form) => {
      await field(form, "Budget").selectText();
      await paste(page, [[100], [200]]);
      await form.getByText("“100; 200” is not a number.").waitFor();
      await page.keyboard.press("Escape");
      // The router learns of the guard a render later, which a script can beat and a hand cannot.
      await page.evaluate(() => new Promise((idle) => requestIdleCallback(idle)).then(() => history.back()));
      const question = page.getByRole("dialog", { name: "Your changes are not saved" });
      await question.getByRole("button", { name: "Cancel" }).click();
      await question.waitFor({ state: "detached" });
      await field(form, "Budget").fill("100");
    });
    expect((await saved()).resources[0].budget).toBe(100);
  });

  it("opens a link to an item as that item, however late it arrives, and never as a new one", async () => {
    const { page, theCase, saved } = await moderate(app, smallCase(), "budgets?resource=crews");
    await page.getByText("The resource that this link leads to is not in the case.").waitFor();
    for (const budget of [3, 4]) {
      await theCase.edit({ save: { resources: [{ id: "crews", name: "Crews", budget }] } });
      await expect.poll(() => field(page, "Budget").inputValue(), PATIENT).toBe(String(budget));
    }
    await field(page, "Budget").fill("5");
    await theCase.edit({ remove: { resources: ["crews"] } });
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByText("Someone else removed this meanwhile").waitFor();
    await page.getByRole("button", { name: "Keep mine" }).click();
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    expect((await saved()).resources[1]).toEqual({ id: "crews", name: "Crews", budget: 5 });
  });

  it("saves a project under way that frees nothing if it is stopped", async () => {
    const { page, saved } = await moderate(app, smallCase(), "projects");
    await useForm(page, "Open wide", (form) => form.getByRole("checkbox", { name: /already under way/ }).check());
    expect((await saved()).projects.find(({ id }) => id === "wide").ongoing).toBeDefined();
  });

  it("adds rules and an interaction, and removes no project that a rule needs", async () => {
    const file = smallCase();
    file.projects[0].tags = ["north"];
    const { page, saved } = await moderate(app, file, "rules");
    await useForm(page, "Add a rule", async (form) => {
      await form.getByRole("radio", { name: "One project needs others" }).check();
      await pickProjects(form, "This project", ["apt"]);
      await pickProjects(form, "Needs all of these", ["wide"]);
    });
    await useForm(page, "Add a rule", async (form) => {
      await form.getByRole("radio", { name: "A share of a budget" }).check();
      await field(form, "Which projects").selectOption("north");
      await field(form, "Budget").selectOption("money");
      await field(form, "At least (%)").fill("29");
    });
    await page.getByText("Spend at least 29% of “money” on projects tagged “north”.").waitFor();
    await page.getByRole("tab", { name: /Interactions/ }).click();
    await useForm(page, "Add an interaction", async (form) => {
      await pickProjects(form, "When all of these are funded", ["wide", "apt"]);
      const effect = form.getByRole("group", { name: "Effect on apt" });
      await field(effect, "Change in cost: money").pressSequentially("-3.5");
      await effect.getByLabel("Add a change on a criterion").selectOption("Reach");
      await field(effect, "Change: Reach").fill("4");
    });
    await page.getByText("together, they need 3.5 less of “money”, and there is a change in “Reach”.").waitFor();
    expect(await saved()).toMatchObject({
      rules: [
        { kind: "requires", project: "apt", needs: ["wide"] },
        { kind: "share", tag: "north", resource: "money", min: 0.29 },
      ],
      interactions: [
        { projects: ["wide", "apt"], effects: [{ project: "apt", cost: { money: -3.5 }, performance: { reach: 4 } }] },
      ],
    });

    await goTo(page, "Projects");
    await page.getByRole("button", { name: "Open wide" }).click();
    await page.getByRole("button", { name: "Remove", exact: true }).click();
    await page.getByText("First change or remove 1 rule that uses it.").waitFor();
    await page.goto(page.url().replace(/projects.*/, "rules"));
    await page.getByRole("button", { name: /^Edit Fund “apt” only/ }).click();
    await page.getByRole("button", { name: "Remove", exact: true }).click();
    await page.getByRole("button", { name: "Remove it" }).click();
    await expect.poll(async () => (await saved()).rules.length, PATIENT).toBe(1);
  }, 120_000);
});
