import type { Period } from "../../../model/index.js";
import type { PeriodUse, ResourceUse } from "../../../portfolio/index.js";
import { pluralise, truncate } from "../../../utils/index.js";
import { amount, percent, shortName } from "../format.js";
import { bar, type Content, figure, markup, note, subsection, svg, table } from "../markup.js";
import type { ReportData, ReportedProject } from "../report-data.js";

const WIDTH = 700;
const NAME_WIDTH = 240;
const ROW_HEIGHT = 17;
const HEAD_HEIGHT = 22;
/** A longer timeline is split, so that each part fits a page. */
const ROWS_IN_A_CHART = 45;
const MOST_ROWS = 3 * ROWS_IN_A_CHART;

/** A plan of this many projects has its timeline in the summary. */
const ROWS_IN_THE_SUMMARY = 12;

const byStart = (periods: Period[], projects: ReportedProject[]): ReportedProject[] => {
  const positionOf = ({ start }: ReportedProject): number => periods.findIndex(({ id }) => id === start);
  return projects.toSorted((one, other) => positionOf(one) - positionOf(other));
};

export function timelineForSummary(data: ReportData): Content {
  const { periods } = data.theCase;
  const { all } = data.groups.funded;
  if (periods === undefined || all.length === 0 || all.length > ROWS_IN_THE_SUMMARY) return false;
  return subsection("When each project runs", timeline(data, periods, byStart(periods, all)));
}

/** When each project runs, and each period's spend against its budget. */
export function planSection(data: ReportData): Content {
  const { periods } = data.theCase;
  const { breakdown } = data.portfolio;
  if (periods === undefined || breakdown === null) return false;
  const { all } = data.groups.funded;
  const shown = byStart(periods, all.slice(0, MOST_ROWS));
  const charts = Array.from({ length: Math.ceil(shown.length / ROWS_IN_A_CHART) }, (_, index) =>
    timeline(data, periods, shown.slice(index * ROWS_IN_A_CHART, (index + 1) * ROWS_IN_A_CHART)),
  );
  const { resources } = data.theCase;
  return [
    all.length > ROWS_IN_THE_SUMMARY && charts,
    shown.length < all.length &&
      note(`These are the ${shown.length} most valuable of ${pluralise(all.length, "project")}.`),
    // The first resource's is in the summary.
    breakdown.resources.map((use, index) => index > 0 && periodTable(use, resources[index]?.carryOver === true)),
    periods.some(({ factor }) => factor !== 1) &&
      note(
        "A project's points count by the period in which it starts: ",
        periods.map(({ name, factor }) => `${percent(factor)} in ${name}`).join(", "),
        ".",
      ),
  ];
}

function timeline({ nameOf }: ReportData, periods: Period[], projects: ReportedProject[]): Content {
  const step = (WIDTH - NAME_WIDTH) / periods.length;
  const leftOf = (id?: string | null): number => NAME_WIDTH + step * periods.findIndex((period) => period.id === id);
  const height = HEAD_HEIGHT + ROW_HEIGHT * projects.length;
  const columns = periods.map(
    ({ id, name }) =>
      markup`<path class="grid" d="M${leftOf(id)} 0V${height}"/><text class="middle faint" x="${leftOf(id) + step / 2}" y="12">${truncate(name, Math.max(2, Math.floor(step / 6)))}</text>`,
  );
  const rows = projects.map(({ project, start, finish, outcome }, index) => {
    const y = HEAD_HEIGHT + ROW_HEIGHT * index;
    return markup`<g><title>${nameOf(project)}</title><text y="${y + 11}">${shortName(nameOf(project), 42)}</text>
      <rect class="${outcome === "continued" ? "mark pale" : "mark"}" x="${leftOf(start) + 2}" y="${y + 2}" width="${Math.max(1, leftOf(finish) + step - leftOf(start) - 4)}" height="11" rx="2"/></g>`;
  });
  return figure(svg(WIDTH, height, "The periods in which each project runs", [columns, rows]), [
    "Each bar runs from a project's first period to its last.",
    projects.some(({ outcome }) => outcome === "continued") && " Pale bars are ongoing projects.",
  ]);
}

export function periodTable({ name, unit, byPeriod = [] }: ResourceUse, carryOver: boolean): Content {
  const capped = byPeriod.some(({ budget }) => budget !== null);
  return table<PeriodUse>(`${unit ? `${name} (${unit})` : name}, by period`, byPeriod, [
    { heading: "Period", kind: "name", cell: (use) => use.name },
    capped && { heading: "Budget", kind: "number", cell: ({ budget }) => amount(budget ?? 0) },
    capped && carryOver && { heading: "Carried over", kind: "number", cell: ({ carriedIn }) => amount(carriedIn) },
    byPeriod.some(({ salvage }) => salvage !== 0) && {
      heading: "Freed by stopping",
      kind: "number",
      cell: ({ salvage }) => amount(salvage),
    },
    { heading: "Spent", kind: "number", cell: ({ spend }) => amount(spend) },
    capped && {
      heading: "Share used",
      kind: "bar",
      cell: ({ spend, available }) =>
        available !== null && available > 0 && bar(spend / available, percent(spend / available)),
    },
  ]);
}
