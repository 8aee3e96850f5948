import {
  type ConcernKind,
  counted,
  indexById,
  listed,
  matricesOf,
  type MatrixOutline,
  NONE,
  quoted,
} from "../../../model/index.js";
import {
  type Concern,
  type Definition,
  type Edit,
  type Interaction,
  type Measure,
  measureIn,
  type Performance,
  type Project,
  withId,
  withMeasure,
} from "../editing/definition.js";

/** What is left of a performance once its concern has changed. It is the same object if all of it is. */
export function fitted(measure: Measure | null, { kind, levels, types }: Concern): Measure | null {
  if (measure === null) return null;
  if (kind === "QUALITATIVE") return withId(levels, measure.level) ? measure : null;
  if (kind === "NPV") return measure.cashFlows && measure;
  if (kind !== "EQUIVALENT") return measure.number === null ? null : measure;
  if (measure.quantities === null) return null;
  const quantities = measure.quantities.filter(({ type }) => withId(types, type));
  return quantities.length === measure.quantities.length ? measure : { ...measure, quantities };
}

/** The projects and interactions that have figures for which a concern no longer has a place, without those. */
function refitted(concern: Concern, definition: Definition): { projects: Project[]; interactions: Interaction[] } {
  const loses = (performances: Performance[] = []): boolean => {
    const measure = measureIn(performances, concern.id);
    return fitted(measure, concern) !== measure;
  };
  const refit = (performances: Performance[]): Performance[] =>
    withMeasure(performances, concern.id, fitted(measureIn(performances, concern.id), concern));
  return {
    projects: definition.projects
      .filter(({ performance, ongoing }) => loses(performance) || loses(ongoing?.performanceIfStopped))
      .map(({ performance, ongoing, ...project }) => ({
        ...project,
        performance: refit(performance),
        ongoing: ongoing && { ...ongoing, performanceIfStopped: refit(ongoing.performanceIfStopped) },
      })),
    interactions: definition.interactions
      .filter(({ effects }) => effects.some(({ performance }) => loses(performance)))
      .map(({ effects, ...interaction }) => ({
        ...interaction,
        effects: effects.map((effect) => ({ ...effect, performance: refit(effect.performance) })),
      })),
  };
}

export function planConcern(concern: Concern, latest: Definition): Edit {
  const place = (level: string | null): number => concern.levels.findIndex(({ id }) => id === level);
  const { upper, lower, screening } = concern;
  if (upper !== null && lower !== null && place(upper) >= place(lower)) {
    throw new Error("The upper reference must stand above the lower one in the list of levels.");
  }
  const numbers = concern.levels.flatMap(({ at }) => at ?? []);
  if (new Set(numbers).size < numbers.length) throw new Error("Two levels have the same number.");
  if (
    (screening?.min ?? -Infinity) > (screening?.max ?? Infinity) ||
    (screening?.minLevel && place(screening.minLevel) < place(screening.maxLevel))
  ) {
    throw new Error("No project could pass the screening: its least is above its most.");
  }
  return { save: { concerns: [concern], ...refitted(concern, latest) } };
}

function matricesFor({ id, name, kind, unit, levels, types, upper, lower, referenceType }: Concern): MatrixOutline[] {
  const concern = {
    id,
    name,
    kind: kind.toLowerCase() as ConcernKind,
    unit: unit ?? undefined,
    levels: levels.map((level) => ({ id: level.id, name: level.name, at: level.at ?? undefined })),
    types: types.map((type) => ({ id: type.id, name: type.name })),
    upper: upper ?? undefined,
    lower: lower ?? undefined,
    referenceType: referenceType ?? undefined,
  };
  return matricesOf({ concerns: [concern] });
}

function judgmentConsequences(before: Concern, after: Concern): string[] {
  const next = indexById(matricesFor(after));
  const [gone, changed]: [string[], string[]] = [[], []];
  for (const { id, kind, elements } of matricesFor(before)) {
    for (const element of elements.filter((each) => each.id !== NONE)) {
      const meaning = withId(next.get(id)?.elements ?? [], element.id)?.meaning;
      const name = kind === "weights" ? "this concern’s weight" : quoted(element.name);
      if (meaning !== element.meaning) (meaning === undefined ? gone : changed).push(name);
    }
  }
  return [
    ...(gone.length > 0 ? [`Any judgments about ${listed(gone)} are set aside and no longer count.`] : []),
    ...(changed.length > 0 ? [`Any judgments about ${listed(changed)} are marked for review.`] : []),
  ];
}

/** What saving a concern would do to judgments and figures, in sentences. */
export function consequencesOf(concern: Concern, definition: Definition): string[] {
  const saved = withId(definition.concerns, concern.id);
  if (saved === undefined)
    return definition.projects.length === 0
      ? []
      : ["Every project needs a performance on it, and the panel needs to weigh it."];
  const { projects, interactions } = refitted(concern, definition);
  const losers = [
    ...(projects.length > 0 ? [counted(projects.length, "project")] : []),
    ...(interactions.length > 0 ? [counted(interactions.length, "interaction")] : []),
  ];
  const measured = definition.projects.some(({ performance }) => fitted(measureIn(performance, concern.id), concern));
  const gainsType = concern.types.some(({ id }) => !withId(saved.types, id));
  const gainsLevel = concern.levels.some(({ id }) => !withId(saved.levels, id));
  const remeasured = saved.kind !== concern.kind || (saved.unit !== null && saved.unit !== concern.unit);
  return [
    ...judgmentConsequences(saved, concern),
    ...(gainsLevel || gainsType
      ? ["What you have added needs judging, even if this scale was agreed or set by hand."]
      : []),
    ...(losers.length > 0 ? [`Figures that no longer fit this concern are deleted from ${listed(losers)}.`] : []),
    ...(measured && gainsType ? ["Projects count as having none of a new type until you say otherwise."] : []),
    ...(measured && remeasured ? ["The projects keep their numbers, which are not converted."] : []),
  ];
}
