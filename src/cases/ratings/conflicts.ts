// What a declared conflict of interest hides from the expert who declared it.
import { BirnamError, type CaseDefinition, isRated } from "../../model/index.js";
import { formatNames, groupBy } from "../../utils/index.js";
import type { CaseState, Recusal } from "../state/state.js";
import type { CaseView } from "../view.js";

/** Stands for a name where even an alias would give its owner away. */
export const NAMELESS = "An expert";

const indexes = new WeakMap<Recusal[], Map<string, string[]>>();

/** The projects on which an expert has declared a conflict, including any that have left the case. */
export function conflictsOf({ recusals }: CaseState, expert: string): string[] {
  if (recusals === undefined) return [];
  if (!indexes.has(recusals)) {
    const byExpert = [...groupBy(recusals, (recusal) => recusal.expert)];
    indexes.set(recusals, new Map(byExpert.map(([id, own]) => [id, own.map(({ project }) => project)])));
  }
  return indexes.get(recusals)?.get(expert) ?? [];
}

export const hasConflict = (state: CaseState, expert: string, project: string): boolean =>
  conflictsOf(state, expert).includes(project);

/** The definition without the agreed ratings of the projects on which this person has a conflict. */
export function visibleDefinition({ state, you, definition }: CaseView): CaseDefinition {
  const conflicts = conflictsOf(state, you.id);
  if (conflicts.length === 0) return definition;
  const rated = new Set(definition.concerns.filter(isRated).map(({ id }) => id));
  const projects = definition.projects.map((project) => {
    if (!conflicts.includes(project.id)) return project;
    const figures = Object.entries(project.performance).filter(([concern]) => !rated.has(concern));
    return { ...project, performance: Object.fromEntries(figures) };
  });
  return { ...definition, projects };
}

/**
 * Why this person is shown no result that rests on a definition, if so. Leaving out one project's value would not do: a
 * total, or a what-if that forces the project in, gives it away.
 */
export function refusalOfResults(
  view: CaseView,
  definition: CaseDefinition = view.definition,
): BirnamError | undefined {
  const conflicts = conflictsOf(view.state, view.you.id);
  if (conflicts.length === 0 || !definition.concerns.some(isRated)) return undefined;
  const names = definition.projects.filter(({ id }) => conflicts.includes(id)).map(({ name }) => name);
  if (names.length === 0) return undefined;
  return new BirnamError(
    "FORBIDDEN",
    `You have declared a conflict of interest on ${formatNames(names)}. ` +
      "The results would show how the panel rated that work, so they are not shown to you.",
  );
}

export function checkMaySeeResults(view: CaseView, definition?: CaseDefinition): void {
  const refusal = refusalOfResults(view, definition);
  if (refusal !== undefined) throw refusal;
}
