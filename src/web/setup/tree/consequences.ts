import { type ConcernKind, matricesOf, type MatrixOutline, NONE } from "../../../model/index.js";
import { type Concern, type Definition, findById } from "../editing/definition.js";
import { formatList, indexById, pluralise, quoteName } from "../../../utils/index.js";
import { measureIn } from "../editing/figures.js";
import { normaliseConcern } from "./concern-draft.js";
import { levelsMergedInto, mergeConsequences } from "./merge-levels.js";
import { pruneMeasure, prunePerformances } from "./prune-performances.js";

const compact = (words: (string | false)[]): string[] => words.filter((each) => each !== false);

const countScreeningLimits = ({ screening }: Concern): number =>
  Object.values(screening ?? {}).filter((limit) => limit !== null).length;

function matricesFor({ id, name, kind, unit, levels, types, upper, lower, referenceType }: Concern): MatrixOutline[] {
  const concern = {
    id,
    name,
    kind: kind.toLowerCase() as ConcernKind,
    unit: unit ?? undefined,
    levels: levels.map((level) => ({ id: level.id, name: level.name || level.id, at: level.at ?? undefined })),
    types: types.map((type) => ({ id: type.id, name: type.name })),
    upper: upper ?? undefined,
    lower: lower ?? undefined,
    referenceType: referenceType ?? undefined,
  };
  return matricesOf({ concerns: [concern] });
}

function judgmentConsequences(before: Concern, after: Concern): string[] {
  const next = indexById(matricesFor(after));
  const gone: string[] = [];
  const changed: string[] = [];
  for (const { id, kind, elements } of matricesFor(before)) {
    for (const element of elements.filter((each) => each.id !== NONE)) {
      const meaning = findById(next.get(id)?.elements ?? [], element.id)?.meaning;
      const name = kind === "weights" ? "this criterion’s weight" : quoteName(element.name);
      if (meaning !== element.meaning) (meaning === undefined ? gone : changed).push(name);
    }
  }
  return compact([
    gone.length > 0 && `Any judgments about ${formatList(gone)} are set aside and no longer count.`,
    changed.length > 0 &&
      `Any judgments about ${formatList(changed)} are marked for review, as are scores set by hand.`,
  ]);
}

function ratingConsequences(before: Concern, after: Concern, hasLevels: boolean): string[] {
  if (before.rated === null) {
    const kept =
      "Levels that projects already have count as agreed, so the panel is not asked about them. You can withdraw them under Reconcile, in Project ratings.";
    return compact([after.rated !== null && hasLevels && kept]);
  }
  if (after.rated === null)
    return ["The panel’s ratings are set aside and no longer count. Each project needs a level from you."];
  const gone = before.levels.filter(({ id }) => !findById(after.levels, id)).map(({ name }) => quoteName(name));
  return compact([
    gone.length > 0 && `Any ratings of ${formatList(gone)} are set aside, and an open round asks for them again.`,
  ]);
}

/** What saving a concern would do to judgments and figures, in sentences. */
export function consequencesOf(draft: Concern, definition: Definition): string[] {
  const saved = findById(definition.concerns, draft.id);
  if (saved === undefined) {
    const needs =
      draft.rated && draft.kind === "QUALITATIVE"
        ? "The panel needs to weigh it, and to rate every project on it."
        : "Every project needs a figure on it, and the panel needs to weigh it.";
    return definition.projects.length > 0 ? [needs] : [];
  }
  const concern = normaliseConcern(draft, definition);
  // With the merged levels put back, what is left to report is what would be lost.
  const unmerged = {
    ...concern,
    levels: concern.levels.flatMap((level) => [level, ...levelsMergedInto(level, saved)]),
  };
  const { projects, interactions } = prunePerformances(unmerged, definition);
  const affected = compact([
    projects.length > 0 && pluralise(projects.length, "project"),
    interactions.length > 0 && pluralise(interactions.length, "interaction"),
  ]);
  const measured = definition.projects.some(({ performance }) =>
    pruneMeasure(measureIn(performance, concern.id), concern),
  );
  const gainsType = concern.types.some(({ id }) => !findById(saved.types, id));
  const gainsLevel = concern.levels.some(({ id }) => !findById(saved.levels, id));
  const remeasured = saved.kind !== concern.kind || (saved.unit !== null && saved.unit !== concern.unit);
  return compact([
    ...mergeConsequences(saved, concern, definition),
    ...judgmentConsequences(saved, unmerged),
    ...ratingConsequences(saved, unmerged, measured),
    (gainsLevel || gainsType) && "What you have added needs judging, even if this scale was agreed or set by hand.",
    affected.length > 0 && `Figures that no longer fit this criterion are deleted from ${formatList(affected)}.`,
    saved.baseline !== null && concern.baseline === null && "Its result for a project that is not done is removed.",
    countScreeningLimits(concern) < countScreeningLimits(saved) &&
      "A limit is removed, which may let more projects through.",
    measured && gainsType && "Projects count as having none of a new type until you say otherwise.",
    measured && remeasured && "The projects keep their numbers, which are not converted.",
  ]);
}
