import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example, smallCase, TestCase } from "../support/server.js";
import { field } from "./steps/build-case.js";
import { moderate } from "./steps/moderate.js";

const upload = (page: Page, name: string, content: string | Buffer) =>
  page
    .getByLabel("File to import")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

async function download(page: Page, button: string): Promise<Buffer> {
  const [file] = await Promise.all([
    page.waitForEvent("download", { timeout: 120_000 }),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await file.path());
}

describeInBrowser("files in and out in the browser", (app) => {
  const { host, open } = app;
  const opened = async (page: Page) => {
    await page.waitForURL(/overview$/);
    const theCase = new TestCase(host(), new URL(page.url()).pathname.split("/")[2] as string);
    return JSON.parse(await theCase.query(host().admin, "exportCase(caseId: $caseId)"));
  };

  it("makes a case from an untidy list, once its columns are corrected and its numbers settled", async () => {
    const page = await open(host().adminToken, { path: "/?import" });
    const rows = [
      "Capital programme;;;",
      "Project;Cost;Benefit;Safety",
      "Bridge;1.200;8;3",
      "<i>Tunnel</i>;2.500;6;9",
      "Ferry;;4;1",
      "Total;3.700;18;13",
    ];
    await upload(page, "programme.csv", rows.join("\r\n"));
    const create = page.getByRole("button", { name: "Create the case" });
    await page.getByText("could be 1.2 (decimal point) or 1200 (decimal comma)").waitFor();
    expect(await create.isDisabled()).toBe(true);
    await page.getByText("Total 14").waitFor();
    await checkScreen(page, "import-obstacle");
    await page.getByRole("radio", { name: "Decimal comma" }).check();
    await page.getByLabel("Read column D as").selectOption("New criterion: a score");
    await field(page, "Budget").fill("3000");
    await page.getByText("This adds 1 resource, 2 criteria and 2 projects. It leaves out 3 rows.").waitFor();
    expect(await page.getByRole("region", { name: "Rows left out" }).innerText()).toMatch(
      /5\s+Ferry[^]*6\s+Total[^]*1\s+Capital programme/,
    );
    await checkScreen(page, "import-ready");
    await create.click();
    const { name, resources, projects } = await opened(page);
    expect([name, resources[0].budget]).toEqual(["programme", 3000]);
    expect(projects.map(({ name, id, cost, performance }) => [name ?? id, cost, performance])).toEqual([
      ["Bridge", { Cost: 1200 }, { Benefit: 8, Safety: 3 }],
      ["<i>Tunnel</i>", { Cost: 2500 }, { Benefit: 6, Safety: 9 }],
    ]);
  }, 120_000);

  it("makes a measurement and a column of words into concerns, once told which way is better", async () => {
    const page = await open(host().adminToken, { path: "/?import" });
    const rows = [
      "Equipment,Cost (£k),Points,Patients a year,Risk",
      "Scanner,900,0.5,7400,Medium",
      "Monitors,120,1,1200,<b>Low</b>",
      "Spare,1,0,0,Ask",
      "Pumps,60,0.2,3100,High",
    ];
    await upload(page, "equipment.csv", rows.join("\n"));
    await page.getByLabel("Read column D as").selectOption("New criterion: measured");
    await page.getByLabel("Read column E as").selectOption("New criterion: in words");
    await page.getByRole("button", { name: "Move Ask up" }).waitFor();
    await page.getByRole("combobox", { name: "Rows to skip" }).fill("4");
    await field(page, "Budget (£k)").fill("1000");
    await page.getByText("You chose to skip it.").waitFor();
    await page.getByText("say which way is better for “Patients a year” and “Risk”").waitFor();
    await page.getByRole("radio", { name: "More is better" }).check();
    await page.getByRole("button", { name: "Move High up" }).click();
    await page.getByRole("checkbox", { name: "This order is right" }).check();
    await page.getByRole("button", { name: "Move High up" }).click();
    await page.getByText("Levels, best first: High › Medium › <b>Low</b>").waitFor();
    await checkScreen(page, "import-concerns");
    await page.getByRole("button", { name: "Create the case" }).click();
    expect(await opened(page)).toMatchObject({
      resources: [{ id: "Cost", unit: "£k", budget: 1000 }],
      concerns: [
        { id: "Points", kind: "direct" },
        { kind: "quantitative", levels: [8000, 6000, 4000, 2000, 0].map((at) => ({ at })) },
        { kind: "qualitative", upper: "High", lower: "<b>Low</b>" },
      ],
      projects: [{ id: "Scanner" }, { id: "Monitors" }, { id: "Pumps" }],
    });
  }, 120_000);

  it("keeps a guessed score, and the budget on its own cost, while other columns are corrected", async () => {
    const page = await open(host().adminToken, { path: "/?import" });
    await upload(page, "plan.csv", "Project;Cost;Crews;Score;2031\nDam;1.200;3;1;80\nWeir;2.500;1;0;25\n");
    await page.getByLabel("Read column C as").selectOption("Cost in a further resource");
    await page.getByLabel("Read column E as").selectOption("Net income in one year");
    await page.getByRole("radio", { name: "Decimal comma" }).check();
    await page.getByText("If they are spending, the dearest project would win").waitFor();
    await field(page, "Discount rate (% a year)").fill("8");
    await field(page, "Budget for Cost").fill("3000");
    await page.getByRole("button", { name: "Create the case" }).click();
    expect(await opened(page)).toMatchObject({
      resources: [{ id: "Cost", budget: 3000 }, { id: "Crews" }],
      concerns: [{ id: "Score" }, { kind: "npv" }],
    });
  });

  it("reads the columns that the user names as cash flows, a second cost and the status", async () => {
    const page = await open(host().adminToken, { path: "/?import" });
    await upload(
      page,
      "plan.csv",
      "Project,Cost,Crews,First,Then,Phase\nDam,50,3,-50,80,digging\nWeir,20,1,-20,25,idea\n",
    );
    const choices = {
      C: "Cost in a further resource",
      D: "Net income in one year",
      E: "Net income in one year",
      F: "Whether it is under way",
    };
    for (const [letter, label] of Object.entries(choices))
      await page.getByLabel(`Read column ${letter} as`).selectOption({ label });
    await page.getByRole("combobox", { name: "Words in column F" }).fill("digging");
    await page.keyboard.press("Enter");
    await field(page, "Discount rate (% a year)").fill("8");
    await page.getByRole("button", { name: "Create the case" }).click();
    const { discountRate, projects } = await opened(page);
    expect(discountRate).toBe(0.08);
    expect(
      projects.map(({ cost, performance, ongoing }) => [cost, Object.values(performance), ongoing !== undefined]),
    ).toEqual([
      [{ Cost: 50, Crews: 3 }, [[-50, 80]], true],
      [{ Cost: 20, Crews: 1 }, [[-20, 25]], false],
    ]);
  });

  it("makes a plan from a list of 23 columns, and reads next year's list the same way", async () => {
    const page = await open(host().adminToken, { path: "/?import" });
    const head =
      "Ref;Scheme name;Choice;Ward;Service;Lead officer;Asset;Condition;Statutory;Stage;Prior years;Total cost;FY27;FY28;FY29;" +
      "Later years;Grant share;Households;Risk;Priority points;Rank;Last review;Remarks";
    const row = (ref: string, name: string, choice: string, total: string, years: string, points: number) =>
      `${ref};${name};${choice};Riverside;Highways;Area engineer;Structure;Poor;yes;Outline;0;${total};${years};0;40%;320;High;${points};1;2026-03-01;Invented`;
    const list = (bridge: string, years: string) => [
      head,
      "Essential",
      row("H-1", "Repair the quay bridge", "Quay bridge", bridge, years, 70),
      row("H-2", "Rebuild the quay bridge", "Quay bridge", "4.500", "-;1.500;3.000", 90),
      "Desirable",
      row("P-7", "Light the towpath", "", "1.250", ";;1.250", 40),
    ];
    await upload(page, "capital-plan.csv", list("2.000", "1.200;800;-").join("\n"));
    await page.getByRole("button", { name: "Plan by year" }).waitFor();
    await checkScreen(page, "import-wide-first");
    await page.getByRole("button", { name: "Plan by year" }).click();
    await page.getByLabel("Period for column M").waitFor();
    await page.getByRole("radio", { name: "Decimal comma" }).check();
    await page.getByLabel("Read column A as").selectOption("Id, to find it in updates");
    await page.getByLabel("Read column C as").selectOption("Group of alternatives");
    await page.getByLabel("Name for column T").fill("Need");
    await page.getByLabel("Unit for column L").fill("£k");
    await page.getByRole("checkbox", { name: "Keep the section headings" }).check();
    for (const [year, amount] of Object.entries({ FY27: "£1.5m", FY28: "2000", FY29: "3m" }))
      await field(page, `Budget in ${year}`).fill(amount);
    await page.getByText("Budget in FY29: 3000").waitFor();
    expect(await page.getByRole("group", { name: "Total cost" }).innerText()).toContain("7,750 £k");
    await checkScreen(page, "import-wide");
    await page.getByRole("button", { name: "Create the case" }).click();
    expect(await opened(page)).toMatchObject({
      periods: [{ id: "FY27" }, { id: "FY28" }, { id: "FY29" }],
      resources: [{ unit: "£k", budgetByPeriod: { FY27: 1500, FY28: 2000, FY29: 3000 } }],
      concerns: [{ name: "Need" }],
      projects: [
        { id: "H-1", tags: ["Essential"], phasing: { "Total cost": [1200, 800] } },
        { id: "H-2", phasing: { "Total cost": [1500, 3000] }, start: { earliest: "FY28" } },
        { id: "P-7", tags: ["Desirable"], start: { earliest: "FY29" } },
      ],
      rules: [{ name: "Quay bridge", projects: ["H-1", "H-2"], max: 1 }],
    });

    await page.goto(page.url().replace(/overview$/, "import"));
    const next = list("2.100", "1.200;900;-").map((line, at) => `${at === 0 ? "Carbon" : ""};${line}`);
    await upload(page, "capital-plan-2.csv", next.join("\n"));
    await page.getByText("read as they were last time. New in this file: “Carbon”.").waitFor();
    await page.getByRole("radio", { name: "Decimal comma" }).check();
    await page.getByText("Spend: Total cost / FY28: 800 → 900").waitFor();
    await page.getByText("This changes 1 project.").waitFor();
    await checkScreen(page, "import-remembered");
  }, 180_000);

  it("asks what to do with a row for each reviewer, and takes a budget as people type it", async () => {
    const page = await open(host().adminToken, { path: "/?import" });
    const rows = [
      "Proposal,Request,Reviewer,Score",
      "Atlas,$400,Chair,5",
      "Atlas,$400,Deputy,3",
      "Probe,$900,Chair,2",
      "Probe,$900,Deputy,COI",
    ];
    await upload(page, "reviews.csv", rows.join("\n"));
    await page.getByText("“Atlas” repeats in rows 2 and 3").waitFor();
    await checkScreen(page, "import-repeated");
    await page.getByRole("radio", { name: "make the scores the panel’s ratings" }).check();
    await field(page, "Budget ($)").fill("€1k");
    await page.getByText("is in €, but the costs are in $.").first().waitFor();
    await field(page, "Budget ($)").fill("$1k");
    await page.getByText("Read as 1,000").waitFor();
    await page.getByRole("button", { name: "Create the case" }).click();
    expect(await opened(page)).toMatchObject({
      resources: [{ unit: "$", budget: 1000 }],
      panel: [
        { name: "Chair", ratings: [{ level: "5" }, { level: "2" }] },
        { name: "Deputy", ratings: [{ level: "3" }], recused: ["Probe"] },
      ],
    });
  }, 120_000);

  it("shows what an update changes, and shows it again when someone else got in first", async () => {
    const { page, theCase, saved } = await moderate(app, smallCase(), "import");
    await page.getByText("Drop a file here").waitFor();
    await checkScreen(page, "import");
    await upload(
      page,
      "update.csv",
      Buffer.from("Name,money,Reach,Fit\nwide,12,30,0\n\xcf\xf0\xee\xe5\xea\xf2,3,4,1\n", "latin1"),
    );
    await page.getByLabel("Encoding").selectOption("Cyrillic");
    await page.getByText("Cost: money: 10 → 12").waitFor();
    await checkScreen(page, "import-update");
    const overtake = async (route) => {
      await theCase.edit({
        save: { projects: [{ id: "wide", name: "wide", cost: [{ resource: "money", amount: 11 }] }] },
      });
      await route.continue();
    };
    await page.route("**/graphql", overtake, { times: 1 });
    await page.getByRole("button", { name: "Apply the changes" }).click();
    await page.getByText("Someone else changed the case, so nothing was imported.").waitFor();
    await page.getByText("Cost: money: 11 → 12").waitFor();
    await page.getByRole("button", { name: "Apply the changes" }).click();
    await page.getByRole("gridcell", { name: "Проект", exact: true }).waitFor();
    expect((await saved()).projects.map(({ cost }) => cost.money)).toEqual([12, 10, 3]);
  }, 120_000);

  it("gives a viewer every file, and takes the case file back in UTF-16", async () => {
    const theCase = await host().importCase(example("gas-pipelines"));
    const page = await open((await theCase.invite("VIEWER")).token, { path: `/cases/${theCase.id}/export` });
    await page.getByRole("link", { name: "Open the report" }).click();
    expect(String(await download(page, "Download as HTML"))).toMatch(/^<!doctype html>/i);
    await page.goBack();
    expect(String(await download(page, "Download the LP file"))).toMatch(/^Maximize/im);
    await page.getByLabel("Table", { exact: true }).last().selectOption("Weights");
    expect(String(await download(page, "Download the table"))).toMatch(/Weight/);
    expect(
      String(await download(page, "Template as CSV"))
        .trim()
        .split("\n"),
    ).toHaveLength(1);
    const [workbook, caseFile] = [
      await download(page, "Download the workbook"),
      await download(page, "Download the case file"),
    ];
    const address = await page.getByText(/\/portfolio\.csv$/).innerText();
    const feed = await fetch(address, { headers: { authorization: `Bearer ${app.host().adminToken}` } });
    expect(await feed.text()).toMatch(/^Id,Name,Outcome,/);
    await checkScreen(page, "export");

    const admin = await open(host().adminToken, { path: `/cases/${theCase.id}/import` });
    await upload(admin, "workbook.xlsx", workbook);
    await admin.getByText("This changes nothing.").waitFor();
    await admin.goto("/?import");
    await upload(admin, "broken.json", '{"name": }');
    await admin.getByText("This is not valid JSON: line 1, column 10").waitFor();
    await upload(admin, "case.txt", Buffer.from(`\ufeff${caseFile}`, "utf16le"));
    expect(await admin.getByRole("group", { name: "Projects" }).innerText()).toMatch(/Projects\s+29/);
    await checkScreen(admin, "import-case-file");
    await admin.getByRole("button", { name: "Create the case" }).click();
    expect((await opened(admin)).projects).toEqual(JSON.parse(String(caseFile)).projects);
  }, 240_000);
});
