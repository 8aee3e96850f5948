import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example, smallCase } from "../support/server.js";
import { goTo } from "./steps/build-case.js";
import { alterAnswers, budgetOf, MARKUP, openCase, region, shows, total, town } from "./steps/dashboard.js";
import { recordDecision } from "./steps/decide.js";

describeInBrowser("the dashboard", (app) => {
  const { host, open } = app;

  it("follows the case, says what changed, explains a project, and says so when it is offline", async () => {
    const { theCase, page } = await openCase(app, town(), "VIEWER", "portfolio?show=all");
    await shows(total(page), "90.0 points Proven best");
    await shows(region(page, "What to fund"), "Fund 2 of the 3 projects 10 M€ budget − 10 M€ spending = 0 M€ left");
    await shows(region(page, "What it delivers"), "Value points 90.0 70.0 22% less");
    await shows(region(page, "How firm it is"), "no project is called safe");
    expect(await page.getByRole("button", { name: "Record this decision" }).count()).toBe(0);

    await region(page, "Projects").getByRole("link", { name: MARKUP }).click();
    await shows(
      region(page, "Outcome"),
      `with it is worth 20.0 points (22%) less. It would differ like this: In: ${MARKUP} Out: Bridge; Clinic`,
    );
    await shows(region(page, "Its scores"), "Fit: 0.7 70.0 100.0% 70.0");
    await page.goBack();
    await shows(total(page), "90.0 points");

    await theCase.edit(budgetOf(13));
    await shows(
      page.getByRole("main"),
      `In: ${MARKUP} Out: Bridge The total value went from 90.0 points to 110.0 points.`,
    );
    await shows(region(page, "What it delivers"), "Spending M€ 13 13");
    await checkScreen(page, "portfolio-changed");

    await page.context().setOffline(true);
    await page.getByText("Offline: this may be out of date").waitFor();
  });

  it("keeps a what-if private, in the address and in view, and lets a moderator save it", async () => {
    const { theCase, page } = await openCase(app, town(), "MODERATOR", "portfolio?show=all");
    await region(page, "Projects").getByRole("link", { name: MARKUP }).click();
    await page.getByText("Force in", { exact: true }).click();
    await shows(region(page, "Outcome"), "Why it is funded It was forced in");
    await page.getByRole("link", { name: "See the whole portfolio" }).click();
    await shows(region(page, "Active what-if"), "90.0 → 70.0 points, 20.0 points (22%) less. Budget used 10 → 9 M€");

    await page.getByRole("button", { name: "What if…" }).click();
    await page.getByRole("textbox", { name: "Money" }).fill("15");
    await page.keyboard.press("Enter");
    await shows(total(page), "120.0 points Override What-if");
    await page.getByLabel("Name for this what-if").fill("With the dam");
    await page.getByRole("button", { name: "Save for everyone" }).click();
    await page.getByRole("button", { name: "With the dam", pressed: true }).waitFor();

    await goTo(page, "Analysis");
    await page.getByRole("heading", { name: "Analysis (what-if)" }).waitFor();
    await shows(region(page, "What the rules cost"), "The budget of “Money” is 15 M€. 40.0 (33%)");
    await page.getByRole("tab", { name: "Cost and value" }).click();
    await page.reload();
    await shows(region(page, "Active what-if"), "Money: 15 M€ instead of 10");
    await shows(region(page, "What more budget would buy"), "4 M€ 40.0 (33%) In: Clinic");
    expect(await theCase.query(host().admin, "portfolio(caseId: $caseId) { cost }")).toEqual({ cost: 10 });

    const viewer = await open((await theCase.invite("VIEWER")).token);
    await shows(total(viewer), "90.0 points");
    await viewer.getByRole("button", { name: "What if…" }).click();
    await viewer.getByRole("button", { name: "With the dam", exact: true }).click();
    await shows(total(viewer), "120.0 points");
    expect(await viewer.getByRole("button", { name: /Save for everyone|Delete/ }).count()).toBe(0);

    await viewer.getByRole("slider", { name: "Money" }).press("End");
    await shows(total(viewer), "160.0 points");

    await viewer.goto(`/cases/${theCase.id}/portfolio?whatIf={"forceIn":["dam"`);
    await viewer.getByText("The what-if in this address cannot be read").waitFor();
    await viewer.goto(`/cases/${theCase.id}/portfolio?whatIf={"forceIn":["gone"]}`);
    await shows(viewer.getByRole("main"), 'does not fit the case there is no project "gone"');
  });

  it("names the rules that conflict with the budget that cures them, and what an unfinished case lacks", async () => {
    const rules = [{ id: "both", name: "Promised", kind: "count", projects: ["bridge", "dam"], min: 2 }];
    const { theCase, page } = await openCase(app, town({ rules }), "MODERATOR");
    await shows(
      region(page, "No portfolio meets all the rules"),
      /The budget of “Money” is 10 M€.*Promised.*raise Money by 5 M€, to 15 M€/,
    );
    await checkScreen(page, "portfolio-infeasible");
    await page.getByRole("button", { name: "Try it as a what-if" }).click();
    await shows(total(page), "120.0 points");

    await theCase.edit({ save: { projects: [{ id: "school", name: "School" }] } });
    await shows(region(page, "The case is not complete yet"), "“School” needs a figure on “Fit”.");
    await checkScreen(page, "portfolio-incomplete");
  });

  it("leads a moderator to agreed judgments that contradict one another", async () => {
    const judgments = [
      ["a", "b", "extreme"],
      ["b", "c", "weak"],
      ["a", "c", "weak"],
    ].map(([more, less, difference]) => ({ matrix: "levels:reach", more, less, difference }));
    const { theCase, page } = await openCase(app, smallCase({ agreed: { judgments } }), "MODERATOR");
    const link = region(page, "The agreed judgments contradict one another").getByRole("link");
    expect(await link.getAttribute("href")).toBe(`/cases/${theCase.id}/reconcile/levels%3Areach`);
  });

  it("marks an analysis that the case has overtaken, until it is run again", async () => {
    const { theCase, page } = await openCase(app, town(), "VIEWER", "alternatives?tab=next-best");
    await shows(page.getByRole("main"), "The runner-up is worth 20.0 points (22%) less.");
    await theCase.edit(budgetOf(15));
    await page.getByText("Out of date", { exact: true }).waitFor();
    await checkScreen(page, "analysis-out-of-date");
    await page.getByRole("button", { name: "Run it again" }).click();
    await shows(page.getByRole("main"), "The runner-up is worth 10.0 points (8.3%) less.");
    expect(await page.getByText("Out of date").count()).toBe(0);
  });

  it("marks an analysis of a change that was taken back before the page had heard of it", async () => {
    const { theCase, page } = await openCase(app, town(), "VIEWER", "alternatives");
    let deaf = false;
    await page.routeWebSocket("/graphql", (socket) =>
      socket.connectToServer().onMessage((message) => {
        if (!deaf || !String(message).includes('"panelFingerprint":')) socket.send(message);
      }),
    );
    await page.reload();
    const runnersUp = page.getByRole("tab", { name: /next best/i });
    await runnersUp.waitFor();
    const moderator = await theCase.invite("MODERATOR");
    deaf = true;
    await theCase.judge(moderator, "weights", [["fit", "@none", "STRONG"]]);
    await runnersUp.click();
    await shows(page.getByRole("main"), "The runner-up is worth");
    deaf = false;
    await theCase.mutate(
      moderator,
      `judge(caseId: $caseId, matrix: "weights", clear: { a: "fit", b: "@none" }) { __typename }`,
    );
    await page.getByText("Out of date", { exact: true }).waitFor();
  });

  it("marks the portfolio from the moment the case changes until the new one arrives", async () => {
    const { theCase, page } = await openCase(app, town(), "MODERATOR");
    const held: (() => void)[] = [];
    let holding = false;
    await page.routeWebSocket("/graphql", (socket) =>
      socket.connectToServer().onMessage((message) => {
        if (holding && String(message).includes('"portfolio":')) held.push(() => socket.send(message));
        else socket.send(message);
      }),
    );
    await page.reload();
    await shows(total(page), "90.0 points");
    holding = true;
    await theCase.edit(budgetOf(13));
    await expect.poll(() => held.length, { timeout: 30_000 }).toBe(1);
    await shows(region(page, "What it delivers"), "Spending M€ 13");
    await shows(page.getByRole("main"), /Out of date: recalculating….*Worth 90.0 points/);
    for (const release of held) release();
    await shows(total(page), "110.0 points");
    expect(await page.getByText("Out of date: recalculating").count()).toBe(0);
  });

  it("says when time ran out before a proof, and offers a longer search", async () => {
    const { page } = await openCase(app, town(), "VIEWER");
    // Whether a real search runs out of time depends on the machine, so the answer is altered on its way.
    await page.routeWebSocket("/graphql", (socket) => {
      const server = socket.connectToServer();
      let hurried = true;
      socket.onMessage((message) => {
        hurried &&= !String(message).includes('"seconds":300');
        server.send(message);
      });
      server.onMessage((text) => {
        const message = JSON.parse(String(text));
        const unproven = { status: "FEASIBLE", warnings: [{ code: "NOT_PROVEN", message: "Time ran out." }] };
        if (hurried) Object.assign(message.payload?.data?.portfolio?.result ?? {}, unproven);
        socket.send(JSON.stringify(message));
      });
    });
    await page.reload();
    await shows(total(page), "90.0 points Not proven");
    await page.getByRole("note", { name: "Not proven to be the best" }).getByRole("button").click();
    await shows(total(page), "90.0 points Proven best");
  });

  it("opens the project under the pointer, wherever the map has been pushed to", async () => {
    const rules = [{ id: "one", kind: "count", projects: ["bridge", "__proto__"], max: 1 }];
    const { page } = await openCase(app, town({ rules }), "VIEWER", "map");
    const map = page.getByRole("img", { name: /^2 of 3 projects are linked/ });
    await page.getByRole("button", { name: "What if…" }).click();
    await map.hover();
    await page.getByRole("button", { name: "What if…" }).click();
    const { width, height } = (await map.boundingBox())!;
    await map.click({ position: { x: width / 2 + 170, y: height / 2 } });
    await shows(page.getByRole("main"), /^(Bridge|Clinic).*Why it is not funded/);
  });

  it("says when the frontier is thinned", async () => {
    // Each of the 512 selections has a cost of its own and is efficient.
    const projects = Array.from({ length: 9 }, (_, bit) => ({
      id: `p${bit}`,
      cost: { money: 2 ** bit },
      performance: { fit: 2 ** bit },
    }));
    const { page } = await openCase(app, town({ projects }), "VIEWER", "alternatives");
    await shows(page.getByRole("note", { name: "Thinned" }), "Others may lie between them");
    await page.getByRole("figure").getByText("Recommended", { exact: true }).waitFor();
  });

  it("records only the portfolio that the moderator has read, and later compares it with today's", async () => {
    const { theCase, page } = await openCase(app, town(), "MODERATOR", "decisions");
    await page.getByText("Nothing has been decided yet").waitFor();
    await page.getByRole("link", { name: "Record a decision" }).click();
    const form = page.getByRole("dialog");
    await shows(form, "Fund 2 projects, worth 90.0 points: Bridge; Clinic. Budget used: 10 M€.");
    await theCase.edit(budgetOf(13));
    await shows(form, "The best portfolio is now worth 110.0 points.");
    expect(await form.getByRole("button", { name: "Record for good" }).isDisabled()).toBe(true);
    await checkScreen(page, "record-overtaken");
    await form.getByRole("button", { name: "Use the portfolio as it is now" }).click();
    await shows(form, /Fund 2 projects, worth 110.0 points.*Budget used: 13 M€/);
    await form.getByRole("button", { name: "Cancel" }).click();
    await page.locator("button:focus", { hasText: "Record this decision" }).waitFor();

    await recordDecision(page, { name: "Spring plan", note: MARKUP });
    await shows(region(page, "Grounds"), MARKUP);
    await shows(region(page, "Compared with today"), "It is still the best portfolio");
    const decisions = await theCase.query(host().admin, "decisions(caseId: $caseId) { result { selected } }");
    expect(decisions).toEqual([{ result: { selected: ["__proto__", "dam"] } }]);

    await theCase.edit(budgetOf(10));
    await page.getByRole("button", { name: "Run it again" }).click();
    await shows(
      region(page, "Compared with today"),
      /worth 90.0 points, and the decided one 110.0 points. In: Bridge.*would break.*Budgets changed: Money/,
    );
    const decisionUrl = page.url();
    await page.getByRole("link", { name: "Overview" }).click();
    await page.getByRole("link", { name: "the decision’s report" }).click();
    await shows(
      page.frameLocator("iframe").locator("body"),
      /Spring plan.*Recorded by Chair.*13 M€ budget − 13 M€ spending/,
    );
    await page.goto(decisionUrl);
    await shows(region(page, "Compared with today"), "Budgets changed");
    await checkScreen(page, "decision");

    await page.context().setOffline(true);
    await shows(region(page, "Compared with today"), "Offline: this may be out of date");
  });

  it("leads the portfolio, the downloads and the overview with a decision, and says that today differs", async () => {
    const { theCase, page } = await openCase(app, town(), "MODERATOR", "decisions");
    await theCase.edit(budgetOf(13));
    await theCase.mutate(host().admin, 'recordDecision(caseId: $caseId, name: "Spring plan") { id }');
    await theCase.edit(budgetOf(10));
    const differs = "Today’s recommendation differs from the decision: it adds 1 project and drops 1.";
    await goTo(page, "Portfolio");
    await shows(region(page, "What to fund"), /Spring plan Worth 110.0 points.*13 M€ budget − 13 M€ spending/);
    await page.getByText(differs).waitFor();
    expect(await page.getByRole("button", { name: "Record this decision" }).count()).toBe(0);
    await checkScreen(page, "portfolio-decided");
    await page.getByText("Today", { exact: true }).click();
    await shows(region(page, "What to fund"), /Recommended today Worth 90.0 points.*10 M€ budget/);
    await shows(region(page, "What it delivers"), /Last decision.*Spending M€ 10 9 13/);
    await page.getByText(differs).waitFor();
    await goTo(page, "Export");
    await page.getByText(differs).waitFor();
    await page.getByLabel("Table", { exact: true }).selectOption("SUMMARY");
    const summary = async () => {
      const saving = page.waitForEvent("download");
      await page.getByRole("button", { name: "Download the table" }).click();
      return readFileSync(await (await saving).path(), "utf8");
    };
    expect(await summary()).toContain("Spring plan");
    await checkScreen(page, "export-decided");
    await page.getByLabel("Results for").selectOption("Today’s case");
    expect(await summary()).not.toContain("Spring plan");
    await page.getByRole("link", { name: "Overview" }).click();
    await shows(region(page, "Decision"), `13 M€ budget − 13 spending = 0 M€ left ${differs}`);
  });

  it("says when another search ended at other projects, and records nothing that was not read", async () => {
    const { theCase, page } = await openCase(app, town(), "MODERATOR", "project?id=dam");
    // As if the first search had run out of time at the dam, and the server had since forgotten it.
    let forgotten = false;
    await alterAnswers(page, ({ portfolio }) => {
      if (!forgotten) Object.assign(portfolio?.result ?? {}, { status: "FEASIBLE", selected: ["dam"], value: 0.7 });
    });
    const notice = page.getByRole("note", { name: "This is about another portfolio" });
    await shows(notice, "In: Bridge; Clinic Out: <img");
    await goTo(page, "Portfolio");

    await page.getByRole("button", { name: "Record this decision" }).click();
    const form = page.getByRole("dialog", { name: "Record this decision" });
    await form.getByLabel("Name").fill("The dam");
    forgotten = true;
    await form.getByRole("button", { name: "Record for good" }).click();
    await shows(form, "The best portfolio is now worth 90.0 points. In: Bridge; Clinic");
    expect(await theCase.query(host().admin, "decisions(caseId: $caseId) { id }")).toEqual([]);
    await form.getByRole("button", { name: "Use the portfolio as it is now" }).click();
    await form.getByRole("button", { name: "Record for good" }).click();
    await shows(region(page, "Projects"), "Bridge 50.0 6 Clinic 40.0 4 Spending 10");
  });

  it(
    "shows every result of the panel example as provisional, with a sentence for each chart",
    { timeout: 240_000 },
    async () => {
      const { theCase, page } = await openCase(app, example("panel"), "MODERATOR");
      const { value } = await theCase.query(host().admin, "portfolio(caseId: $caseId) { value }");
      await shows(total(page), `Worth ${(100 * value).toFixed(1)} points`);
      await shows(
        page.getByRole("note", { name: "Provisional" }),
        /^Provisional: 4 topics are not agreed yet. Reconcile$/,
      );
      await shows(
        region(page, "What to fund"),
        "900 M€ budget + 34 M€ freed by stopping − 933 M€ spending = 1 M€ left",
      );
      await shows(region(page, "Projects"), "on its own 985 Saved by doing projects together -52 Spending 933");
      await shows(region(page, "What it delivers"), "Gas for cold regions households 144,000 100,000 31% less");
      await shows(
        region(page, "How firm it is"),
        /12 of the 13 funded projects are safe.*1 of the 5 experts.*Skarn line, over the pass Funded It drops out if/,
      );
      expect(await page.getByText("Proven best").count()).toBe(0);
      await checkScreen(page, "portfolio");
      await region(page, "Projects").getByRole("link", { name: "Dravik bypass" }).click();
      await region(page, "Projects that bear on it").getByRole("link", { name: "Dravik renewal in place" }).click();
      await shows(region(page, "Outcome"), "“Dravik bypass” was chosen instead, and a rule allows only one of them.");
      await shows(region(page, "What would get it in"), "Cost 46 M€ 9 M€, which is 80% less.");
      await checkScreen(page, "project");

      await goTo(page, "Analysis");
      await page.getByRole("table", { name: "Budgets and rules that bind" }).waitFor();
      await checkScreen(page, "breakdown");
      await page.getByRole("tab", { name: "Project map" }).click();
      await page.getByRole("img", { name: /projects are linked to others, and the portfolio funds/ }).waitFor();
      await checkScreen(page, "map");
      await page.getByText("List", { exact: true }).click();
      await shows(page.getByRole("table"), /Ostrel trunk line (Not f|F)unded Changes a cost/);
      await checkScreen(page, "map-list");

      const tabs = {
        "Cost and value": "The recommended one gives",
        "Next best": "The runner-up",
        "Simpler models": "The full model gives",
        Scenarios: "of 8 scenarios",
        "Weight ranges": "The closest call is",
        "Experts compared": "of 5 experts would choose",
      };
      for (const [name, sentence] of Object.entries(tabs)) {
        await page.getByRole("tab", { name }).click();
        await page.getByText(sentence).waitFor({ timeout: 60_000 });
        await page.getByRole("note", { name: "Provisional" }).waitFor();
        await checkScreen(page, name.toLowerCase().replaceAll(" ", "-"));
      }

      await goTo(page, "Portfolio");
      await page.getByRole("button", { name: "What if…" }).click();
      await page.getByRole("textbox", { name: "Environmental" }).fill("60");
      await page.keyboard.press("Enter");
      await shows(region(page, "Active what-if"), /Environmental weighs 60%.*not comparable/);
      await page.getByRole("table", { name: "Totals, beside other ways to choose" }).waitFor();
      await checkScreen(page, "what-if");
      await recordDecision(page, { name: "Greener plan" });
      await page.getByText(/warnings? when it was recorded/).click();
      await shows(page.getByRole("main"), /Decided under a what-if Environmental weighs 60%.*Nothing is agreed yet/);
      await shows(region(page, "Compared with today"), /It is still the best portfolio.*Provisional/);
      await checkScreen(page, "decision-provisional");
      await page.getByRole("link", { name: "All decisions" }).click();
      await shows(page.getByRole("article"), "Greener plan Provisional What-if");
      await checkScreen(page, "decisions");
    },
  );

  it("draws only what is in view of 10,000 projects, and cancels a long analysis", { timeout: 180_000 }, async () => {
    const projects = Array.from({ length: 10_000 }, (_, index) => ({
      id: `p${index}`,
      name: `Site ${index}`,
      cost: { money: 1 },
      performance: { fit: (index + 1) / 10_000 },
    }));
    const rules = projects
      .slice(0, 300)
      .map(({ id }, index) => ({ id, kind: "requires", project: id, needs: [`p${9_999 - (index % 40)}`] }));
    const { page } = await openCase(app, town({ projects, rules }), "VIEWER", "portfolio?show=all");
    const table = page.getByRole("table", { name: "Projects and their outcomes" });
    await table.getByRole("link", { name: "Site 9999" }).waitFor({ timeout: 90_000 });
    await page.getByRole("group", { name: "Projects and their outcomes" }).press("End");
    await table.getByRole("link", { name: "Site 0", exact: true }).waitFor();
    expect(await table.getByRole("row").count()).toBeLessThan(60);
    await page.getByRole("searchbox").fill("site 4242");
    await shows(table, /⇅ Site 4242 Not funded 42.4 1$/);

    await goTo(page, "Analysis");
    await page.getByRole("tab", { name: "Project map" }).click();
    await page.getByText("Showing 8 of 300 links, around Site").waitFor();
    await page.getByRole("tab", { name: "Cost and value" }).click();
    await page.getByRole("progressbar").waitFor();
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.getByText("The analysis was stopped before it finished.").waitFor();
  });
});
