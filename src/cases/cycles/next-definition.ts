// The definition with which a case's next cycle starts. See docs/next-cycle.md.
import {
  BirnamError,
  type CaseDefinition,
  type Decision,
  durationOf,
  isRated,
  type Ongoing,
  type Project,
  requireItem,
} from "../../model/index.js";
import { formatNames, indexById, lookup, pluralise } from "../../utils/index.js";
import { afterRunning, nextPeriods, withNextBudgets, withNextWindow } from "./next-periods.js";
import { nextInteractions, nextRules } from "./next-rules.js";

/** What the decision made of a project, as of the start of the next cycle. */
export type ProjectOutcome = "ongoing" | "completed" | "planned" | "stopped" | "unfunded";

export interface CycleChoices {
  /** Projects to leave out. One that would be ongoing is taken to be completed. */
  drop: string[];
  /** In a plan, how many of its periods are over. */
  periodsPassed: number;
}

export interface NextDefinition {
  definition: CaseDefinition;
  /** Every project of the old case. */
  projects: { id: string; name: string; outcome: ProjectOutcome }[];
  /** What a moderator should know or check. */
  notes: string[];
}

type Funding = Pick<Decision["result"], "selected" | "terminated" | "starts">;

const NOTHING_ON_STOPPING: Ongoing = { salvage: {}, reputationCost: 0, performanceIfStopped: {} };

export function nextDefinition(
  before: CaseDefinition,
  funding: Funding | undefined,
  choices: CycleChoices,
): NextDefinition {
  const { periods } = before;
  const passed = periods === undefined ? 0 : checkPassed(choices.periodsPassed, periods.length);
  const known = indexById(before.projects);
  for (const id of choices.drop) if (!known.has(id)) requireItem("project", before.projects, id);
  const [drop, selected, terminated] = [
    new Set(choices.drop),
    new Set(funding?.selected),
    new Set(funding?.terminated),
  ];
  const upcoming = periods && nextPeriods(periods, passed);

  const steps = before.projects.map((project) => {
    const isFunded = selected.has(project.id) || (project.ongoing !== undefined && !terminated.has(project.id));
    const start = periods?.findIndex(({ id }) => id === lookup(funding?.starts, project.id)) ?? 0;
    const periodsRun = isFunded ? Math.max(0, passed - Math.max(0, start)) : 0;
    const outcome = outcomeOf(project, isFunded, periods && periodsRun, terminated.has(project.id));
    return { project, outcome, periodsRun, stays: outcome !== "completed" && !drop.has(project.id) };
  });
  const idsOf = (test: (step: (typeof steps)[number]) => boolean): Set<string> =>
    new Set(steps.filter(test).map(({ project }) => project.id));
  const completed = idsOf(({ outcome, stays }) => !stays && (outcome === "completed" || outcome === "ongoing"));
  const dropped = idsOf(({ project, stays }) => !stays && !completed.has(project.id));
  const fates = { completed, dropped, begun: idsOf(({ periodsRun }) => periodsRun > 0) };
  const kept = steps.filter(({ stays }) => stays);
  const projects = kept.map(({ project: { ongoing, ...rest }, outcome, periodsRun }): Project => {
    const project = outcome === "ongoing" ? { ...rest, ongoing: ongoing ?? NOTHING_ON_STOPPING } : rest;
    if (upcoming === undefined) return project;
    return periodsRun > 0 ? afterRunning(project, periodsRun) : withNextWindow(project, upcoming);
  });
  const { rules, notes: ruleNotes } = nextRules(before, fates);
  const { interactions, notes: interactionNotes } = nextInteractions(before, fates);
  const resources = before.resources.map((resource) =>
    periods && upcoming ? withNextBudgets(resource, periods, upcoming) : resource,
  );
  const definition = { ...before, periods: upcoming, resources, projects, rules, interactions };
  const waiting = kept.filter(({ periodsRun }) => periodsRun === 0).map(({ project }) => project);
  return {
    definition,
    projects: steps.map(({ project: { id, name }, outcome }) => ({ id, name, outcome })),
    notes: [...budgetNotes(before, definition, waiting), ...ratingNotes(definition), ...ruleNotes, ...interactionNotes],
  };
}

function checkPassed(passed: number, periods: number): number {
  if (Number.isInteger(passed) && passed >= 0 && passed <= periods) return passed;
  throw new BirnamError(
    "INVALID_INPUT",
    `periodsPassed: the plan has ${pluralise(periods, "period")}, so give 0 to ${periods}.`,
  );
}

/** `periodsRun` is undefined in a case with no periods, where all that is funded begins at once. */
function outcomeOf(
  project: Project,
  isFunded: boolean,
  periodsRun: number | undefined,
  isStopped: boolean,
): ProjectOutcome {
  if (!isFunded) return isStopped ? "stopped" : "unfunded";
  if (periodsRun === undefined) return "ongoing";
  if (periodsRun >= durationOf(project)) return "completed";
  return periodsRun > 0 || project.ongoing !== undefined ? "ongoing" : "planned";
}

function budgetNotes(before: CaseDefinition, after: CaseDefinition, waiting: Project[]): string[] {
  if (after.periods === undefined) {
    const hasOngoing = after.projects.some(({ ongoing }) => ongoing !== undefined);
    return [
      "Budgets stay as they were. Enter the new ones.",
      ...(hasOngoing ? ["Ongoing projects keep their whole cost. Change it to what remains to be spent."] : []),
    ];
  }
  const earlier = indexById(before.periods ?? []);
  const upcoming = indexById(after.periods);
  const added = after.periods.filter(({ id }) => !earlier.has(id)).map(({ name }) => name);
  const namesOf = (items: { name: string }[]): string => formatNames(items.map(({ name }) => name));
  const capped = after.resources.filter(({ budget }) => budget !== undefined);
  const carried = after.resources.filter(({ carryOver }) => carryOver);
  const overdue = waiting.filter(({ start }) => start?.latest !== undefined && !upcoming.has(start.latest));
  if (added.length === 0) return [];
  return [
    `The plan gains ${formatNames(added)}, with the budgets of its last period. Check them.`,
    capped.length > 0 && `The total budget for ${namesOf(capped)} stays as it was.`,
    carried.length > 0 &&
      `What was left unspent of ${namesOf(carried)} is not carried into the new cycle. Add it to the first period.`,
    overdue.length > 0 && `The latest start of ${namesOf(overdue)} has passed, and no longer applies.`,
  ].filter((note) => note !== false);
}

function ratingNotes({ concerns, projects }: CaseDefinition): string[] {
  const rated = concerns.filter(isRated);
  if (rated.length === 0) return [];
  const agreed = projects.flatMap(({ performance }) => rated.filter(({ id }) => lookup(performance, id) !== undefined));
  const kept =
    agreed.length === 0 ? "" : `, but for ${pluralise(agreed.length, "rating that was", "ratings that were")} agreed`;
  return [`The panel rates the projects afresh${kept}. Declared conflicts of interest still hold.`];
}
