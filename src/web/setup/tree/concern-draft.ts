import { type Concern, type Definition, type Edit, type Level, newNamed, withId } from "../editing/definition.js";
import { fitted, refitted } from "./refit.js";

export const NO_SCREENING = { min: null, max: null, minLevel: null, maxLevel: null };

export const newLevel = (): Level => ({ ...newNamed(), at: null });

export function newConcern(): Concern {
  const [upper, lower] = [newLevel(), newLevel()];
  const unset = { area: null, unit: null, referenceType: null, baseline: null, screening: null };
  return {
    ...newNamed(),
    ...unset,
    kind: "QUALITATIVE",
    levels: [upper, lower],
    upper: upper.id,
    lower: lower.id,
    types: [],
  };
}

/** The draft keeps what other kinds use, so that trying a kind loses nothing. This is the part that its own kind uses. */
export function tidied(draft: Concern, definition: Definition): Concern {
  const { kind, screening } = draft;
  const inWords = kind === "QUALITATIVE";
  // The form has no unit for such a concern, but a file may have given it one.
  const wasInWords = withId(definition.concerns, draft.id)?.kind === "QUALITATIVE";
  const levels = kind === "DIRECT" ? [] : draft.levels.map((level) => (inWords ? { ...level, at: null } : level));
  const types = kind === "EQUIVALENT" ? draft.types : [];
  const level = (id: string | null = null): string | null => withId(levels, id)?.id ?? null;
  const limits = inWords
    ? { minLevel: level(screening?.minLevel), maxLevel: level(screening?.maxLevel) }
    : { min: screening?.min ?? null, max: screening?.max ?? null };
  const concern = {
    ...draft,
    levels,
    types,
    unit: inWords && !wasInWords ? null : draft.unit,
    upper: level(draft.upper),
    lower: level(draft.lower),
    referenceType: withId(types, draft.referenceType)?.id ?? null,
    screening: Object.values(limits).some((limit) => limit !== null) ? { ...NO_SCREENING, ...limits } : null,
  };
  return { ...concern, baseline: fitted(draft.baseline, concern) };
}

/** What stops a concern from being saved, if anything. */
function faultOf({ levels, upper, lower, screening }: Concern): string | undefined {
  const place = (level: string | null): number => levels.findIndex(({ id }) => id === level);
  if (upper !== null && lower !== null && place(upper) >= place(lower)) {
    return "The upper reference must stand above the lower one in the list of levels.";
  }
  const numbers = levels.flatMap(({ at }) => at ?? []);
  if (new Set(numbers).size < numbers.length) return "Two levels have the same number.";
  const { min, max, minLevel, maxLevel } = screening ?? NO_SCREENING;
  const crossed = (min ?? -Infinity) > (max ?? Infinity) || (minLevel !== null && place(minLevel) < place(maxLevel));
  return crossed ? "No project could pass the screening: its least is above its most." : undefined;
}

export function planConcern(draft: Concern, latest: Definition): Edit {
  const concern = tidied(draft, latest);
  const fault = faultOf(concern);
  if (fault !== undefined) throw new Error(fault);
  return { save: { concerns: [concern], ...refitted(concern, latest) } };
}
