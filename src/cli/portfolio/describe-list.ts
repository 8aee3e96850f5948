import type { Choice, ListedProject, RankedList } from "../../portfolio/index.js";
import { formatNumber, formatPercent, formatSignificant, pluralise } from "../../utils/index.js";
import { amountCell, costHeading, describeSwap, type NameLookup, titledTable, valueCell } from "./format.js";

export function describeRankedList(list: RankedList, names: NameLookup): string[] {
  const { projects, funded, fundingLine, value, cost, gain, swap, reserve } = list;
  const extras = new Map(reserve.map(({ project, extra }) => [project, extra]));
  const hasTiers = projects.some(({ tier }) => tier !== null);

  function describeOutcome({ project, outcome, start, value: own }: ListedProject): string {
    const from = start === null ? "" : ` from ${names.period(start)}`;
    if (outcome === "funded") return `funded${from}`;
    if (outcome === "required") return `funded${from}, as a rule needs it`;
    if (outcome === "undecided") return "-";
    const extra = extras.get(project);
    if (extra === undefined) return "reserve";
    if (extra === null) return "reserve: more money would not be enough";
    if (extra > 0) return `reserve: needs ${amountCell(extra)} more`;
    return own > 0 ? "reserve: fits in what is left" : "reserve: adds no value";
  }

  const head = ["Value", costHeading("Cost", names), "Value for money", "Running total", "Outcome"];
  const table = (title: string, rows: ListedProject[]): string =>
    titledTable(title, ["Rank", "Project", ...(hasTiers ? ["Tier"] : []), ...head], rows, (row) => [
      formatNumber(row.rank),
      names.project(row.project),
      ...(hasTiers ? [row.tier ?? "-"] : []),
      valueCell(row.value),
      amountCell(row.cost),
      row.valueForMoney === null ? "-" : formatSignificant(row.valueForMoney, 3),
      amountCell(row.runningTotal),
      describeOutcome(row),
    ]);
  if (value === null || gain === null) return [table("The order", projects)];
  const share = value > 0 ? ` (${formatPercent(gain / value, 1)})` : "";
  return [
    `The list funds ${pluralise(funded.length, "project")}, worth ${valueCell(value)}. ` +
      `${costHeading("Net cost", names)}: ${amountCell(cost)}. ` +
      (gain > 0
        ? `The portfolio above is worth ${valueCell(gain)} more${share}, with ${describeSwap(swap, names)}.`
        : "The portfolio above is worth no more."),
    table("Above the funding line", projects.slice(0, fundingLine)),
    table("Below the funding line", projects.slice(fundingLine)),
  ];
}

export const describeListDecision = ({ selected, value, bound }: Choice, overridden: boolean): string =>
  `The list funds ${pluralise(selected.length, "project")}, worth ${valueCell(value)}. ` +
  `${overridden ? "With the what-if's override, the most possible is" : "No portfolio is worth more than"} ${valueCell(bound)}.`;
