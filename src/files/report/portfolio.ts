import type { Condition, ProjectExplanation, SoonerExplanation } from "../../portfolio/index.js";
import { formatNumber, groupBy, lookup, pluralise } from "../../utils/index.js";
import { amount, percent, shortName } from "./format.js";
import { bar, type Content, markup, note, paragraph, table } from "./markup.js";
import { describeSwap, type ReportedProject, type ReportData } from "./report-data.js";

const TAGS_SHOWN = 12;
const CONDITIONS_SHOWN = 3;

export function portfolioSection(data: ReportData): Content {
  const { groups, money, explanations, formatValue, theCase } = data;
  const decided = data.portfolio.value !== null;
  const explained = new Map(explanations?.projects.map((each) => [each.project, each]));
  const screened = groupBy(data.portfolio.screening, ({ project }) => project);
  const largest = data.portfolio.projects.reduce((most, each) => Math.max(most, Math.abs(each.value)), 0);
  const label = ({ project, outcome, start }: ReportedProject): Content => {
    const onHold = start && start !== theCase.periods?.[0]?.id;
    const remark = outcome === "continued" && (onHold ? "ongoing, on hold first" : "ongoing");
    return [shortName(data.nameOf(project), 120), remark && markup` <small>${remark}</small>`];
  };
  const everyProject = Object.values(groups).flatMap(({ all }) => all);
  const valuePerCost = (project: ReportedProject): number =>
    project.cost > 0 ? project.value / project.cost : project.value * Infinity;
  let ranked = false;
  const rankOf = (project: ReportedProject): string => {
    ranked = true;
    const rank = 1 + everyProject.filter((other) => valuePerCost(other) > valuePerCost(project)).length;
    return `Ranks ${formatNumber(rank)} of ${formatNumber(everyProject.length)} by value for its ${data.ofMoney("cost")}.*`;
  };
  const reason = (project: ReportedProject): Content =>
    screened
      .get(project.project)
      ?.map((exclusion) => exclusion.reason)
      .join(" ") ??
    reasonFor(data, project, explained.get(project.project)) ??
    rankOf(project);
  const list = (title: string, { all, shown }: ReportData["groups"]["chosen"]): Content =>
    table(
      shown.length < all.length
        ? `${title}: the ${shown.length} most valuable of ${formatNumber(all.length)}`
        : `${title} (${all.length})`,
      shown,
      [
        { heading: "Project", kind: "name", cell: label },
        shown.some(({ start }) => start) && { heading: "Starts", cell: ({ start }) => start && data.periodName(start) },
        {
          heading: data.ofMoney("Cost") + (money.unit ? ` (${money.unit})` : ""),
          kind: "number",
          cell: ({ cost }) => amount(cost),
        },
        { heading: "Value", kind: "bar", cell: (project) => bar(project.value / largest, formatValue(project.value)) },
        decided && { heading: "Why", cell: reason },
      ],
    );
  return [
    paragraph(
      "A project's value is the weighted sum of its scores on the concerns. ",
      theCase.periods?.some(({ factor }) => factor !== 1) &&
        "It is shown before the factor of the period in which it starts. ",
      decided &&
        "Each reason comes from choosing again with the opposite decision forced: it gives the value lost, and the other projects that would come in or go out.",
      data.betterFound && " This portfolio is not the best, so a gain may be due to those other changes.",
      groups.chosen.all.some((project) => project.value < 0) &&
        " A project of negative value can still be funded, for instance when a rule or another project needs it.",
    ),
    list("Funded", groups.chosen),
    list("Stopped", groups.stopped),
    list(decided ? "Left out" : "Candidates", groups.leftOut),
    ranked && note("* Time ran out before the exact reason was found. A rank ignores rules and interactions."),
    breakdownTables(data),
  ];
}

/** Why the opposite decision is infeasible. Rules are cited by name, since a few may decide many projects. */
function describePrevention({ theCase }: ReportData, verdict: string, preventedBy: Condition[]): string {
  const words = preventedBy.slice(0, CONDITIONS_SHOWN).map(({ kind, id, description }) => {
    if (kind === "budget") return theCase.resources.length === 1 && !theCase.periods ? "The budget." : description;
    const name = kind === "rule" ? theCase.rules.find((rule) => rule.id === id)?.name : undefined;
    return name ? `${name}.` : description;
  });
  const rest = preventedBy.length - words.length;
  return words.length === 0
    ? `${verdict}.`
    : `${verdict} by: ${words.join(" ")}${rest > 0 ? ` And ${rest} more.` : ""}`;
}

