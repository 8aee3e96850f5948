import { spreadOf } from "../../consensus/index.js";
import { countedRatings, DISPUTED_SPREAD, isRated, isRaterSlot } from "../../model/index.js";
import { formatList, lookup } from "../../utils/index.js";
import { type Content, note, paragraph, table } from "./markup.js";
import type { ReportData } from "./report-data.js";

/** It names an expert only for a conflict of interest, which a board must be able to check. */
export function ratingsSection({ theCase }: ReportData): Content {
  const { concerns, projects, panel } = theCase;
  if (!concerns.some(isRated)) return false;
  const counted = countedRatings(theCase);
  const rated = concerns.filter(isRated).map((concern) => {
    const given = projects.map((project) => ({
      isAgreed: lookup(project.performance, concern.id) !== undefined,
      levels: (counted.get(project.id)?.get(concern.id) ?? []).map(({ level }) => level),
    }));
    const pooled = given.filter(({ isAgreed }) => !isAgreed);
    const counts = pooled.map(({ levels }) => levels.length);
    const range = counts.length === 0 ? [] : [...new Set([Math.min(...counts), Math.max(...counts)])];
    const apart = pooled.filter(({ levels }) => spreadOf(concern, levels) >= DISPUTED_SPREAD).length;
    return { concern, pooled: pooled.length, agreed: given.length - pooled.length, raters: range.join(" to "), apart };
  });
  const conflicts = projects.flatMap((project) => {
    const recused = panel.filter((expert) => expert.recused?.includes(project.id));
    const names = recused.map(({ id, name }) => (isRaterSlot(id) ? "an expert in an anonymous round" : name));
    return names.length === 0 ? [] : [{ project, names }];
  });
  return [
    paragraph(
      "Experts said which level each project reaches. Where no level was agreed, the values of their ratings are pooled. No rating has been adjusted.",
    ),
    table("", rated, [
      { heading: "Criterion", cell: ({ concern }) => concern.name },
      { heading: "Pooled by", cell: ({ concern }) => `the ${concern.rated}` },
      { heading: "Projects with an agreed level", kind: "number", cell: ({ agreed }) => agreed },
      { heading: "Projects pooled", kind: "number", cell: ({ pooled }) => pooled },
      { heading: "Ratings for each", kind: "number", cell: ({ raters }) => raters },
      { heading: `Raters ${DISPUTED_SPREAD} or more levels apart`, kind: "number", cell: ({ apart }) => apart },
    ]),
    table("Declared conflicts of interest", conflicts, [
      { heading: "Project", kind: "name", cell: ({ project: { code, name } }) => (code ? `${name} (${code})` : name) },
      { heading: "Declared by", cell: ({ names }) => formatList(names, Infinity) },
    ]),
    note(
      conflicts.length === 0
        ? "No expert declared a conflict of interest."
        : "An expert's ratings of a project on which they have a conflict do not count.",
    ),
  ];
}
