import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";
import { goTo } from "./steps/build-case.js";
import { openCase, region, shows, total, town } from "./steps/dashboard.js";

describeInBrowser("a plan over several periods", (app) => {
  it("is shown on a timeline, on which the mouse and the keyboard try other starts", async () => {
    const { theCase, page } = await openCase(app, example("town-plan"), "MODERATOR");
    const solve = (whatIf: string) =>
      theCase.query(
        app.host().admin,
        `portfolio(caseId: $caseId whatIf: { ${whatIf} }) { value starts { project period } }`,
      );
    const { value, starts } = await solve("");
    await shows(total(page), `${(100 * value).toFixed(1)} points Proven best`);
    expect(await region(page, "Timeline").getByRole("slider").count()).toBe(starts.length);
    await shows(
      page.getByRole("group", { name: "Capital by period" }).getByRole("group", { name: "2027" }),
      "of 2,400",
    );
    await shows(
      region(page, "What to fund"),
      /Fund 4 of the 11 projects now and defer 5.*Capital, 2027 to 2030 8,400 k€ budget − 7,640 k€ spending = 760 k€ left Engineers: 26 person-years budget − 19/,
    );
    await region(page, "Projects").getByText("All 11").click();
    await shows(
      region(page, "Projects"),
      /Mill Bridge \(repair\) Deferred to 2028[^(]*One of 2 alternatives[^(]*Mill Bridge \(replacement\) Not funded[^(]*One of 2/,
    );
    await checkScreen(page, "plan");

    const school = page.getByRole("slider", { name: "Start of School heating" });
    const from = await school.getAttribute("aria-valuetext");
    await school.hover();
    await page.mouse.down();
    await page.mouse.move(page.viewportSize()!.width - 5, (await school.boundingBox())!.y, { steps: 4 });
    await page.mouse.up();
    await shows(
      region(page, "Active what-if"),
      new RegExp(`School heating starts in 2030.*Later:.*School heating \\(${from} → 2030\\)`),
    );
    await shows(total(page), (100 * (await solve('starts: [{ project: "school", period: "2030" }]')).value).toFixed(1));
    await checkScreen(page, "plan-what-if");

    await school.press("ArrowLeft");
    await school.press("Enter");
    await shows(region(page, "Active what-if"), new RegExp(`starts in 2029.*\\(${from} → 2029\\)`));
    expect(await school.evaluate((bar) => bar === document.activeElement)).toBe(true);
    await page.getByRole("button", { name: "Clear the what-if" }).click();

    await region(page, "Timeline").getByRole("link", { name: "High Street resurfacing" }).click();
    await shows(
      region(page, "Outcome"),
      /Deferred to 2028.*Why not before 2028 It has to wait for “High Street water main” to finish/,
    );
    await checkScreen(page, "plan-explanation");
    await page.goBack();
    await region(page, "Timeline").waitFor();

    await page.getByRole("button", { name: "What if…" }).click();
    await page.getByLabel("Capital in 2027").fill("3000");
    await page.keyboard.press("Enter");
    await shows(region(page, "Active what-if"), "Capital in 2027: 3,000 k€ instead of 2,400");
    await shows(page.getByRole("group", { name: "Capital by period" }), "of 3,000");
    expect(await page.getByRole("textbox", { name: "Capital in all" }).inputValue()).toBe("9,000");
    await checkScreen(page, "plan-budgets");

    await page.getByRole("button", { name: "Record this decision" }).click();
    await page.getByRole("dialog").getByLabel("Name").fill("Four years");
    await page.getByLabel("I have read this").check();
    await page.getByRole("button", { name: "Record for good" }).click();
    await shows(page.getByRole("main"), /Capital \(k€\) [\d,]+ of 3,000.*Electric bus depot Deferred to 2029/);
    await checkScreen(page, "plan-decision");
  });

  it("is set up in grids: periods and budgets, phasing and starts, and the timing of a rule", async () => {
    const { theCase, page } = await openCase(app, town(), "MODERATOR", "budgets?periods=edit");
    const read = (fields: string) => theCase.query(app.host().admin, `case(caseId: $caseId) { ${fields} }`);
    const form = page.getByRole("dialog");
    const save = async () => {
      await form.getByRole("button", { name: "Save" }).click();
      await form.waitFor({ state: "detached" });
    };
    await form.getByRole("button", { name: "Add a period" }).click();
    await form.getByLabel("Name of period 1").fill("FY27");
    for (let count = 1; count < 3; count++) await form.getByRole("button", { name: "Add a period" }).click();
    await form.getByLabel("Money in FY27").fill("6");
    await form.getByRole("button", { name: "Save" }).click();
    await shows(form, "“Money” has no budget in “FY28” and “FY29”");
    await form.getByLabel("Money in FY28").evaluate((input) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "4\t9\n");
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    });
    await form.getByLabel("Value if started in FY29 (%)").fill("50");
    await shows(form, /In all 19.*replace the budget of 10 M€/);
    await checkScreen(page, "plan-periods");
    await save();
    await shows(page.getByRole("main"), "Budget: 19 M€ FY27: 6 · FY28: 4 · FY29: 9");

    await goTo(page, "Projects");
    await page.getByText("Timing", { exact: true }).click();
    const bridge = page.getByRole("row").filter({ hasText: "Bridge" });
    await bridge.getByRole("gridcell", { name: "6", exact: true }).click();
    await page.keyboard.press("ArrowRight");
    await page.keyboard.type("4");
    await page.keyboard.press("Enter");
    const first = async () =>
      (await read("projects(first: 1) { items { cost { amount } phasing { amounts } start { latest } } }")).projects
        .items[0];
    await expect.poll(first).toEqual({ cost: [{ amount: 10 }], phasing: [{ amounts: [6, 4] }], start: null });
    await checkScreen(page, "plan-phasing");

    await page.goto(`/cases/${theCase.id}/projects?project=bridge`);
    await form.getByLabel("Money in its 2nd period").fill("3");
    await form.getByLabel("Latest start").selectOption({ label: "FY27" });
    await checkScreen(page, "plan-project");
    await save();
    expect(await first()).toMatchObject({
      cost: [{ amount: 9 }],
      start: { latest: (await read("periods { id }")).periods[0].id },
    });

    await theCase.edit({ save: { rules: [{ id: "order", kind: "REQUIRES", project: "dam", needs: ["bridge"] }] } });
    await page.goto(`/cases/${theCase.id}/rules?edit=order`);
    await form.getByLabel("Timing").selectOption("FINISH");
    await shows(form, "only after “Bridge” has finished.");
    await save();
    await goTo(page, "Portfolio");
    await shows(total(page), "85.0 points Proven best");
  });

  it("is shown at once with its gap, and replaced as the search goes on", async () => {
    const { page } = await openCase(app, town(), "VIEWER");
    let goOn = (): void => {};
    const mayGoOn = new Promise<void>((resolve) => (goOn = resolve));
    await page.routeWebSocket("/graphql", (socket) => {
      const server = socket.connectToServer();
      const firstStage = new Set<string>();
      socket.onMessage(async (text) => {
        const { id, payload } = JSON.parse(String(text));
        const seconds = payload?.query?.includes("LivePortfolio") && payload.variables.seconds;
        if (seconds === 1) firstStage.add(id);
        else if (seconds) await mayGoOn;
        server.send(text);
      });
      server.onMessage((text) => {
        const message = JSON.parse(String(text));
        const unproven = { status: "FEASIBLE", value: 0.8, bound: 1, warnings: [{ code: "NOT_PROVEN", message: "" }] };
        if (firstStage.has(message.id)) Object.assign(message.payload?.data?.portfolio?.result ?? {}, unproven);
        socket.send(JSON.stringify(message));
      });
    });
    await page.reload();
    await shows(page.getByRole("note", { name: "Still searching" }), "at most 20.0 points (25%) more");
    await shows(total(page), "80.0 points Not proven");
    expect(await page.getByText("Out of date").count()).toBe(0);
    goOn();
    await shows(total(page), "90.0 points Proven best");
    expect(await page.getByText(/Still searching|Changed while you were watching/).count()).toBe(0);
  });
});
