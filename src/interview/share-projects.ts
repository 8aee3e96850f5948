/**
 * Gives each project its raters with loads as even as eligibility allows: a greedy start, then alternating paths from
 * heavy raters to light ones, which is the optimal semi-matching. See docs/method/ratings.md, "Sharing out projects".
 */

export interface ProjectToShare {
  id: string;
  /** Who may be given it. */
  eligible: readonly string[];
  /** Raters who stay whatever the loads, because they have begun it or were chosen by hand. */
  fixed: readonly string[];
  /** Raters who have it now. They keep it unless that leaves the loads uneven. */
  held: readonly string[];
  wanted: number;
}

export interface SharingOptions {
  /** In [0, 1). Breaking ties at random mixes the teams, so that each rater can be compared with many others. */
  random(): number;
  /** They are given more only where nobody else can take a project. */
  finished?: ReadonlySet<string>;
}

interface Team {
  project: ProjectToShare;
  raters: Set<string>;
}

/** By project, its raters. It has fewer than it wants only when too few are eligible. */
export function shareProjects(projects: readonly ProjectToShare[], options: SharingOptions): Map<string, string[]> {
  const { random, finished = new Set() } = options;
  const teams = projects.map((project): Team => ({ project, raters: new Set() }));
  const loads = new Loads();
  for (const team of teams) {
    const { fixed, held, eligible, wanted } = team.project;
    for (const rater of fixed) loads.add(rater, team);
    for (const rater of held) if (team.raters.size < wanted && eligible.includes(rater)) loads.add(rater, team);
  }
  for (const team of teams.toSorted((a, b) => a.project.eligible.length - b.project.eligible.length)) {
    const missing = team.project.wanted - team.raters.size;
    if (missing <= 0) continue;
    const candidates = team.project.eligible
      .filter((rater) => !team.raters.has(rater))
      .map((rater) => ({ rater, cost: (finished.has(rater) ? projects.length : 0) + loads.of(rater).size + random() }))
      .sort((a, b) => a.cost - b.cost);
    for (const { rater } of candidates.slice(0, missing)) loads.add(rater, team);
  }
  while (moveAlongPath(loads, finished));
  return new Map(teams.map(({ project, raters }) => [project.id, [...raters]]));
}

class Loads {
  readonly byRater = new Map<string, Set<Team>>();

  of(rater: string): Set<Team> {
    const teams = this.byRater.get(rater) ?? new Set();
    this.byRater.set(rater, teams);
    return teams;
  }

  add(rater: string, team: Team): void {
    team.raters.add(rater);
    this.of(rater).add(team);
  }

  move(team: Team, from: string, to: string): void {
    team.raters.delete(from);
    this.of(from).delete(team);
    this.add(to, team);
  }
}

/** Breadth-first search for a chain of hand-overs that ends at a rater with at least two projects fewer than its start. */
function moveAlongPath(loads: Loads, finished: ReadonlySet<string>): boolean {
  const heaviestFirst = [...loads.byRater].sort(([, a], [, b]) => b.size - a.size);
  // Whoever a heavier rater could reach in vain is of no use to a lighter one either.
  const reachedBy = new Map<string, { from: string; team: Team } | undefined>();
  for (const [start, { size: load }] of heaviestFirst) {
    if (reachedBy.has(start)) continue;
    reachedBy.set(start, undefined);
    const queue = [start];
    for (const from of queue) {
      for (const team of loads.of(from)) {
        for (const to of team.project.fixed.includes(from) ? [] : team.project.eligible) {
          if (reachedBy.has(to) || team.raters.has(to) || finished.has(to)) continue;
          reachedBy.set(to, { from, team });
          queue.push(to);
          if (loads.of(to).size > load - 2) continue;
          for (let taker = to, step = reachedBy.get(to); step; taker = step.from, step = reachedBy.get(taker)) {
            loads.move(step.team, step.from, taker);
          }
          return true;
        }
      }
    }
  }
  return false;
}
