import { chromium } from "playwright-core";
import { describe, expect, it } from "vitest";
import { writeReport } from "../../src/files/report/report.js";
import { REPORT_SECTIONS } from "../../src/files/report/sections.js";
import { assessFirmness, solvePortfolio } from "../../src/portfolio/index.js";
import { CHROMIUM } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { reportText as textOf, sectionsOf } from "../support/report.js";
import { caseOf, exampleCase } from "./helpers.js";

const panel = exampleCase("panel");
// No share of this limit runs out, even on a busy machine.
const panelReport = writeReport(panel, { timeLimitMs: 3_600_000 });

const plain = (projects: object[], parts = {}) =>
  caseOf({ resources: [{ id: "m", budget: 10 }], concerns: [{ id: "v", kind: "direct" }], projects, ...parts });
const project = (id: string, m: number, v: number) => ({ id, cost: { m }, performance: { v } });

describe("the report", () => {
  it("of a plan accounts for each resource, and says which projects wait and why", async () => {
    const plan = exampleCase("town-plan");
    const [{ html }, { breakdown }] = [await writeReport(plan), await solvePortfolio(plan)];
    const [capital, engineers] = breakdown!.resources.map(({ spend }) => spend.toLocaleString("en"));
    const summary = textOf(html, "summary");
    expect(summary).toContain(`Capital, over 4 periods 8,400 k€ budget − ${capital} k€ spending`);
    expect(summary).toContain(`Engineers: 26 person-years budget − ${engineers} spending`);
    expect(summary).toMatch(/Electric bus depot Deferred to 2029 .*Library extension Deferred to 2029 \D+ 23.0/);
    expect(summary).toContain("Capital (k€), by period");
    // Its weights are set by hand, and the appendix must vary them as the verdict does.
    const [, safe] = /(\d+) of the 9 funded projects are safe/.exec(summary)!;
    expect(textOf(html, "robustness")).toContain(` ${safe} in every best portfolio`);
    expect(textOf(html, "reasons")).toMatch(/High Street resurfacing Deferred to 2028 450 35.5 It has to wait for/);
  });

  it("opens with what the first screen says, then gives all that it rests on", async () => {
    const { html, portfolio, warnings } = await panelReport;
    const summary = textOf(html, "summary");
    expect(warnings).toEqual(portfolio.warnings.map(({ message }) => message));
    expect(sectionsOf(html)).toEqual(REPORT_SECTIONS);
    expect(summary).toMatch(/^ Fund 13 of the 29 projects and stop 1 .*Provisional\./);
    expect(summary).not.toMatch(/proven/i);
    expect(summary).toMatch(/900 M€ budget \+ 34 M€ freed by stopping − 933 M€ spending = 1 M€ left/);
    expect(summary).toMatch(/each on its own 985 Saved by doing projects together −52 Spending 933/);
    expect(summary).toContain(`Value points ${(100 * portfolio.value!).toFixed(1)} `);
    const { headline, experts } = await assessFirmness(panel);
    expect(summary).toContain(`${headline}. ${experts}`);
    for (const { id, name } of panel.projects) {
      expect(textOf(html, "portfolio")).toContain(name);
      if (portfolio.selected.includes(id)) expect(summary.split("All 13 funded projects")[1]).toContain(name);
    }
    for (const section of ["reasons", "weights", "curves", "sensitivity"]) {
      for (const { name } of panel.concerns) expect(textOf(html, section)).toContain(name);
    }
    expect(textOf(html, "method")).toMatch(/MACBETH.*\[1\].*\[4\]\. Bana e Costa.*Liesiö/);
    expect(textOf(html, "dissent")).toContain("Without the return there is no second plan. An expert");
    expect(textOf(html, "robustness")).toMatch(/12 in every best portfolio.*The most that this portfolio can lose/);
    expect(textOf(html, "frontier")).toContain("Recommended");
    expect(textOf(html, "interdependencies")).toContain("Exclude each other");
    // Only the proceedings say who may be named.
    for (const { name } of panel.panel) expect(html).not.toContain(name);
    expect(html).not.toMatch(/NaN|undefined|Infinity|\[object|<script|\b(src|href)="(?!#)/);
  });

  it("gives each project's reason, and the points that the other outcome would lose", async () => {
    const { html } = await writeReport(
      plain([project("A", 6, 0.9), project("B", 5, 0.4), project("C", 5, 0.3), project("D", 11, 2)]),
    );
    expect(textOf(html, "portfolio")).toMatch(
      /A 6 90.0 −20.0 \(22%\) [^.]*“B” and “C”\..* D 11 200.0 ruled out [^.]*budget\. B 5 40.0 −20.0 \(22%\) [^.]*displace “A”/,
    );
  });

  it("runs only what the chosen sections need", async () => {
    const stages = new Set<string>();
    const onProgress = ({ stage }) => stages.add(stage);
    const theCase = plain([project("A", 6, 9), project("B", 5, 4)]);
    await writeReport(theCase, { onProgress, sections: ["reasons"] });
    expect(stages).toContain("Forcing each opposite");
    stages.clear();
    const { html } = await writeReport(theCase, { onProgress, sections: ["method"] });
    expect(sectionsOf(html)).toEqual(["summary", "method"]);
    expect(stages).not.toContain("Forcing each opposite");
  });

  it("shows the saving by which the projects' own costs exceed the spending", async () => {
    const effects = ["A", "B"].map((id) => ({ project: id, cost: { m: -1.5 } }));
    const interactions = [{ projects: ["A", "B"], effects }];
    const { html } = await writeReport(plain([project("A", 6, 9), project("B", 5, 4)], { interactions }));
    expect(textOf(html, "interdependencies")).toContain("Change in cost Points added A · B −3 0");
  });

  it("explains an infeasible case, and marks a what-if as one", async () => {
    const theCase = plain([project("A", 12, 1)], { rules: [{ kind: "count", projects: ["A"], min: 1 }] });
    const { html, portfolio } = await writeReport(theCase, { whatIf: { budget: 7 } });
    expect(portfolio.status).toBe("infeasible");
    expect(textOf(html, "summary")).toMatch(
      /what-if.*is set to 7.*No portfolio can be recommended.*at least 1 of “A”.*Raise “m” by 5, to 12/,
    );
  });

  it("of a large case lists all that is funded in its summary, and says what time did not allow", async () => {
    const projects = Array.from({ length: 1500 }, (_, at) => project(`p${at}`, at < 200 ? 0 : 11, 1 + at));
    const interactions = projects.slice(1).map(({ id }, at) => ({ projects: [`p${at}`, id], value: 1 }));
    const recommended = { bound: null, selected: projects.slice(0, 200).map(({ id }) => id) };
    const options = { timeLimitMs: 1, resumeFrom: recommended };
    const { html, unfinished, warnings } = await writeReport(plain(projects, { interactions }), options);
    expect(unfinished).toBe(true);
    expect(warnings.at(-1)).toMatch(/^Time ran out before these were finished: .*sensitivity.*exact robustness/);
    expect(textOf(html, "appendix")).toContain("Time ran out before these were finished");
    expect(textOf(html, "portfolio")).toContain("the 20 most valuable of 200");
    expect(
      textOf(html, "summary")
        .split("All 200 funded projects")[1]!
        .match(/\bp\d+/g),
    ).toHaveLength(200);
    expect(html.length).toBeLessThan(150_000);
  });

  it("shows users' text as text", async () => {
    const evil = '"><script>alert(1)</script><img src=x onerror=alert(1)>';
    const spoil = (_: string, value: any) =>
      value?.id || value?.resources ? { ...value, name: evil, ...(value.unit ? { unit: evil } : {}) } : value;
    const spoilt = JSON.parse(JSON.stringify(panel, (key, value) => (key === "reason" ? evil : spoil(key, value))));
    const { html } = await writeReport(
      { ...spoilt, name: `</style>${evil}`, description: evil },
      { timeLimitMs: 1500 },
    );
    expect(html).toContain("&#60;script&#62;");
    expect(html).not.toMatch(/<script|<img/);
  });
});

describeWith("Chromium", CHROMIUM, "the report in a browser", () => {
  it("fetches nothing, fits the width of a page, and prints its summary on two", async () => {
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
      const countPages = async () =>
        (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)!.length;
      const pages = await countPages();
      expect(pages).toBeGreaterThan(5);
      expect(pages).toBeLessThan(16);
      await page.$$eval("main > section:not(#summary)", (sections) => sections.forEach((section) => section.remove()));
      expect(await countPages()).toBe(2);
      const overridden = await writeReport(panel, { whatIf: { forceIn: ["ostrel-ring"] }, sections: [] });
      await page.setContent(overridden.html);
      expect(await countPages()).toBe(2);
    } finally {
      await browser.close();
    }
  });
});
