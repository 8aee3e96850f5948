// Every project that is funded or stopped. The list is never cut: a long one is set in columns, and then runs on.
import { OUTCOME_WORDS, SHOWN_OUTCOMES, shownOutcome, spendingRows } from "../../../model/index.js";
import { formatNumber, groupBy, indexById, lookup, pluralise } from "../../../utils/index.js";
import { amount, points, withMinus } from "../format.js";
import { bar, type Content, markup, note, roll, table } from "../markup.js";
import type { ReportData, ReportedProject } from "../report-data.js";

/** As many as fit the second page, under the chart. */
export const ROWS_IN_A_TABLE = 24;
/** A longer table may be split, since moving it whole could push it to a third page. */
const ROWS_ON_ONE_PAGE = 12;
const ROWS_IN_COLUMNS = 90;

/** Those that start now first, each group by its points. A project's place here is its number in the chart. */
export function inListOrder({ groups, theCase: { periods = [] } }: ReportData): ReportedProject[] {
  const position = (project: ReportedProject): number =>
    shownOutcome(project, periods) === "deferred" ? periods.findIndex(({ id }) => id === project.start) : 0;
  return groups.funded.all.toSorted((a, b) => position(a) - position(b));
}

export function fundedList(data: ReportData): Content {
  const funded = inListOrder(data);
  const spend = data.portfolio.breakdown?.resources[0]?.spend ?? 0;
  const totals = spendingRows(
    { spend },
    funded.map(({ cost }) => cost),
  );
  const title = funded.length === 1 ? "The funded project" : `All ${formatNumber(funded.length)} funded projects`;
  return [
    funded.length > ROWS_IN_A_TABLE ? inColumns(data, title, funded, totals) : inTable(data, title, funded, totals),
    stoppedList(data),
  ];
}

type Totals = [label: string, amount: string][];

function inTable(data: ReportData, title: string, funded: ReportedProject[], totals: Totals): Content {
  const { verdict } = data;
  const firmness = new Map([
    ...(verdict?.safe ?? []).map((id) => [id, "Safe"] as const),
    ...(verdict?.fairlyFirm ?? []).map((id) => [id, "Fairly firm"] as const),
    ...(verdict?.closeCalls ?? []).map(({ project }) => [project, "Close call"] as const),
    ...(verdict?.forced ?? []).map((id) => [id, "Override"] as const),
  ]);
  const hasFirmness = funded.some(({ project }) => firmness.has(project));
  const largest = Math.max(...funded.map(({ value }) => Math.abs(value)));
  const footer = totals.map(
    ([label, total]) =>
      markup`<tr><th scope="row" colspan="${hasFirmness ? 5 : 4}">${label}</th><td class="number">${withMinus(total)}</td></tr>`,
  );
  const list = table(
    title,
    funded,
    [
      { heading: "No.", kind: "index", cell: (project) => funded.indexOf(project) + 1 },
      { heading: "Project", cell: ({ project }) => data.nameOf(project) },
      { heading: "Outcome", kind: "word", cell: ({ project }) => data.outcomeOf(project) },
      hasFirmness && {
        heading: "Firmness",
        kind: "word",
        cell: ({ project }) => firmness.get(project) ?? "Not tested",
      },
      { heading: "Points", kind: "bar", cell: ({ value }) => bar(value / largest, points(value)) },
      { heading: data.costHeading, kind: "number", cell: ({ cost }) => amount(cost) },
    ],
    footer,
  );
  const remark =
    funded.some(({ value }) => value < 0) &&
    note("A project with negative points can be funded, for instance when a rule or another project needs it.");
  return markup`<div class="${funded.length <= ROWS_ON_ONE_PAGE ? "whole" : "flowing"}">${list}${remark}</div>`;
}

function inColumns(data: ReportData, title: string, funded: ReportedProject[], totals: Totals): Content {
  const close = new Set(data.verdict?.closeCalls.map(({ project }) => project));
  const { periods } = data.theCase;
  const byOutcome = [...groupBy(funded, ({ project }) => data.outcomeOf(project))];
  const rank = ([, [first]]: [string, ReportedProject[]]): number =>
    SHOWN_OUTCOMES.indexOf(shownOutcome(first!, periods));
  return [
    markup`<h3>${title}</h3>`,
    markup`<p class="note introduction">${[
      `The most valuable first, each with its ${data.ofMoney("cost")}${data.money.unit ? ` (${data.money.unit})` : ""}.`,
      funded.some(({ project }) => close.has(project)) && " † marks a close call.",
      funded.length > ROWS_IN_COLUMNS && " The list is complete, and runs on for as many pages as it needs.",
    ]}</p>`,
    byOutcome
      .sort((a, b) => rank(a) - rank(b))
      .map(([outcome, projects]) => [
        byOutcome.length > 1 && markup`<h4>${outcome} (${formatNumber(projects.length)})</h4>`,
        roll(
          projects.map(({ project, cost }) => ({
            name: [data.nameOf(project), close.has(project) && "\u00a0†"],
            detail: amount(cost),
          })),
        ),
      ]),
    markup`<table class="whole"><tbody class="totals">${totals.map(([label, total]) => markup`<tr><th scope="row">${label}</th><td class="number">${withMinus(total)}</td></tr>`)}</tbody></table>`,
  ];
}

function stoppedList({ groups, theCase, money, nameOf, ofMoney }: ReportData): Content {
  const { all } = groups.stopped;
  const projects = indexById(theCase.projects);
  const frees = ({ project }: ReportedProject): string =>
    amount(lookup(projects.get(project)?.ongoing?.salvage, money.id) ?? 0);
  const title = `${OUTCOME_WORDS.terminated.word}: ${pluralise(all.length, "ongoing project")}`;
  const heading = `${ofMoney("Frees")}${money.unit ? ` (${money.unit})` : ""}`;
  if (all.length > ROWS_IN_A_TABLE) {
    return [
      markup`<h3>${title}</h3>`,
      roll(all.map((project) => ({ name: nameOf(project.project), detail: frees(project) }))),
      note("Each with what stopping it frees."),
    ];
  }
  return table(title, all, [
    { heading: "Project", cell: ({ project }) => nameOf(project) },
    { heading, kind: "number", cell: frees },
  ]);
}
