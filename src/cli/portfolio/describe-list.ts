import { describeListOutcome } from "../../model/index.js";
import type { Choice, ListedProject, RankedList } from "../../portfolio/index.js";
import {
  describeDifference,
  describePoints,
  formatAmount,
  formatNumber,
  formatSignificant,
  pluralise,
} from "../../utils/index.js";
import { amountCell, costHeading, describeSwap, type NameLookup, titledTable, valueCell } from "./format.js";

export function describeRankedList(list: RankedList, names: NameLookup): string[] {
  const { projects, funded, fundingLine, value, cost, gain, swap, reserve } = list;
  const extras = new Map(reserve.map(({ project, extra }) => [project, extra]));
  const hasTiers = projects.some(({ tier }) => tier !== null);

  const head = ["Points", costHeading("Cost", names), "Points per unit of cost", "Running total", "Outcome"];
  const table = (title: string, rows: ListedProject[]): string =>
    titledTable(title, ["Rank", "Project", ...(hasTiers ? ["Tier"] : []), ...head], rows, (row) => [
      formatNumber(row.rank),
      names.project(row.project),
      ...(hasTiers ? [row.tier ?? "-"] : []),
      valueCell(row.value),
      amountCell(row.cost),
      row.valueForMoney === null ? "-" : formatSignificant(100 * row.valueForMoney, 3),
      amountCell(row.runningTotal),
      describeListOutcome(row, extras.get(row.project), { periods: names.periods, formatCost: formatAmount }),
    ]);
  if (value === null || gain === null) return [table("The order", projects)];
  return [
    `The list funds ${pluralise(funded.length, "project")}, worth ${describePoints(value)}. ` +
      `${costHeading("Budget used", names)}: ${amountCell(cost)}. ` +
      (gain > 0
        ? `The portfolio above is worth ${describeDifference(gain, value)} more, with ${describeSwap(swap, names)}.`
        : "The portfolio above is worth no more."),
    table("Above the funding line", projects.slice(0, fundingLine)),
    table("Below the funding line", projects.slice(fundingLine)),
  ];
}

export const describeListDecision = ({ selected, value, bound }: Choice, overridden: boolean): string =>
  `The list funds ${pluralise(selected.length, "project")}, worth ${describePoints(value ?? 0)}. ` +
  `${overridden ? "With the what-if's override, the most possible is" : "No portfolio is worth more than"} ${describePoints(bound ?? 0)}.`;
