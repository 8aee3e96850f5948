import { describeListRule, describeSecondOpinion, hasOverride } from "../../model/index.js";
import type { Breakdown, Increase, Infeasibility, ResourceUse } from "../../portfolio/index.js";
import { formatList, formatNumber, pluralise, quoteName, truncate } from "../../utils/index.js";
import { describeWhatIf } from "../exports/what-if.js";
import { amount, joinWithDots, percent, shortName } from "./format.js";
import { bar, bullets, type Content, markup, note, paragraph, table } from "./markup.js";
import { describeOverridden, overrideBox } from "./override.js";
import { describeSwap, type ReportData, type ReportedProject } from "./report-data.js";

const WARNINGS_SHOWN = 12;
const CONDITIONS_SHOWN = 30;
/** Any others are in the table of budgets. */
const RESOURCES_IN_TILES = 5;

export function recommendationSection(data: ReportData): Content {
  const { portfolio, decision, warnings, discrepancies } = data;
  const { breakdown, infeasibility } = portfolio;
  const cautions = warnings.slice(0, WARNINGS_SHOWN);
  if (warnings.length > cautions.length) cautions.push(`There are ${warnings.length - cautions.length} more warnings.`);
  return [
    box(
      decision ? "It was decided under a what-if" : "This report is about a what-if, not the case as it stands",
      describeWhatIf(data.theCase, data.whatIf),
    ),
    breakdown
      ? portfolioSummary(data, breakdown)
      : infeasibility
        ? infeasibilitySummary(data, infeasibility)
        : timedOut(),
    decision?.note && markup`<h3>Grounds</h3><p class="grounds">${decision.note}</p>`,
    secondOpinionOf(data),
    box("Found on checking it for this report", discrepancies),
    box(decision ? "Warnings when it was recorded" : "Before you decide", cautions),
    breakdown && budgetTable(breakdown),
    robustnessSummary(data),
  ];
}

function secondOpinionOf({ decision, whatIf, formatValue }: ReportData): Content {
  if (decision?.secondOpinion === undefined) return false;
  const sentence = describeSecondOpinion(decision.secondOpinion, formatValue, hasOverride(whatIf));
  return decision.secondOpinion.better ? box("A second opinion disagrees", [sentence]) : markup`<p>${sentence}</p>`;
}

function describeOptimality({ portfolio: { status, bound }, decision, betterFound, formatValue }: ReportData): string {
  const best = "No other portfolio within the budget and the rules is worth more.";
  if (decision?.list) {
    const against = status === "optimal" ? best : `The best portfolio is worth at most ${formatValue(bound ?? 0)}.`;
    return `It follows a list: the projects were ${describeListRule(decision.list)}. ${against}`;
  }
  if (decision?.result.status === "feasible") {
    const later = betterFound
      ? "A better one has since been found."
      : `No portfolio is worth more than ${formatValue(bound ?? 0)}.`;
    return `It was recorded without a proof that it is the best. ${status === "optimal" ? `That has since been proven. ${best}` : later}`;
  }
  if (betterFound) return "It was recorded as proven to be the best, but a better one has since been found.";
  return status === "optimal"
    ? `${best} This is proven.`
    : `Time ran out before a proof. No portfolio is worth more than ${formatValue(bound ?? 0)}.`;
}

function box(title: string, items: string[]): Content {
  return items.length > 0 && markup`<aside><h3>${title}</h3>${bullets(items)}</aside>`;
}

const lead = (text: string): Content => markup`<p class="lead">${text}</p>`;

function portfolioSummary(data: ReportData, { resources }: Breakdown): Content {
  const { portfolio, groups, theCase } = data;
  const { periods } = theCase;
  const stops = groups.stopped.all.length;
  const stopping = stops > 0 ? `, and stop ${pluralise(stops, "ongoing project")}` : "";
  const tile = (figure: string, label: string): Content =>
    markup`<div><strong>${figure}</strong><span>${label}</span></div>`;
  const over = periods ? ` over ${pluralise(periods.length, "period")}` : "";
  const spendTiles = ({ name, unit, spend, available, salvage, left }: ResourceUse): Content => {
    const inUnit = (figure: number): string => amount(figure, { unit: unit ?? undefined });
    const freed = salvage ? `, counting ${inUnit(salvage)} freed by stopping` : "";
    const spent = `spent of ${inUnit(available)} available${over}${freed}`;
    return resources.length > 1
      ? tile(inUnit(spend), `${truncate(name, 60)}: ${spent}`)
      : [tile(inUnit(spend), spent), tile(inUnit(left), "left unspent")];
  };
  const list = (title: string, projects: ReportedProject[], mostIfShort: number): Content => {
    const names = projects.map(({ project }) => shortName(data.nameOf(project), 80));
    const most = names.join().length < 700 ? mostIfShort : 10;
    return names.length > 0 && paragraph(markup`<b>${title}:</b> `, joinWithDots(names, most));
  };
  return [
    lead(
      `Fund ${formatNumber(groups.chosen.all.length)} of the ${pluralise(theCase.projects.length, "project")}${stopping}.`,
    ),
    paragraph(
      data.override ? describeOverridden(data) : describeOptimality(data),
      portfolio.provisional.length > 0 &&
        markup` <b>The values are provisional:</b> they rest in part on judgments that were not agreed.`,
    ),
    overrideBox(data),
    markup`<div class="tiles">${[
      resources.slice(0, RESOURCES_IN_TILES).map(spendTiles),
      tile(data.formatValue(portfolio.value ?? 0), "total value"),
    ]}</div>`,
    note(
      theCase.concerns.every(({ kind }) => kind === "direct")
        ? "Value is the weighted sum of the scores that the projects were given."
        : "Value is not money. Going from the lower to the upper reference level on every concern at once is worth 1.",
    ),
    periods?.map(({ id, name }) =>
      list(
        `Fund from ${name}`,
        groups.chosen.all.filter(({ start }) => start === id),
        60,
      ),
    ) ?? list("Fund", groups.chosen.all, 60),
    list("Stop", groups.stopped.all, 10),
  ];
}

