import { type Case, shownOutcome } from "../../model/index.js";
import type { Portfolio, ProjectOutcome } from "../../portfolio/index.js";
import { lookup } from "../../utils/index.js";

/** The appendix shows a larger group by its most valuable projects. */
const PROJECTS_IN_A_TABLE = 60;
const PROJECTS_IN_AN_EXCERPT = 20;

export interface ReportedProject extends ProjectOutcome {
  /** Its own, in the first resource. */
  cost: number;
}

/** The most valuable first. `shown` are those that the appendix explains. */
export type Groups = Record<"funded" | "stopped" | "notFunded", { all: ReportedProject[]; shown: ReportedProject[] }>;

export function groupsOf({ projects, resources }: Case, portfolio: Portfolio): Groups {
  const money = resources[0]?.id ?? "";
  const all = portfolio.projects
    .map((outcome, index) => ({ ...outcome, cost: lookup(projects[index]?.cost, money) ?? 0 }))
    .sort((a, b) => b.value - a.value);
  const group = (...outcomes: ProjectOutcome["outcome"][]): Groups["funded"] => {
    const members = all.filter(({ outcome }) => outcomes.includes(outcome));
    return {
      all: members,
      shown: members.length > PROJECTS_IN_A_TABLE ? members.slice(0, PROJECTS_IN_AN_EXCERPT) : members,
    };
  };
  return {
    funded: group("selected", "continued"),
    stopped: group("terminated"),
    notFunded: group("rejected", "screened", "undecided"),
  };
}

/**
 * The projects that a board will ask about: the costliest that are funded, any funded in spite of negative points,
 * and the most valuable of those that do not go ahead now.
 */
export function mainProjects({ periods }: Case, groups: Groups): Record<"funded" | "others", ReportedProject[]> {
  const isDeferred = (project: ReportedProject): boolean => shownOutcome(project, periods) === "deferred";
  const now = groups.funded.all.filter((project) => !isDeferred(project));
  return {
    funded: [
      ...new Set([
        ...now.toSorted((a, b) => b.cost - a.cost).slice(0, 5),
        ...now.filter(({ value }) => value < 0).slice(-2),
      ]),
    ],
    others: [
      ...groups.stopped.all.slice(0, 3),
      ...groups.funded.all.filter(isDeferred).slice(0, 3),
      ...groups.notFunded.all.slice(0, 6),
    ],
  };
}
