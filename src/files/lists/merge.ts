import {
  BirnamError,
  type CaseDefinition,
  describeProblem,
  parseDefinition,
  type Project,
  ruleReferences,
} from "../../model/index.js";
import { type Cell, keyOf } from "../tables/grid.js";
import { formatList, indexById, quoteName } from "../../utils/index.js";
import { type LevelsInput, withLevels } from "./levels.js";
import type { ImportOptions } from "./options.js";
import type { Findings } from "./preview.js";

interface MergeInput extends Pick<LevelsInput, "columns" | "entries"> {
  read: Project[];
  /** The cells of the rows that were not read. */
  unread: Cell[];
}

/** The case with the projects read. `extended` is `base` with any resources and concerns that the columns add. */
export function mergeProjects(
  base: CaseDefinition,
  extended: CaseDefinition,
  { read, unread, columns, entries }: MergeInput,
  options: ImportOptions,
  findings: Findings,
): CaseDefinition {
  // A project is not missing from the list just because its row was skipped or could not be read.
  const mentioned = new Set(unread.map(keyOf));
  const spared = base.projects.filter(({ id, name }) => mentioned.has(keyOf(id)) || mentioned.has(keyOf(name)));
  const listedIds = indexById([...spared, ...read]);
  const all = [...indexById([...base.projects, ...read]).values()];
  const projects = options.removeMissing ? all.filter(({ id }) => listedIds.has(id)) : all;
  const discountRate = options.discountRate ?? base.discountRate;
  const added = extended.concerns.slice(base.concerns.length);
  const merged: CaseDefinition = {
    ...extended,
    ...(discountRate === undefined ? {} : { discountRate }),
    resources: extended.resources.map((resource, at) =>
      at === 0 && options.budget !== undefined ? { ...resource, budget: options.budget } : resource,
    ),
    concerns: [...base.concerns, ...withLevels(added, { columns, entries, projects, discountRate }, findings)],
    projects,
  };
  if (added.length > 0 && merged.concerns.length > 1) {
    const names = formatList(added.map(({ name }) => quoteName(name)));
    findings.warnings.push(`Nobody has weighed ${names} yet. Judge the weights before you rely on a portfolio.`);
  }
  if (options.removeMissing) checkRemovals(base, listedIds, findings);
  if (findings.obstacles.length === 0) checkValid(merged, findings);
  return merged;
}

function checkRemovals(
  { projects, interactions, rules }: CaseDefinition,
  kept: Map<string, Project>,
  { obstacles }: Findings,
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

function checkValid(definition: CaseDefinition, { obstacles }: Findings): void {
  try {
    parseDefinition(definition);
  } catch (error) {
    if (!(error instanceof BirnamError)) throw error;
    obstacles.push(...error.problems.slice(0, 10).map((problem) => ({ message: describeProblem(problem) })));
  }
}
