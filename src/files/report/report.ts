import type { Case } from "../../model/index.js";
import type { Portfolio } from "../../portfolio/index.js";
import { truncate } from "../../utils/index.js";
import { describeRecording } from "../exports/exported-portfolio.js";
import type { ReportOptions } from "./analyses.js";
import { appendixSection } from "./appendix/index.js";
import { dissentSection } from "./dissent.js";
import { type Content, isEmpty, Markup, markup } from "./markup.js";
import { methodSection } from "./method.js";
import { panelSection } from "./panel.js";
import { reasonsSection } from "./reasons.js";
import { analyseForReport, type ReportData } from "./report-data.js";
import { roundsSection } from "./rounds.js";
import { REPORT_SECTIONS, type ReportSection } from "./sections.js";
import { pageFooterStyle, STYLE } from "./style.js";
import { summarySection } from "./summary/index.js";
import { describeUnfinished } from "./unfinished.js";

export interface Report {
  html: string;
  portfolio: Portfolio;
  warnings: string[];
  /** Time did not allow every part. */
  unfinished: boolean;
}

/** No section refers to another, since the app's preview takes them out of a finished report. */
const SECTIONS: Record<Exclude<ReportSection, "summary">, [title: string, write: (data: ReportData) => Content]> = {
  panel: ["The panel", panelSection],
  rounds: ["The rounds", roundsSection],
  method: ["The method", methodSection],
  reasons: ["The main reasons", reasonsSection],
  dissent: ["Dissent", dissentSection],
  appendix: ["Analyst’s appendix", appendixSection],
};

/**
 * One HTML page for a board, with no script and nothing to fetch. The time limit is for all its analyses together.
 * @throws BirnamError as `valueCase` does.
 */
export async function writeReport(theCase: Case, options: ReportOptions = {}): Promise<Report> {
  const data = await analyseForReport(theCase, options);
  const sections = REPORT_SECTIONS.flatMap((id) => {
    if (id === "summary" || options.sections?.includes(id) === false) return [];
    const [title, write] = SECTIONS[id];
    const body = write(data);
    return isEmpty(body) ? [] : [{ id, title, body }];
  });
  const title = `${truncate(theCase.name, 70)}: ${truncate(data.decision?.name ?? "portfolio report", 50)}`;
  const page = markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="color-scheme" content="only light">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${title}</title>
    <style>${new Markup(STYLE + pageFooterStyle(title))}</style>
    </head>
    <body>
    <header>
    ${heading(data)}
    <nav aria-label="Contents">${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
    </header>
    <main>
    <section id="summary">${summarySection(data)}</section>
    ${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>${body}</section>\n`)}</main>
    </body>
    </html>\n`;
  const unfinished = data.unfinished.map(({ part }) => part);
  return {
    html: page.text,
    portfolio: data.portfolio,
    warnings: [
      ...data.discrepancies,
      ...data.warnings,
      ...(unfinished.length > 0 ? [describeUnfinished(unfinished)] : []),
    ],
    unfinished: unfinished.length > 0,
  };
}

function heading({ theCase: { name }, decision }: ReportData): Content {
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  if (decision === undefined) return markup`<p class="kicker">Portfolio report · ${today}</p><h1>${name}</h1>`;
  return markup`<p class="kicker">Report of a decision · ${name}</p>
    <h1>${decision.name}</h1>
    <p class="note">${describeRecording(decision)} Later changes to the case play no part in this report.</p>`;
}