/** Undefined when time ran out. */
function reasonFor(
  data: ReportData,
  { outcome }: ReportedProject,
  explanation: ProjectExplanation | undefined,
): Content {
  if (explanation === undefined) return undefined;
  const { project, selected, opposite, loss, preventedBy, sooner } = explanation;
  const whyNotSooner = sooner && markup`<div>${describeSooner(data, sooner)}</div>`;
  if (opposite.status === "infeasible") {
    return [describePrevention(data, selected ? "Required" : "Ruled out", preventedBy), whyNotSooner];
  }
  if (loss === null) return undefined;
  const others = (ids: string[]): string[] => ids.filter((id) => id !== project);
  const swap = describeSwap(data, { ...opposite, enter: others(opposite.enter), leave: others(opposite.leave) });
  const act = { selected: "Dropping", continued: "Stopping", terminated: "Continuing" }[outcome as string] ?? "Adding";
  const start = lookup(opposite.enterStarts, project);
  const when = start === undefined ? "" : `, at best from ${data.periodName(start)},`;
  return [`${act} it${when} ${describeLoss(data, loss, opposite.status === "optimal")}.`, swap, whyNotSooner];
}

function describeSooner(data: ReportData, { alternative, loss, preventedBy }: SoonerExplanation): Content {
  if (alternative.status === "infeasible")
    return describePrevention(data, "An earlier start is ruled out", preventedBy);
  return (
    loss !== null && [
      `Starting it sooner ${describeLoss(data, loss, alternative.status === "optimal")}.`,
      describeSwap(data, alternative),
    ]
  );
}

/** The loss is negative only for a decision whose portfolio is not optimal. */
function describeLoss({ formatValue }: ReportData, loss: number, proven: boolean): string {
  if (loss === 0) return "loses nothing";
  return loss > 0
    ? `loses ${proven ? "" : "at most "}${formatValue(loss)}`
    : `gains ${proven ? "" : "at least "}${formatValue(-loss)}`;
}

function breakdownTables({ portfolio: { breakdown }, formatValue, money, ofMoney }: ReportData): Content {
  if (breakdown === null) return false;
  const parts = [
    { name: "The projects on their own", value: breakdown.fromProjects },
    { name: "Interactions between them", value: breakdown.fromInteractions },
    { name: "Stopping ongoing projects", value: breakdown.fromTermination },
  ].filter((part) => part.value !== 0);
  const largest = Math.max(...parts.map((part) => Math.abs(part.value)));
  const tags = (breakdown.resources[0]?.byTag ?? []).toSorted((a, b) => b.spend - a.spend);
  return [
    parts.length > 1 &&
      table("Where the value comes from", parts, [
        { heading: "Source", cell: ({ name }) => name },
        { heading: "Value", kind: "bar", cell: (part) => bar(part.value / largest, formatValue(part.value)) },
      ]),
    table(
      tags.length > TAGS_SHOWN
        ? `Spending on the ${TAGS_SHOWN} largest of ${pluralise(tags.length, "tag")}`
        : "Spending by tag",
      tags.slice(0, TAGS_SHOWN),
      [
        { heading: "Tag", cell: ({ tag }) => tag },
        { heading: ofMoney("Spent"), kind: "number", cell: ({ spend }) => amount(spend, money) },
        {
          heading: "Share of the budget",
          kind: "bar",
          cell: ({ share }) => share !== null && bar(share, percent(share)),
        },
      ],
    ),
  ];
}

/** Every project that is funded or stopped, where the tables had no room for all. */
export function appendixSection({ groups, money, nameOf, periodName, ofMoney }: ReportData): Content {
  const lists = Object.entries({ Funded: groups.chosen, Stopped: groups.stopped }).filter(
    ([, { all, shown }]) => shown.length < all.length,
  );
  return (
    lists.length > 0 &&
    lists.map(([title, { all }]) => [
      note(
        `${title}: ${pluralise(all.length, "project")}, the most valuable first, each with its ${ofMoney("cost")}${money.unit ? ` in ${money.unit}` : ""}.`,
      ),
      markup`<ul class="roll">${all.map(({ project, start, cost }) => markup`<li><span>${shortName(nameOf(project), 60)}${start && `, from ${periodName(start)}`}</span> ${amount(cost)}</li>`)}</ul>`,
    ])
  );
}
