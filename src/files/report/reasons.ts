import { type Concern, elementName, levelsMatrixId, matricesOf } from "../../model/index.js";
import { formatNumber, indexById, quoteName, truncate } from "../../utils/index.js";
import { BASIS_WORDS } from "../exports/results.js";
import { card, cards } from "./disputes.js";
import { amount, percent, points } from "./format.js";
import { mainProjects } from "./groups.js";
import { bar, type Content, lead, markup, note, subsection, table } from "./markup.js";
import { quote } from "./quotes.js";
import type { ReportData, ReportedProject } from "./report-data.js";
import { describeAnswer, shortElementName } from "./topics.js";
import { unfinishedNote } from "./unfinished.js";

const MODERATOR_REASONS_SHOWN = 8;

export function reasonsSection(data: ReportData): Content {
  return [weightTable(data), data.portfolio.value !== null && projectTables(data), moderatorsReasons(data)];
}

function weightTable({ theCase, portfolio, valuation, weights, whatIf }: ReportData): Content {
  if (theCase.concerns.length < 2) return false;
  const outlines = indexById(matricesOf(theCase));
  const weightOf = ({ id }: Concern): number => weights.get(id) ?? 0;
  const heaviest = Math.max(...weights.values());
  const swing = ({ id, kind, lower = "", upper = "" }: Concern): string => {
    const outline = outlines.get(levelsMatrixId(id)) ?? { elements: [] };
    const [from, to] = [lower, upper].map((level) => truncate(elementName(outline, level), 70));
    return kind === "direct" ? "A score of 1" : `${from} → ${to}`;
  };
  const contributions = new Map(portfolio.breakdown?.byConcern.map(({ concern, value }) => [concern, value]));
  const [most, next] = theCase.concerns
    .map(({ id, name }) => ({ name, value: contributions.get(id) ?? 0 }))
    .sort((a, b) => b.value - a.value);
  const basis = valuation.matrices.at(-1)?.basis;
  return [
    most &&
      next &&
      most.value > Math.max(0, next.value) &&
      lead(`The portfolio gains most on ${quoteName(most.name)}.`),
    table(
      "What counted",
      theCase.concerns.toSorted((a, b) => weightOf(b) - weightOf(a)),
      [
        { heading: "Criterion", kind: "name", cell: ({ name }) => name },
        theCase.concerns.some(({ kind }) => kind !== "direct") && {
          heading: "From a neutral to a good result",
          cell: swing,
        },
        { heading: "Weight", kind: "bar", cell: (each) => bar(weightOf(each) / heaviest, percent(weightOf(each))) },
        contributions.size > 0 && {
          heading: "Portfolio’s points",
          kind: "number",
          cell: ({ id }) => points(contributions.get(id) ?? 0),
        },
      ],
    ),
    note(
      "A weight says what a step on a criterion's scale is worth, not how important the criterion is in general.",
      basis && ` These rest on ${BASIS_WORDS[basis]}${whatIf?.weights?.length ? ", as the what-if changes them" : ""}.`,
    ),
  ];
}

function projectTables(data: ReportData): Content {
  const { funded, others } = mainProjects(data.theCase, data.groups);
  const list = (title: string, projects: ReportedProject[]): Content =>
    table(title, projects, [
      {
        heading: "Project",
        kind: "name",
        cell: ({ project }) =>
          markup`${data.nameOf(project)}${projects === others && markup` <small class="outcome">${data.outcomeOf(project)}</small>`}`,
      },
      { heading: data.costHeading, kind: "number", cell: ({ cost }) => amount(cost) },
      { heading: "Points", kind: "number", cell: ({ value }) => points(value) },
      {
        heading: "Why",
        cell: ({ project }) =>
          (projects === others && data.explained.get(project)?.sooner?.reason.summary) || data.reasonOf(project),
      },
    ]);
  const isUnfinished = [...funded, ...others].some(({ project }) => !data.explained.get(project)?.reason.proven);
  return [
    isUnfinished && unfinishedNote(data, "reasons"),
    list("Why these are funded", funded),
    list("Why these are not funded now", others),
    funded.length + others.length < data.theCase.projects.length &&
      note("These are the costliest of the funded projects, and the most valuable of the others."),
  ];
}

/** Those on the weights first, since they bear on every project. */
function moderatorsReasons({ theCase }: ReportData): Content {
  const all = matricesOf(theCase)
    .sort((a, b) => Number(b.kind === "weights") - Number(a.kind === "weights"))
    .flatMap((outline) =>
      theCase.agreed.judgments
        .filter(({ matrix, reason }) => matrix === outline.id && reason)
        .map((judgment) => ({ outline, judgment })),
    );
  const shown = all
    .slice(0, MODERATOR_REASONS_SHOWN)
    .map(({ outline, judgment }) =>
      card(
        outline.name,
        `${shortElementName(outline, judgment.more)} or ${shortElementName(outline, judgment.less)}?`,
        quote(judgment.reason ?? "", "Agreed", describeAnswer(outline, judgment)),
      ),
    );
  return subsection("The moderator's reasons for what was agreed", [
    cards(shown),
    shown.length < all.length &&
      note(`These are ${shown.length} of ${formatNumber(all.length)}. The workbook has all.`),
  ]);
}
