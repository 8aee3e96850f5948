// The ratings that one person may see, gathered by project from every round's sheets.
import { isRaterSlot, type Rating, raterSlotId, type Round, standingRound } from "../../model/index.js";
import { compareText, groupBy } from "../../utils/index.js";
import { digest } from "../ids.js";
import { type Audience, panelSheet, visibleRounds } from "../panel/visibility.js";
import { hasSheet } from "../state/sheet-set.js";
import type { CaseState, Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { conflictsOf, hasConflict } from "./conflicts.js";
import { readRatings, type SheetPart } from "./read-ratings.js";

/** One expert's ratings of one project in one round. */
export interface Contribution {
  round: Round;
  /** Never shown for an anonymous round: see `ShownRating.rater`. */
  member: Member;
  part: SheetPart;
  recused: boolean;
}

/** Under whose name a rating appears. In an anonymous round it is a rater slot, which links no two projects. */
export interface Rater {
  id: string;
  name: string;
  weight: number;
}

export interface ShownRating {
  rating: Rating;
  round: number;
  rater: Rater;
  /** False for "cannot judge", a weight of 0 and a conflict of interest. */
  counts: boolean;
  source: Contribution;
}

export interface ProjectRatings {
  /** From every visible round. */
  all: ShownRating[];
  /** For each concern, those of the round that stands. */
  standing: ShownRating[];
  /** On a level that has been removed, or a concern that is no longer rated. */
  setAside: ShownRating[];
}

export interface PanelRatingsOptions {
  audience?: Audience;
  /** Leaves out the open round. */
  closedRounds?: boolean;
}

const NOTHING: ProjectRatings = { all: [], standing: [], setAside: [] };

const sameContributions = (ones: readonly Contribution[], others: readonly Contribution[]): boolean =>
  ones.length === others.length &&
  ones.every(({ round, member, part, recused }, at) => {
    const other = others[at];
    return round === other?.round && member === other.member && part === other.part && recused === other.recused;
  });

/** Keyed by a project's last part, so that a change to one project leaves the others as they were worked out. */
const worked = new WeakMap<SheetPart, { from: Contribution[]; ratings: ProjectRatings }>();

const gathered = new WeakMap<CaseState, Map<string, PanelRatings>>();

/** The latest for each audience, from which the next starts. Keyed by the members, since a change to them changes all. */
const latest = new WeakMap<Member[], Map<string, PanelRatings>>();

/** Without the projects on which the person looking has a conflict of interest. People who may see the same share one. */
export function panelRatingsOf(
  view: CaseView,
  { audience = view, closedRounds = false }: PanelRatingsOptions = {},
): PanelRatings {
  const { state } = view;
  const key = JSON.stringify([audience.moderates, closedRounds, conflictsOf(state, view.you.id)]);
  const known = gathered.get(state) ?? new Map<string, PanelRatings>();
  const shared = known.get(key);
  if (shared !== undefined) return shared;
  const earlier = latest.get(state.members) ?? new Map<string, PanelRatings>();
  const ratings = new PanelRatings(view, audience, closedRounds, earlier.get(key));
  gathered.set(state, known.set(key, ratings));
  latest.set(state.members, earlier.set(key, ratings));
  return ratings;
}

/** One expert's sheet in one round. */
interface Source {
  round: Round;
  member: Member;
  parts: ReadonlyMap<string, SheetPart>;
}

const NO_PARTS: Source["parts"] = new Map();

/** The projects on which two readings of the same sheets differ. */
function changedProjects(before: Source[], after: Source[]): Set<string> {
  const changed = new Set<string>();
  for (const [at, { parts }] of after.entries()) {
    const old = before[at]?.parts ?? NO_PARTS;
    if (old === parts) continue;
    for (const [project, part] of parts) if (old.get(project) !== part) changed.add(project);
    for (const project of old.keys()) if (!parts.has(project)) changed.add(project);
  }
  return changed;
}

export class PanelRatings {
  /** An entry passes from one revision to the next until one of its ratings changes. */
  private readonly byProject: Map<string, { from: Contribution[]; ratings?: ProjectRatings }>;
  private readonly sources: Source[] = [];
  private readonly restsOn: Pick<CaseState, "secret" | "rounds" | "recusals">;

  /** `earlier` is for the same members and audience, at another revision. */
  constructor(view: CaseView, audience: Audience, closedRounds: boolean, earlier?: PanelRatings) {
    const { state, you } = view;
    const { secret, rounds, recusals } = state;
    this.restsOn = { secret, rounds, recusals };
    for (const round of visibleRounds(view, audience)) {
      if (closedRounds && round.closedAt === undefined) continue;
      for (const member of state.members) {
        const sheet = panelSheet(view, round, member.id);
        const parts = hasSheet(state.sheets, sheet) ? readRatings(view, sheet) : NO_PARTS;
        this.sources.push({ round, member, parts });
      }
    }
    const base = earlier?.restsOn.rounds === rounds && earlier.restsOn.recusals === recusals ? earlier : undefined;
    this.byProject = new Map(base?.byProject);
    for (const project of changedProjects(base?.sources ?? [], this.sources)) {
      if (hasConflict(state, you.id, project)) continue;
      const from: Contribution[] = [];
      for (const { round, member, parts } of this.sources) {
        const part = parts.get(project);
        if (part !== undefined) from.push({ round, member, part, recused: hasConflict(state, member.id, project) });
      }
      if (from.length === 0) this.byProject.delete(project);
      else this.byProject.set(project, { from });
    }
  }

  /** Every project that has ratings, including any that have left the case, in no particular order. */
  get projects(): string[] {
    return [...this.byProject.keys()];
  }

  contributionsTo(project: string): Contribution[] {
    return this.byProject.get(project)?.from ?? [];
  }

  /** The same object for as long as nothing in it changes. */
  of(project: string): ProjectRatings {
    const entry = this.byProject.get(project);
    return entry === undefined ? NOTHING : (entry.ratings ??= this.workOut(project, entry.from));
  }

  private workOut(project: string, from: Contribution[]): ProjectRatings {
    const last = (from.at(-1) as Contribution).part;
    const known = worked.get(last);
    if (known !== undefined && sameContributions(known.from, from)) return known.ratings;
    const ratings = gather(this.withRaters(project, from));
    worked.set(last, { from, ratings });
    return ratings;
  }

  private withRaters(project: string, contributions: Contribution[]): [Contribution, Rater][] {
    return [...groupBy(contributions, ({ round }) => String(round.number)).values()].flatMap((inRound) => {
      const { anonymous, number } = (inRound[0] as Contribution).round;
      if (!anonymous) return inRound.map((each): [Contribution, Rater] => [each, raterOf(each.member)]);
      // Slots from a case file keep their order, so that exporting it again gives the same file.
      const rankOf = ({ id }: Member): string =>
        isRaterSlot(id) ? ` ${id.padStart(40)}` : digest([this.restsOn.secret, number, project, id]);
      // Ratings marked as recused would belong to whoever is known to have the conflict.
      return inRound
        .filter(({ recused }) => !recused)
        .map((each) => ({ each, rank: rankOf(each.member) }))
        .sort((a, b) => compareText(a.rank, b.rank))
        .map(({ each }, index): [Contribution, Rater] => [
          each,
          { id: raterSlotId(number, index + 1), name: `Rater ${index + 1}`, weight: 1 },
        ]);
    });
  }
}

const raterOf = ({ id, name, weight }: Member): Rater => ({ id, name, weight });

function gather(contributions: [Contribution, Rater][]): ProjectRatings {
  const shown = (list: "ratings" | "setAside"): ShownRating[] =>
    contributions.flatMap(([source, rater]) =>
      source.part[list].map((rating) => {
        const counts = list === "ratings" && rating.level !== null && rater.weight > 0 && !source.recused;
        return { rating, round: source.round.number, rater, counts, source };
      }),
    );
  const all = shown("ratings");
  const standing = [...groupBy(all, ({ rating }) => rating.concern).values()].flatMap((given) => {
    const latest = standingRound(given);
    return given.filter(({ round }) => round === latest);
  });
  return { all, standing, setAside: shown("setAside") };
}
