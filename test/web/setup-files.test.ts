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
    await page.getByText("Totals: Benefit 14").waitFor();
    await checkScreen(page, "import-obstacle");
    await page.getByRole("radio", { name: "Decimal comma" }).check();
    await page.getByLabel("Read column D as").selectOption("New concern: a score");
    await field(page, "Budget").fill("3000");
    await page.getByText("This adds 1 resource, 2 concerns and 2 projects. It leaves out 3 rows.").waitFor();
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
    await page.getByLabel("Read column D as").selectOption("New concern: measured");
    await page.getByLabel("Read column E as").selectOption("New concern: in words");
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
    await page.getByLabel("Read column E as").selectOption("Cash flow of one year");
    await page.getByRole("radio", { name: "Decimal comma" }).check();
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
      D: "Cash flow of one year",
      E: "Cash flow of one year",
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
    expect(String(await download(page, "Download the report"))).toMatch(/^<!doctype html>/i);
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
    await checkScreen(page, "export");

    const admin = await open(host().adminToken, { path: `/cases/${theCase.id}/import` });
    await upload(admin, "workbook.xlsx", workbook);
    await admin.getByText("This changes nothing.").waitFor();
    await admin.goto("/?import");
    await upload(admin, "broken.json", '{"name": }');
    await admin.getByText("This is not valid JSON: line 1, column 10").waitFor();
    await upload(admin, "case.txt", Buffer.from(`\ufeff${caseFile}`, "utf16le"));
    expect((await opened(admin)).projects).toEqual(JSON.parse(String(caseFile)).projects);
  }, 240_000);
});
