import {
  BirnamError,
  type CaseDefinition,
  describeProblem,
  parseDefinition,
  type Project,
  ruleReferences,
} from "../../../model/index.js";
import { formatList, indexById, quoteName } from "../../../utils/index.js";
import { type Cell, matchKey } from "../../tables/grid.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics } from "../preview.js";
import { withAlternatives } from "./alternatives.js";
import { type LevelsInput, withLevels } from "./new-concerns.js";

interface MergeInput extends Pick<LevelsInput, "columns" | "parsedRows"> {
  read: Project[];
  /** By project id, its group of alternatives, or "" for none. */
  groups: Map<string, string>;
  /** The cells of the rows that were not read. */
  unread: Cell[];
}

/** The case with the projects read. `extended` is `base` with the resources, budgets, concerns and periods that the import adds. */
export function mergeProjects(
  base: CaseDefinition,
  extended: CaseDefinition,
  { read, unread, groups, columns, parsedRows }: MergeInput,
  options: ImportOptions,
  diagnostics: Diagnostics,
): CaseDefinition {
  // A project is not missing from the list just because its row was skipped or could not be read.
  const mentioned = new Set(unread.map(matchKey));
  const spared = base.projects.filter(({ id, name }) => mentioned.has(matchKey(id)) || mentioned.has(matchKey(name)));
  const listedIds = indexById([...spared, ...read]);
  const all = [...indexById([...base.projects, ...read]).values()];
  const projects = options.removeMissing ? all.filter(({ id }) => listedIds.has(id)) : all;
  const discountRate = options.discountRate ?? base.discountRate;
  const added = extended.concerns.slice(base.concerns.length);
  const merged: CaseDefinition = {
    ...extended,
    ...(discountRate === undefined ? {} : { discountRate }),
    rules: withAlternatives(base.rules, groups, projects),
    concerns: [...base.concerns, ...withLevels(added, { columns, parsedRows, projects, discountRate }, diagnostics)],
    projects,
  };
  if (added.length > 0 && merged.concerns.length > 1) {
    const names = formatList(added.map(({ name }) => quoteName(name)));
    diagnostics.warnings.push(`Nobody has weighed ${names} yet. Judge the weights before you rely on a portfolio.`);
  }
  if (options.removeMissing) checkRemovals({ ...base, rules: merged.rules }, listedIds, diagnostics);
  if (diagnostics.obstacles.length === 0) checkValid(merged, diagnostics);
  return merged;
}

function checkRemovals(
  { projects, interactions, rules }: CaseDefinition,
  kept: Map<string, Project>,
  { obstacles }: Diagnostics,
): void {
  const used = new Set([
    ...interactions.flatMap((interaction) => interaction.projects),
    ...rules.flatMap((rule) => ruleReferences(rule).projects),
  ]);
  const needed = projects.filter(({ id }) => used.has(id) && !kept.has(id)).map(({ name }) => quoteName(name));
  if (needed.length === 0) return;
  obstacles.push({
    message: `Rules or interactions still refer to ${formatList(needed)}, which the file does not list.`,
    option: "removeMissing",
  });
}

function checkValid(definition: CaseDefinition, { obstacles }: Diagnostics): void {
  try {
    parseDefinition(definition);
  } catch (error) {
    if (!(error instanceof BirnamError)) throw error;
    obstacles.push(...error.problems.slice(0, 10).map((problem) => ({ message: describeProblem(problem) })));
  }
}
