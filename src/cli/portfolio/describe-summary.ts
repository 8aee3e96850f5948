import { deliveryRows, describeAction, describeMoney, describeOutcome, spendingRows } from "../../model/index.js";
import type { Summary, Verdict } from "../../portfolio/index.js";
import { formatAmount, formatPoints } from "../../utils/index.js";
import { bulletList, costHeading, describeChoice, type NameLookup, titledTable } from "./format.js";

export function describeSummary(summary: Summary & { firmness: Verdict }, names: NameLookup): string[] {
  const { accounts, projects, periods, deliveries, firmness } = summary;
  const [money] = accounts;
  if (money === undefined) return [describeChoice(summary.recommended, names, false)];
  const funded = new Set(summary.recommended.selected);
  const lines = accounts.map((account) => (accounts.length > 1 ? `${account.name}: ` : "") + describeMoney(account));
  return [
    [`${describeAction(projects, periods)}.`, ...lines].join("\n"),
    titledTable(
      "Projects",
      ["Project", "Outcome", "Points", costHeading("Cost", names)],
      projects.filter(({ outcome }) => outcome !== "rejected" && outcome !== "screened"),
      (each) => [
        each.name,
        describeOutcome(each, periods),
        formatPoints(each.value),
        each.outcome === "terminated" ? "" : formatAmount(each.cost),
      ],
    ),
    spendingRows(
      money,
      projects.filter(({ project }) => funded.has(project)).map(({ cost }) => cost),
    )
      .map((row) => row.join(": "))
      .join("\n"),
    titledTable(
      "What it delivers",
      ["Measure", "Unit", ...deliveries.map(({ title }) => title)],
      deliveryRows(summary, money),
      ({ label, unit, cells }) => [label, unit ?? "", ...cells.map(({ text }) => text)],
    ),
    [`${firmness.headline}.`, firmness.experts, firmness.basis].filter(Boolean).join("\n"),
    bulletList(
      "Close calls",
      firmness.closeCalls.map(({ name, tip }) => `${name}: ${tip}`),
    ),
  ];
}
