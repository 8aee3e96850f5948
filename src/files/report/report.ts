import type { Case } from "../../model/index.js";
import type { Status } from "../../portfolio/index.js";
import { describeRecording, type ExportedPortfolioOptions } from "../exports/exported-portfolio.js";
import { valueCurvesSection } from "./curves.js";
import { frontierSection } from "./frontier.js";
import { interdependenciesSection } from "./interdependencies.js";
import { type Content, Markup, markup } from "./markup.js";
import { panelSection } from "./panel.js";
import { appendixSection, portfolioSection } from "./portfolio.js";
import { recommendationSection } from "./recommendation.js";
import { sensitivitySection } from "./sensitivity.js";
import { type ReportData, analyseForReport } from "./report-data.js";
import { STYLE } from "./style.js";
import { valueTreeSection } from "./value-tree.js";
import { planSection } from "./plan.js";
import { ratingsSection } from "./ratings.js";

export interface Report {
  html: string;
  status: Status;
  warnings: string[];
}

/**
 * One HTML page for a board, with no script and nothing to fetch. The time limit is for all its analyses together.
 * @throws BirnamError as `valueCase` does.
 */
export async function writeReport(theCase: Case, options: ExportedPortfolioOptions = {}): Promise<Report> {
  const data = await analyseForReport(theCase, options);
  const sections = [
    {
      id: "recommendation",
      title: data.decision ? "The decision" : "Recommendation",
      body: recommendationSection(data),
    },
    { id: "plan", title: "The plan over time", body: planSection(data) },
    {
      id: "portfolio",
      title: data.portfolio.value === null ? "The projects" : "The portfolio, and why",
      body: portfolioSection(data),
    },
    { id: "frontier", title: "Value for money", body: frontierSection(data) },
    { id: "sensitivity", title: "Sensitivity", body: sensitivitySection(data) },
    { id: "interdependencies", title: "Interdependencies", body: interdependenciesSection(data) },
    { id: "weights", title: "Value tree and weights", body: valueTreeSection(data) },
    { id: "curves", title: "Value curves", body: valueCurvesSection(data) },
    { id: "panel", title: "The panel's agreement", body: panelSection(data) },
    { id: "ratings", title: "The panel's ratings", body: ratingsSection(data) },
    { id: "appendix", title: "Appendix: the full list", body: appendixSection(data) },
  ].filter(({ body }) => body !== false);
  const page = markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${theCase.name}: ${data.decision?.name ?? "portfolio report"}</title>
    <style>${new Markup(STYLE)}</style>
    </head>
    <body>
    <header>
    ${heading(data)}
    <nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
    </header>
    <main>${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>${body}</section>\n`)}</main>
    </body>
    </html>\n`;
  return {
    html: page.text,
    status: data.portfolio.status,
    warnings: [...data.discrepancies, ...data.warnings],
  };
}

function heading({ theCase: { name, description }, decision }: ReportData): Content {
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const about = description && markup`<p class="about">${description}</p>`;
  if (decision === undefined) return markup`<p class="kicker">Portfolio report · ${today}</p><h1>${name}</h1>${about}`;
  return markup`<p class="kicker">Report of a decision · ${name}</p>
    <h1>${decision.name}</h1>
    <p><b>${describeRecording(decision)}</b> This report was made on ${today} from the figures and judgments that were
    stored with the decision. Later changes to the case play no part in it.</p>${about}`;
}