/** Shown only for several resources or with salvage, since the summary tiles cover the rest. */
function budgetTable({ resources }: Breakdown): Content {
  const freed = resources.some(({ salvage }) => salvage !== 0);
  if (resources.length === 1 && !freed) return false;
  return table("Budgets", resources, [
    { heading: "Resource", kind: "name", cell: ({ name, unit }) => (unit ? `${name} (${unit})` : name) },
    { heading: "Budget", kind: "number", cell: ({ budget }) => amount(budget) },
    freed && { heading: "Freed by stopping", kind: "number", cell: ({ salvage }) => amount(salvage) },
    { heading: "Spent", kind: "number", cell: ({ spend }) => amount(spend) },
    {
      heading: "Share used",
      kind: "bar",
      cell: ({ spend, available }) => available > 0 && bar(spend / available, percent(spend / available)),
    },
  ]);
}

/** What would change the choice: the nearest weight threshold, the next budget step and the costliest rule. */
function robustnessSummary(data: ReportData): Content {
  const { sensitivity, frontier, prices, money, formatValue } = data;
  const points: Content[] = [];
  const ends = (sensitivity?.intervals ?? []).flatMap(({ name, weight, min, max, below, above, proven }) => [
    ...(below && proven ? [{ name, weight, limit: min, swap: below, verb: "falls below" }] : []),
    ...(above && proven ? [{ name, weight, limit: max, swap: above, verb: "rises above" }] : []),
  ]);
  const [nearest] = ends.sort((a, b) => Math.abs(a.limit - a.weight) - Math.abs(b.limit - b.weight));
  const certain =
    sensitivity?.complete && sensitivity.intervals.length > 0 && sensitivity.intervals.every(({ proven }) => proven);
  if (nearest) {
    const { name, weight, limit, swap, verb } = nearest;
    points.push([
      `The choice changes if the weight of ${quoteName(name)}, which is ${percent(weight)}, ${verb} ${percent(limit)}.`,
      describeSwap(data, swap),
    ]);
  } else if (certain) points.push("No change to any one weight would change the choice.");
  const [next] = frontier?.increments ?? [];
  if (next)
    points.push([
      `With ${amount(next.extraBudget, money)} more ${data.ofMoney("budget")}, the value would rise by ${formatValue(next.extraValue)}.`,
      describeSwap(data, next),
    ]);
  const [costliest] = prices?.rules ?? [];
  if (costliest?.binds)
    points.push(`One rule costs ${formatValue(costliest.loss)} in value. ${costliest.condition.description}`);
  return points.length > 0 && [markup`<h3>What would change it</h3>`, bullets(points)];
}

function describeIncrease({ periodName }: ReportData, { name, period, extra, budget, unit }: Increase): string {
  const resource = { unit: unit ?? undefined };
  return `${quoteName(name)}${period === undefined ? "" : ` in ${periodName(period)}`} by ${amount(extra, resource)}, to ${amount(budget, resource)}`;
}

function infeasibilitySummary(data: ReportData, { conflict, minimal, cures, curesProven }: Infeasibility): Content {
  const increases = cures.map(
    (cure) => `Raise ${formatList(cure.increases.map((each) => describeIncrease(data, each)))}.`,
  );
  const hidden = conflict.length - CONDITIONS_SHOWN;
  return [
    lead("No portfolio can be recommended: the budget and the rules cannot all be met."),
    markup`<h3>What conflicts</h3>`,
    bullets([
      ...conflict.slice(0, CONDITIONS_SHOWN).map(({ description }) => description),
      ...(hidden > 0 ? [`And ${hidden} more.`] : []),
    ]),
    minimal && conflict.length > 1 && note("Without any one of these, the others can be met together."),
    markup`<h3>The way out</h3>`,
    increases.length > 0
      ? bullets([...increases, "Or relax a rule above."])
      : paragraph(
          curesProven
            ? "No larger budget would help. A rule has to be relaxed."
            : "Time ran out before a sufficient budget was found.",
        ),
  ];
}

function timedOut(): Content {
  return [
    lead("No portfolio was found in the time allowed."),
    paragraph("One may still exist. Make the report again with more time."),
  ];
}
