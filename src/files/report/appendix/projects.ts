import { formatChange, formatNumber, pluralise } from "../../../utils/index.js";
import { amount, percent, points, withMinus } from "../format.js";
import { bar, type Content, note, paragraph, table } from "../markup.js";
import type { ReportData, ReportedProject } from "../report-data.js";

const TAGS_SHOWN = 12;

export function projectsPart(data: ReportData): Content {
  const { groups, theCase, portfolio } = data;
  const decided = portfolio.value !== null;
  const reversal = ({ project }: ReportedProject): string => {
    const { loss = null, opposite } = data.explained.get(project) ?? {};
    if (opposite?.status === "infeasible") return "ruled out";
    return loss === null
      ? "–"
      : withMinus(formatChange(-loss, portfolio.value)) + (opposite?.status === "optimal" ? "" : "*");
  };
  const list = (title: string, { all, shown }: ReportData["groups"]["funded"]): Content =>
    table(
      shown.length < all.length
        ? `${title}: the ${shown.length} most valuable of ${formatNumber(all.length)}`
        : `${title} (${all.length})`,
      shown,
      [
        { heading: "Project", kind: "name", cell: ({ project }) => data.nameOf(project) },
        { heading: data.costHeading, kind: "number", cell: ({ cost }) => amount(cost) },
        { heading: "Points", kind: "number", cell: ({ value }) => points(value) },
        decided && { heading: "If reversed", kind: "number", cell: reversal },
        decided && { heading: "Why", cell: ({ project }) => data.reasonOf(project) },
      ],
    );
  return [
    paragraph(
      "A project's points are its own, before interactions",
      theCase.periods?.some(({ factor }) => factor !== 1) && " and the factor of the period in which it starts",
      ". ",
      decided &&
        "“If reversed” is the change in the portfolio's points when that one outcome is turned round and all the rest is chosen again.",
      data.betterFound && " This portfolio is not the best, so a gain may be due to those other changes.",
    ),
    list("Funded", groups.funded),
    list("Stopped", groups.stopped),
    list(decided ? "Not funded" : "Candidates", groups.notFunded),
    [...data.explained.values()].some(({ opposite }) => opposite.status === "feasible") &&
      note("* The best that was found in the time."),
    Object.values(groups).some(({ all, shown }) => shown.length < all.length) &&
      note("The workbook lists every project."),
    breakdownTables(data),
  ];
}

function breakdownTables({ portfolio: { breakdown }, money, ofMoney }: ReportData): Content {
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
      table("Where the points come from", parts, [
        { heading: "Source", cell: ({ name }) => name },
        { heading: "Points", kind: "bar", cell: (part) => bar(part.value / largest, points(part.value)) },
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
