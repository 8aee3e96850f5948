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

/** Without the projects on which the person looking has a conflict of interest. People who may see the same share one. */
export function panelRatingsOf(
  view: CaseView,
  { audience = view, closedRounds = false }: PanelRatingsOptions = {},
): PanelRatings {
  const key = JSON.stringify([audience.moderates, closedRounds, conflictsOf(view.state, view.you.id)]);
  const known = gathered.get(view.state) ?? new Map<string, PanelRatings>();
  const ratings = known.get(key) ?? new PanelRatings(view, audience, closedRounds);
  gathered.set(view.state, known.set(key, ratings));
  return ratings;
}

export class PanelRatings {
  private readonly byProject = new Map<string, Contribution[]>();
  private readonly secret: string;

  constructor(view: CaseView, audience: Audience, closedRounds: boolean) {
    const { state, you } = view;
    this.secret = state.secret;
    for (const round of visibleRounds(view, audience)) {
      if (closedRounds && round.closedAt === undefined) continue;
      for (const member of state.members) {
        const sheet = panelSheet(view, round, member.id);
        for (const [project, part] of hasSheet(state.sheets, sheet) ? readRatings(view, sheet) : []) {
          if (hasConflict(state, you.id, project)) continue;
          const contributions = this.byProject.get(project) ?? [];
          contributions.push({ round, member, part, recused: hasConflict(state, member.id, project) });
          this.byProject.set(project, contributions);
        }
      }
    }
  }

  /** Every project that has ratings, including any that have left the case. */
  get projects(): string[] {
    return [...this.byProject.keys()];
  }

  contributionsTo(project: string): Contribution[] {
    return this.byProject.get(project) ?? [];
  }

  /** The same object for as long as nothing in it changes. */
  of(project: string): ProjectRatings {
    const from = this.contributionsTo(project);
    const last = from.at(-1)?.part;
    if (last === undefined) return NOTHING;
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
        isRaterSlot(id) ? ` ${id.padStart(40)}` : digest([this.secret, number, project, id]);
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
