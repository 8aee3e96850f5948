import type { Case } from "../../model/index.js";
import type { AnalysisOptions, Status } from "../../portfolio/index.js";
import { valueCurves } from "./curves.js";
import { frontier } from "./frontier.js";
import { interdependencies } from "./map.js";
import { Markup, markup } from "./markup.js";
import { panel } from "./panel.js";
import { appendix, portfolio } from "./portfolio.js";
import { recommendation } from "./recommendation.js";
import { sensitivity } from "./sensitivity.js";
import { studyCase } from "./study.js";
import { STYLE } from "./style.js";
import { valueTree } from "./value-tree.js";

export interface Report {
  html: string;
  status: Status;
  warnings: string[];
}

/**
 * One HTML page for a board, with no script and nothing to fetch. The time limit is for all its analyses together.
 * @throws BirnamError as `valueCase` does.
 */
export async function writeReport(theCase: Case, options: AnalysisOptions = {}): Promise<Report> {
  const study = await studyCase(theCase, options);
  const sections = [
    { id: "recommendation", title: "Recommendation", body: recommendation(study) },
    {
      id: "portfolio",
      title: study.portfolio.value === null ? "The projects" : "The portfolio, and why",
      body: portfolio(study),
    },
    { id: "frontier", title: "Value for money", body: frontier(study) },
    { id: "sensitivity", title: "Sensitivity", body: sensitivity(study) },
    { id: "interdependencies", title: "Interdependencies", body: interdependencies(study) },
    { id: "weights", title: "Value tree and weights", body: valueTree(study) },
    { id: "curves", title: "Value curves", body: valueCurves(study) },
    { id: "panel", title: "The panel's agreement", body: panel(study) },
    { id: "appendix", title: "Appendix: the full list", body: appendix(study) },
  ].filter(({ body }) => body !== false);
  const page = markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${theCase.name}: portfolio report</title>
    <style>${new Markup(STYLE)}</style>
    </head>
    <body>
    <header>
    <p class="kicker">Portfolio report · ${new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}</p>
    <h1>${theCase.name}</h1>
    ${theCase.description && markup`<p class="about">${theCase.description}</p>`}
    <nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
    </header>
    <main>${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>${body}</section>\n`)}</main>
    </body>
    </html>\n`;
  return {
    html: page.text,
    status: study.portfolio.status,
    warnings: study.portfolio.warnings.map(({ message }) => message),
  };
}
