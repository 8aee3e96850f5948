import { LIMITS } from "../../../model/index.js";
import { formatNames, pluralise, quoteName, truncate } from "../../../utils/index.js";
import { type Concern, type Definition, findById, type Level } from "../editing/definition.js";
import { measureIn } from "../editing/figures.js";

/** The good and the neutral result must stay apart, and so a criterion always keeps two levels. */
export function canMerge({ levels, upper, lower }: Concern, from: Level, into: Level): boolean {
  return levels.length > 2 && ![upper, lower].every((id) => id === from.id || id === into.id);
}

/** The changes to a draft that merge one level into another. Projects' figures follow when it is saved. */
export function mergeLevels(draft: Concern, from: Level, into: Level): Partial<Concern> {
  const follow = (id: string | null): string | null => (id === from.id ? into.id : id);
  const descriptions = [into.description, from.description].filter(Boolean).join("\n");
  const kept = {
    ...into,
    description: truncate(descriptions, LIMITS.textLength) || null,
    merged: [...(into.merged ?? []), from.id, ...(from.merged ?? [])],
  };
  const { levels, upper, lower, baseline, screening } = draft;
  return {
    levels: levels.flatMap((level) => (level.id === from.id ? [] : level.id === into.id ? kept : level)),
    upper: follow(upper),
    lower: follow(lower),
    baseline: baseline && { ...baseline, level: follow(baseline.level) },
    screening: screening && {
      ...screening,
      minLevel: follow(screening.minLevel),
      maxLevel: follow(screening.maxLevel),
    },
  };
}

/** The saved levels that the draft merges into one of its own. */
export const levelsMergedInto = (level: Level, saved: Concern): Level[] =>
  saved.levels.filter(({ id }) => level.merged?.includes(id));

/** What the merges in a draft do, in sentences. */
export function mergeConsequences(saved: Concern, draft: Concern, { projects }: Definition): string[] {
  const merges = draft.levels.flatMap((into) => {
    const gone = levelsMergedInto(into, saved);
    if (gone.length === 0) return [];
    const moved = projects.filter(({ performance }) => findById(gone, measureIn(performance, saved.id)?.level ?? null));
    const follow = `${pluralise(moved.length, "project")} at that level${saved.rated ? ", and the panel’s ratings," : ""}`;
    const verb = moved.length === 1 && !saved.rated ? "follows" : "follow";
    return `${formatNames(gone.map(({ name }) => name))} ${gone.length === 1 ? "is" : "are"} merged into ${quoteName(into.name)}. ${follow} ${verb}.`;
  });
  if (merges.length === 0) return [];
  const limits = [saved.screening?.minLevel, saved.screening?.maxLevel];
  const touchesLimit = draft.levels.some(
    (level) =>
      levelsMergedInto(level, saved).length > 0 &&
      [level.id, ...(level.merged ?? [])].some((id) => limits.includes(id)),
  );
  return [
    ...merges,
    "Judgments about a merged level move with it and are marked for review, since they may now contradict others. " +
      "One is set aside if it compared the two levels, or if the same person has judged that pair already.",
    ...(touchesLimit ? ["A limit lies on one of these levels, so more projects may now be within it."] : []),
  ];
}
