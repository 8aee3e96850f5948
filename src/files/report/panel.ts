import { countedRatings, isRated, isRaterSlot } from "../../model/index.js";
import { formatList, formatNumber, groupBy, indexById, lookup, pluralise } from "../../utils/index.js";
import { type Content, lead, note, paragraph, roll, table, type TableColumn } from "./markup.js";
import type { NamedExpert } from "./proceedings.js";
import type { ReportData } from "./report-data.js";

/** A larger panel is listed by name alone. */
const EXPERTS_IN_A_TABLE = 25;

/** Whoever took part only in anonymous rounds is counted, and never named beside what they did. */
export function panelSection(data: ReportData): Content {
  const { theCase, proceedings } = data;
  const { experts = [], rounds = [] } = proceedings ?? {};
  const anonymous = rounds.filter((round) => round.anonymous && round.figures?.tookPart !== 0);
  const hasAnswers = theCase.panel.some(({ judgments, ratings = [] }) => judgments.length + ratings.length > 0);
  if (experts.length === 0 && anonymous.length === 0 && !hasAnswers) {
    const isHidden = proceedings?.blindRound?.included === false;
    return isHidden && paragraph("No answers of experts can be shown while the round is blind.");
  }
  const groups = [...groupBy(experts, ({ group }) => group ?? "").keys()].filter((group) => group !== "");
  const numbers = formatList(anonymous.map(({ number }) => number));
  const from = groups.length > 1 ? `, from ${groups.length} groups` : "";
  return [
    lead(
      experts.length === 0
        ? "The experts who took part are not named."
        : `${pluralise(experts.length, "expert")} took part${anonymous.length > 0 ? " by name" : ""}${from}.`,
    ),
    anonymous.length > 0 &&
      paragraph(
        anonymous.length === 1 ? `Round ${numbers} was anonymous.` : `Rounds ${numbers} were anonymous.`,
        " Nobody, not even a moderator, can see whose those answers are.",
      ),
    expertList(data, experts),
    ratingsTable(data),
    conflictsTable(data),
  ];
}

function expertList({ theCase, proceedings }: ReportData, experts: NamedExpert[]): Content {
  const panel = indexById(theCase.panel);
  const weightOf = ({ id }: NamedExpert): number | undefined => panel.get(id)?.weight;
  const isWeighted = experts.some((expert) => (weightOf(expert) ?? 1) !== 1);
  if (experts.length > EXPERTS_IN_A_TABLE) {
    const details = (expert: NamedExpert): string =>
      [expert.group, (weightOf(expert) ?? 1) !== 1 && `weight ${weightOf(expert)}`].filter(Boolean).join(", ");
    return roll(experts.map((expert) => ({ name: expert.name, detail: details(expert) })));
  }
  const counts = (heading: string, list: "judgments" | "ratings"): TableColumn<NamedExpert> | false => {
    const countOf = ({ id }: NamedExpert): number => panel.get(id)?.[list]?.length ?? 0;
    const cell = (expert: NamedExpert): string => (countOf(expert) === 0 ? "–" : formatNumber(countOf(expert)));
    return experts.some(countOf) && { heading, kind: "number", cell };
  };
  return table("", experts, [
    { heading: "Expert", cell: ({ name }) => name },
    experts.some(({ group }) => group) && { heading: "Group", cell: ({ group }) => group },
    (proceedings?.rounds.length ?? 0) > 1 &&
      experts.some(({ rounds }) => rounds.length > 0) && {
        heading: "Took part in rounds",
        cell: ({ rounds }) => rounds.join(", ") || "–",
      },
    isWeighted && { heading: "Weight", kind: "number", cell: (expert) => weightOf(expert) ?? "–" },
    counts("Comparisons", "judgments"),
    counts("Ratings", "ratings"),
  ]);
}

function ratingsTable({ theCase }: ReportData): Content {
  const counted = countedRatings(theCase);
  const rated = theCase.concerns.filter(isRated).map((concern) => {
    const pooled = theCase.projects.filter(({ performance }) => lookup(performance, concern.id) === undefined);
    const counts = [...new Set(pooled.map(({ id }) => counted.get(id)?.get(concern.id)?.length ?? 0))];
    const range = counts.length === 0 ? ["–"] : [...new Set([Math.min(...counts), Math.max(...counts)])];
    return { concern, pooled: pooled.length, raters: range.join(" to ") };
  });
  return (
    rated.length > 0 && [
      table("How the projects were rated", rated, [
        { heading: "Criterion", cell: ({ concern }) => concern.name },
        { heading: "Pooled by", cell: ({ concern }) => `the ${concern.rated}` },
        { heading: "Projects pooled", kind: "number", cell: ({ pooled }) => pooled },
        { heading: "Ratings for each", kind: "number", cell: ({ raters }) => raters },
        { heading: "Projects agreed", kind: "number", cell: ({ pooled }) => theCase.projects.length - pooled },
      ]),
      note("Where no level was agreed, the points of the ratings are pooled. No rating has been adjusted."),
    ]
  );
}

function conflictsTable({ theCase: { concerns, projects, panel } }: ReportData): Content {
  if (!concerns.some(isRated)) return false;
  const declared = groupBy(
    panel.flatMap(({ id, name, recused = [] }) =>
      recused.map((project) => ({ project, name: isRaterSlot(id) ? "an expert in an anonymous round" : name })),
    ),
    ({ project }) => project,
  );
  const conflicts = projects.filter(({ id }) => declared.has(id));
  return [
    table("Declared conflicts of interest", conflicts, [
      { heading: "Project", cell: ({ code, name }) => (code ? `${name} (${code})` : name) },
      {
        heading: "Declared by",
        kind: "name",
        cell: ({ id }) => formatList(declared.get(id)?.map(({ name }) => name) ?? [], Infinity),
      },
    ]),
    note(
      conflicts.length === 0
        ? "No expert declared a conflict of interest."
        : "An expert's ratings of a project on which they have a conflict do not count.",
    ),
  ];
}
