import { type Concern, type Definition, type Edit, type Level, newNamed, findById } from "../editing/definition.js";
import { pruneMeasure, prunePerformances } from "./prune-performances.js";

export const NO_SCREENING = { min: null, max: null, minLevel: null, maxLevel: null };

export const newLevel = (): Level => ({ ...newNamed(), at: null, merged: null });

export function newConcern(): Concern {
  const [upper, lower] = [newLevel(), newLevel()];
  const unset = { area: null, unit: null, referenceType: null, baseline: null, screening: null, rated: null };
  return {
    ...newNamed(),
    ...unset,
    addsUp: null,
    kind: "QUALITATIVE",
    levels: [upper, lower],
    upper: upper.id,
    lower: lower.id,
    types: [],
  };
}

/** Clears what the concern's kind does not use. The draft keeps it, so that trying another kind loses nothing. */
export function normaliseConcern(draft: Concern, definition: Definition): Concern {
  const { kind, screening } = draft;
  const isQualitative = kind === "QUALITATIVE";
  // The form has no unit for such a concern, but a file may have given it one.
  const wasQualitative = findById(definition.concerns, draft.id)?.kind === "QUALITATIVE";
  const levels = kind === "DIRECT" ? [] : draft.levels.map((level) => (isQualitative ? { ...level, at: null } : level));
  const types = kind === "EQUIVALENT" ? draft.types : [];
  const level = (id: string | null = null): string | null => findById(levels, id)?.id ?? null;
  const limits = isQualitative
    ? { minLevel: level(screening?.minLevel), maxLevel: level(screening?.maxLevel) }
    : { min: screening?.min ?? null, max: screening?.max ?? null };
  const concern = {
    ...draft,
    levels,
    types,
    unit: isQualitative && !wasQualitative ? null : draft.unit,
    rated: isQualitative ? draft.rated : null,
    upper: level(draft.upper),
    lower: level(draft.lower),
    referenceType: findById(types, draft.referenceType)?.id ?? null,
    screening: Object.values(limits).some((limit) => limit !== null) ? { ...NO_SCREENING, ...limits } : null,
  };
  return { ...concern, baseline: pruneMeasure(draft.baseline, concern) };
}

/** What stops a concern from being saved, if anything. */
function findProblem({ levels, upper, lower, screening }: Concern): string | undefined {
  const levelIndex = (level: string | null): number => levels.findIndex(({ id }) => id === level);
  if (upper !== null && lower !== null && levelIndex(upper) >= levelIndex(lower)) {
    return "The good result must stand above the neutral one in the list of levels.";
  }
  const numbers = levels.flatMap(({ at }) => at ?? []);
  if (new Set(numbers).size < numbers.length) return "Two levels have the same number.";
  const { min, max, minLevel, maxLevel } = screening ?? NO_SCREENING;
  const crossed =
    (min ?? -Infinity) > (max ?? Infinity) || (minLevel !== null && levelIndex(minLevel) < levelIndex(maxLevel));
  return crossed ? "No project could stay within these limits: the least allowed is above the most." : undefined;
}

export function planConcern(draft: Concern, latest: Definition): Edit {
  const concern = normaliseConcern(draft, latest);
  const problem = findProblem(concern);
  if (problem !== undefined) throw new Error(problem);
  return { save: { concerns: [concern], ...prunePerformances(concern, latest) } };
}
