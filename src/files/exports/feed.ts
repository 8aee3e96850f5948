import { type Case, type Decision, phasingOf } from "../../model/index.js";
import { inputsAsCounted } from "../../portfolio/analyses/decision.js";
import { DEFAULT_TIME_LIMIT_MS, type Portfolio } from "../../portfolio/index.js";
import { cellValue } from "../project-columns.js";
import type { Cell } from "../tables/grid.js";
import { solveForExport } from "./exported-portfolio.js";
import type { FeedFormat, FeedTable } from "./formats.js";
import { SCREEN_NOTATION } from "./notation.js";
import { portfolioTable, STATUS_WORDS } from "./results.js";
import { type Table, toCsv } from "./spreadsheet.js";
import { buildTable, type ExportOptions } from "./tables.js";

export interface FeedRequest extends ExportOptions {
  table: FeedTable;
  format: FeedFormat;
}

/** One table as text, for a dashboard. It does not say when it was made, so equal results give equal text. */
export async function writeFeed(source: Case | Decision, { table, format, ...options }: FeedRequest): Promise<string> {
  const { content, warnings } = await ("inputs" in source
    ? buildFeedTable(inputsAsCounted(source), table, { ...options, decision: source, whatIf: source.whatIf })
    : buildFeedTable(source, table, options));
  const columns = distinctHeadings(content.head);
  if (format === "csv") return Buffer.from(toCsv({ ...content, head: columns })).toString();
  const rows = content.rows.map((row) => Object.fromEntries(columns.map((name, index) => [name, row[index] ?? null])));
  return JSON.stringify({ columns, rows, warnings });
}

async function buildFeedTable(
  theCase: Case,
  table: FeedTable,
  options: ExportOptions,
): Promise<{ content: Table; warnings: string[] }> {
  if (table !== "portfolio" && table !== "plan") return buildTable(theCase, table, options, SCREEN_NOTATION);
  const { portfolio, ...exported } = await solveForExport(theCase, { timeLimitMs: DEFAULT_TIME_LIMIT_MS, ...options });
  const warnings = [...exported.discrepancies, ...exported.warnings];
  return {
    content: table === "plan" ? planTable(theCase, portfolio) : portfolioTable(theCase, portfolio, SCREEN_NOTATION),
    warnings: portfolio.status === "infeasible" ? [`${STATUS_WORDS.infeasible}.`, ...warnings] : warnings,
  };
}

/** A criterion may be called "Name", or as another one is. Its column must not replace the other. */
function distinctHeadings(head: string[]): string[] {
  const used = new Set<string>();
  return head.map((heading) => {
    let name = heading;
    for (let count = 2; used.has(name); count++) name = `${heading} (${count})`;
    used.add(name);
    return name;
  });
}

/** A row for each funded project, resource and period in which the project runs: the shape that a pivot table takes. */
function planTable({ projects, resources, periods = [] }: Case, portfolio: Portfolio): Table {
  const funded = new Set(portfolio.selected);
  const rows = projects.flatMap((project, index) => {
    if (!funded.has(project.id)) return [];
    const { start, finish } = portfolio.projects[index] ?? {};
    const [first = -1, last = -1] = [start, finish].map((period) => periods.findIndex(({ id }) => id === period));
    const lead = [project.id, project.name, periods[first]?.name, periods[last]?.name];
    return resources.flatMap(({ id, name, unit }): Cell[][] => {
      if (first < 0) return [[...lead, undefined, name, unit, cellValue(project, { role: "cost", resource: id }) ?? 0]];
      const phasing = phasingOf(project, id);
      return periods
        .slice(first, last + 1)
        .map((period, offset) => [...lead, period.name, name, unit, phasing[offset] ?? 0]);
    });
  });
  return { name: "Plan", head: ["Id", "Name", "Starts", "Ends", "Period", "Resource", "Unit", "Spend"], rows };
}
