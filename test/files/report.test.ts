import { chromium } from "playwright-core";
import { describe, expect, it } from "vitest";
import { writeReport } from "../../src/files/report/report.js";
import { solvePortfolio } from "../../src/portfolio/index.js";
import { CHROMIUM } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { caseOf, exampleCase } from "./helpers.js";

const panel = exampleCase("panel");
const panelReport = writeReport(panel);

const textOf = (html: string, section: string) =>
  new RegExp(`<section id="${section}">(.*?)</section>`, "s")
    .exec(html)![1]!
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");

const plain = (projects: object[], parts = {}) =>
  caseOf({ resources: [{ id: "m", budget: 10 }], concerns: [{ id: "v", kind: "direct" }], projects, ...parts });
const project = (id: string, m: number, v: number) => ({ id, cost: { m }, performance: { v } });

describe("the report", () => {
  it("of a plan names each resource that it spends, and says when each project starts", async () => {
    const plan = exampleCase("town-plan");
    const [{ html }, { breakdown }] = [await writeReport(plan), await solvePortfolio(plan)];
    const [capital, engineers] = breakdown!.resources.map(({ spend }) => spend.toLocaleString("en"));
    const summary = textOf(html, "recommendation");
    expect(summary).toContain(`${capital} k€ Capital: spent of 8,400 k€ available over 4 periods`);
    expect(summary).toContain(`${engineers} person-years Engineers: spent`);
    expect(summary).toMatch(/Fund from 2029:[^:]*Electric bus depot/);
    expect(textOf(html, "plan")).toContain("Capital (k€), by period");
    expect(textOf(html, "portfolio")).toMatch(/Cost in “Capital”.*An earlier start is ruled out by/);
  });

  it("holds the recommendation and all that it rests on, and names no expert", async () => {
    const [{ html }, { selected, value }] = [await panelReport, await solvePortfolio(panel)];
    expect(textOf(html, "recommendation")).toContain(
      `Fund ${selected.length} of the ${panel.projects.length} projects`,
    );
    expect(textOf(html, "recommendation")).toContain(`${value!.toFixed(3)} total value`);
    expect(textOf(html, "recommendation")).toContain("This is proven. The values are provisional");
    for (const { name } of panel.projects) expect(textOf(html, "portfolio")).toContain(name);
    for (const section of ["weights", "curves", "sensitivity"]) {
      for (const { name } of panel.concerns) expect(textOf(html, section)).toContain(name);
    }
    expect(textOf(html, "frontier")).toContain("Recommended");
    expect(textOf(html, "interdependencies")).toContain("Exclude each other");
    expect(textOf(html, "panel")).toContain("Where the experts differ most");
    const renamed = { ...panel, panel: panel.panel.map((expert) => ({ ...expert, name: "Someone secret" })) };
    expect((await writeReport(renamed, { timeLimitMs: 300 })).html).not.toContain("Someone secret");
    expect(html).not.toMatch(/NaN|undefined|Infinity|\[object|<script|\b(src|href)="(?!#)/);
  });

  it("gives each project's reason in value lost and projects displaced", async () => {
    const { html } = await writeReport(
      plain([project("A", 6, 9), project("B", 5, 4), project("C", 5, 3), project("D", 11, 20)]),
    );
    expect(textOf(html, "portfolio")).toMatch(
      /A 6 9 Dropping it loses 2\. in B · C .* D 11 20 Ruled out by: The budget\. B 5 4 Adding it loses 2\. in C out A/,
    );
  });

  it("shows the saving by which the projects' own costs exceed the spending", async () => {
    const effects = ["A", "B"].map((id) => ({ project: id, cost: { m: -1.5 } }));
    const interactions = [{ projects: ["A", "B"], effects }];
    const { html } = await writeReport(plain([project("A", 6, 9), project("B", 5, 4)], { interactions }));
    expect(textOf(html, "interdependencies")).toContain("Change in cost Value added A · B −3 0");
  });

  it("explains an infeasible case, and marks a what-if as one", async () => {
    const theCase = plain([project("A", 12, 1)], { rules: [{ kind: "count", projects: ["A"], min: 1 }] });
    const { html, status } = await writeReport(theCase, { whatIf: { budget: 7 } });
    expect(status).toBe("infeasible");
    expect(textOf(html, "recommendation")).toMatch(
      /what-if.*is set to 7.*No portfolio can be recommended.*at least 1 of “A”.*Raise “m” by 5, to 12/,
    );
  });

  it("stays short for a large case, and lists all that is funded in an appendix", async () => {
    const projects = Array.from({ length: 1500 }, (_, at) => project(`p${at}`, at < 200 ? 0 : 11, 1 + at));
    const interactions = projects.slice(1).map(({ id }, at) => ({ projects: [`p${at}`, id], value: 1 }));
    const { html } = await writeReport(plain(projects, { interactions }), { timeLimitMs: 2000 });
    expect(textOf(html, "portfolio")).toContain("the 20 most valuable of 200");
    expect(textOf(html, "appendix").match(/\bp\d+/g)).toHaveLength(200);
    expect(html.length).toBeLessThan(150_000);
  });

  it("shows users' text as text", async () => {
    const evil = '"><script>alert(1)</script><img src=x onerror=alert(1)>';
    const spoil = (_: string, value: any) =>
      value?.id || value?.resources ? { ...value, name: evil, ...(value.unit ? { unit: evil } : {}) } : value;
    const { html } = await writeReport(
      { ...JSON.parse(JSON.stringify(panel, spoil)), description: evil },
      { timeLimitMs: 1500 },
    );
    expect(html).toContain("&#60;script&#62;");
    expect(html).not.toMatch(/<script|<img/);
  });
});

describeWith("Chromium", CHROMIUM, "the report in a browser", () => {
  it("fetches nothing, fits the width of a page and prints", async () => {
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    try {
      const page = await browser.newPage({ viewport: { width: 665, height: 900 } });
      const requests: string[] = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.setContent((await panelReport).html);
      await page.emulateMedia({ media: "print" });
      const outside = await page.$$eval("td, svg text", (elements) =>
        elements
          .filter((element) => element.getBoundingClientRect().right > 666 || element.getBoundingClientRect().left < -1)
          .map((element) => element.textContent),
      );
      expect({ outside, requests }).toEqual({ outside: [], requests: [] });
      const pages = (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)!.length;
      expect(pages).toBeGreaterThan(5);
      expect(pages).toBeLessThan(15);
    } finally {
      await browser.close();
    }
  });
});
