// Two pages for a board. Its sentences and figures come from the functions that the app's first screen uses.
import { deliveryRows, describeAction, describeMoney, moneyTerms } from "../../../model/index.js";
import type { Summary, Verdict } from "../../../portfolio/index.js";
import { formatNumber, pluralise, truncate } from "../../../utils/index.js";
import { periodTable, timelineForSummary } from "../appendix/plan.js";
import { withMinus } from "../format.js";
import { bullets, type Content, headline, markup, note, paragraph, subsection, table } from "../markup.js";
import type { ReportData } from "../report-data.js";
import { unfinishedNote } from "../unfinished.js";
import { fundedList } from "./funded-list.js";
import { noPortfolio } from "./no-portfolio.js";
import { valueAgainstCost } from "./scatter.js";
import { provenance, standing } from "./standing.js";

const CLOSE_CALLS_SHOWN = 4;
const CLOSE_CALLS_BESIDE_AN_OVERRIDE = 2;
const WARNINGS_SHOWN = 12;
/** Longer grounds follow the list of projects, so that the first page still holds the result. */
const GROUNDS_ON_FIRST_PAGE = 400;

export function summarySection(data: ReportData): Content {
  const { summary, verdict, decision, portfolio, theCase, money } = data;
  if (summary === undefined) return [provenance(data), noPortfolio(data), warnings(data)];
  const grounds = decision?.note && markup`<p class="grounds"><b>Grounds.</b> ${decision.note}</p>`;
  const areGroundsShort = (decision?.note?.length ?? 0) <= GROUNDS_ON_FIRST_PAGE;
  const [spending] = portfolio.breakdown?.resources ?? [];
  return [
    provenance(data),
    headline(describeAction(summary.projects, theCase.periods)),
    standing(data),
    areGroundsShort && grounds,
    moneyLines(summary),
    delivers(data, summary),
    verdict && firmness(data, verdict),
    unfinishedNote(data, "summary"),
    valueAgainstCost(data),
    fundedList(data),
    timelineForSummary(data),
    spending && periodTable(spending, money.carryOver === true),
    !areGroundsShort && grounds,
    warnings(data),
  ];
}

function moneyLines({ accounts, periods }: Summary): Content {
  const [first, ...others] = accounts;
  if (first === undefined) return false;
  const terms = moneyTerms(first).map(
    ({ sign, amount, label }) =>
      markup`${sign !== "" && markup`<i>${sign}</i> `}<div><strong>${withMinus(amount)}${first.unit && markup` <small>${first.unit}</small>`}</strong> <span>${label}</span></div> `,
  );
  const scope = [
    others.length > 0 && truncate(first.name, 80),
    periods.length > 0 && `over ${pluralise(periods.length, "period")}`,
  ];
  return [
    markup`<h3>${["What it costs", scope.filter(Boolean).join(", ")].filter(Boolean).join(others.length > 0 ? ": " : " ")}</h3><div class="tiles sum">${terms}</div>`,
    others.map((account) => paragraph(markup`<b>${account.name}:</b> ${describeMoney(account)}.`)),
  ];
}

function delivers({ money, theCase }: ReportData, summary: Summary): Content {
  const { deliveries } = summary;
  return [
    table("What it delivers", deliveryRows(summary, money), [
      {
        heading: "Measure",
        cell: ({ label, unit, hint }) => markup`${label} <small>${[unit, hint].filter(Boolean).join(", ")}</small>`,
      },
      ...deliveries.map(({ title }, index) => ({
        heading: title,
        kind: index === 0 ? ("number" as const) : ("compared" as const),
        cell({ cells }: ReturnType<typeof deliveryRows>[number]): Content {
          const { text = "", change } = cells[index] ?? {};
          return index === 0 ? markup`<b>${withMinus(text)}</b>` : markup`${withMinus(text)} <small>${change}</small>`;
        },
      })),
    ]),
    note(
      deliveries.map(({ title, note }) => note && `${title}: ${note.replace(/^The/, "the")} `),
      theCase.concerns.every(({ kind }) => kind === "direct")
        ? "Points come from the scores that the projects were given, and are not money."
        : "Points are not money: 100 is the step from a neutral to a good result on every criterion.",
    ),
  ];
}

function firmness({ outcomeOf, override }: ReportData, { headline, basis, experts, closeCalls }: Verdict): Content {
  const shown = closeCalls.slice(0, override ? CLOSE_CALLS_BESIDE_AN_OVERRIDE : CLOSE_CALLS_SHOWN);
  const rest = closeCalls.length - shown.length;
  const parts = [
    paragraph(markup`<b>${headline}.</b>`, experts && markup` <br>${experts}`),
    table("", shown, [
      {
        heading: rest > 0 ? `Close calls: ${shown.length} of ${formatNumber(closeCalls.length)}` : "Close call",
        kind: "name",
        cell: ({ project, name }) => markup`${truncate(name, 90)} <small class="outcome">${outcomeOf(project)}</small>`,
      },
      { heading: "What would tip it", cell: ({ tip }) => tip },
    ]),
    note(basis, override && " Here and in the rest of this report, the override is kept."),
  ];
  return markup`<div class="flowing">${subsection("How firm it is", parts)}</div>`;
}

function warnings({ warnings: all, portfolio, decision }: ReportData): Content {
  // These have their own line under the headline.
  const told = portfolio.warnings.filter(({ code }) => code.startsWith("PROVISIONAL_") || code === "NOT_PROVEN");
  const others = all.filter((warning) => !told.some(({ message }) => message === warning));
  const rest = others.length - WARNINGS_SHOWN;
  const shown =
    rest > 1 ? [...others.slice(0, WARNINGS_SHOWN), `The workbook has ${formatNumber(rest)} more.`] : others;
  return subsection(
    decision ? "Warnings when it was recorded" : "Before you decide",
    shown.length > 0 && markup`<div class="note">${bullets(shown)}</div>`,
  );
}
