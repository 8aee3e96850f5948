import type { Case } from "../../model/index.js";
import type { Status } from "../../portfolio/index.js";
import { describeRecording, type SubjectOptions } from "../exports/subject.js";
import { valueCurves } from "./curves.js";
import { frontier } from "./frontier.js";
import { interdependencies } from "./map.js";
import { type Content, Markup, markup } from "./markup.js";
import { panel } from "./panel.js";
import { appendix, portfolio } from "./portfolio.js";
import { recommendation } from "./recommendation.js";
import { sensitivity } from "./sensitivity.js";
import { type Study, studyCase } from "./study.js";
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
export async function writeReport(theCase: Case, options: SubjectOptions = {}): Promise<Report> {
  const study = await studyCase(theCase, options);
  const sections = [
    { id: "recommendation", title: study.decision ? "The decision" : "Recommendation", body: recommendation(study) },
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
    <title>${theCase.name}: ${study.decision?.name ?? "portfolio report"}</title>
    <style>${new Markup(STYLE)}</style>
    </head>
    <body>
    <header>
    ${heading(study)}
    <nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
    </header>
    <main>${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>${body}</section>\n`)}</main>
    </body>
    </html>\n`;
  return {
    html: page.text,
    status: study.portfolio.status,
    warnings: [...study.findings, ...study.warnings],
  };
}

function heading({ theCase: { name, description }, decision }: Study): Content {
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const about = description && markup`<p class="about">${description}</p>`;
  if (decision === undefined) return markup`<p class="kicker">Portfolio report · ${today}</p><h1>${name}</h1>${about}`;
  return markup`<p class="kicker">Report of a decision · ${name}</p>
    <h1>${decision.name}</h1>
    <p><b>${describeRecording(decision)}</b> This report was made on ${today} from the figures and judgments that were
    stored with the decision. Later changes to the case play no part in it.</p>${about}`;
}
