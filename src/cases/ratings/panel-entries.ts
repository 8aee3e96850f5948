// The panel's ratings and conflicts of interest as a case holds them, for analyses, exports and decisions.
import { type Expert, missingParts, type Problem, type Project, type Rating, raterSlotId } from "../../model/index.js";
import { groupBy } from "../../utils/index.js";
import { digest } from "../ids.js";
import { aliasOf } from "../panel/aliases.js";
import type { Audience } from "../panel/visibility.js";
import { type Member, memberIn, openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { hasConflict, NAMELESS } from "./conflicts.js";
import {
  type PanelRatings,
  panelRatingsOf,
  type ProjectRatings,
  type Rater,
  type ShownRating,
} from "./panel-ratings.js";
import { isAgreed, ratedParts } from "./read-ratings.js";
import { RoundRaters } from "./round-raters.js";

export interface EntryOptions {
  /** Default: only the ratings that a portfolio rests on, without their reasons. */
  wholePanel?: boolean;
  audience?: Audience;
  /** Puts an anonymous round's ratings under their aliases. Only for a computation that shows no single rating. */
  underAliases?: boolean;
}

export interface ShownConflict {
  project: string;
  /** Left out for one that belongs to an anonymous round. */
  member?: Member;
}

/** The conflicts of interest on the case's projects, in the order of their declaration. Every member may know them. */
export function declaredConflicts(view: CaseView): ShownConflict[] {
  const { projects } = ratedParts(view.definition);
  return (view.state.recusals ?? []).flatMap(({ expert, project, nameless }) => {
    if (!projects.has(project)) return [];
    // A rating under their name that does not count shows whose conflict it is anyway.
    const hasNamedRating = (): boolean =>
      panelRatingsOf(view)
        .contributionsTo(project)
        .some(({ member, round }) => member.id === expert && !round.anonymous);
    return { project, member: nameless && !hasNamedRating() ? undefined : memberIn(view.state, expert) };
  });
}

const usedByPortfolio = new WeakMap<ProjectRatings, { project: Project; used: ShownRating[] }>();

function used(project: Project, ratings: ProjectRatings, wholePanel = false): ShownRating[] {
  if (wholePanel || ratings.standing.length === 0) return ratings.standing;
  const known = usedByPortfolio.get(ratings);
  if (known?.project === project) return known.used;
  const counted = ratings.standing.filter(({ counts, rating }) => counts && !isAgreed(project, rating.concern));
  usedByPortfolio.set(ratings, { project, used: counted });
  return counted;
}

/** Adds ratings and conflicts to a panel, with further entries for those who have nothing else in it. */
export function withRatings(view: CaseView, panel: Expert[], options: EntryOptions): Expert[] {
  const { wholePanel, underAliases } = options;
  const experts = new Map(panel.map((expert) => [expert.id, { ...expert }]));
  const entryFor = ({ id, name, weight }: Rater): Expert => {
    if (!experts.has(id)) experts.set(id, { id, name, weight, judgments: [] });
    return experts.get(id) as Expert;
  };
  const aliases = new Map<string, Rater>();
  const raterOf = ({ rater, round, source }: ShownRating): Rater => {
    if (!underAliases || !source.round.anonymous) return rater;
    const key = `${round} ${source.member.id}`;
    const alias = aliases.get(key) ?? { ...aliasOf(view.state, round, source.member), weight: 1 };
    aliases.set(key, alias);
    return alias;
  };
  const withoutReason = ({ project, concern, level }: Rating): Rating => ({ project, concern, level });
  const ratings = ratedParts(view.definition).concerns.length === 0 ? undefined : panelRatingsOf(view, options);
  for (const project of view.definition.projects) {
    for (const shown of ratings ? used(project, ratings.of(project.id), wholePanel) : []) {
      (entryFor(raterOf(shown)).ratings ??= []).push(wholePanel ? shown.rating : withoutReason(shown.rating));
    }
  }
  const conflicts = groupBy(wholePanel ? declaredConflicts(view) : [], ({ project }) => project);
  for (const { id } of conflicts.size === 0 ? [] : view.definition.projects) {
    let slot = 0;
    for (const { member } of conflicts.get(id) ?? []) {
      (entryFor(member ?? { id: raterSlotId(0, ++slot), name: NAMELESS, weight: 1 }).recused ??= []).push(id);
    }
  }
  return [...experts.values()];
}

/** The rated concerns about which the open round still asks. */
export function provisionalRatings(view: CaseView): string[] | undefined {
  const round = openRoundIn(view.state);
  if (round === undefined) return undefined;
  const raters = new RoundRaters(view, round);
  const isAsked = (concern: string): boolean =>
    view.definition.projects.some(
      (project) => raters.covers({ project: project.id, concern }) && !isAgreed(project, concern),
    );
  const asked = ratedParts(view.definition)
    .concerns.map(({ id }) => id)
    .filter(isAsked);
  return asked.length === 0 ? undefined : asked;
}

/** One for a portfolio's ratings and one for the whole panel's, since each is asked for several times a change. */
const caches = [false, true].map(() => ({
  whole: new WeakMap<PanelRatings, string>(),
  byProject: new WeakMap<ProjectRatings, { project: Project; digest: string }>(),
}));

/** Changes whenever `withRatings` or `provisionalRatings` would. Empty for a case without either. */
export function ratingsKey(view: CaseView, options: EntryOptions): unknown[] {
  const { state, definition } = view;
  if (ratedParts(definition).concerns.length === 0 && !state.recusals?.length) return [];
  const ratings = panelRatingsOf(view, options);
  const { whole, byProject: cache } = caches[Number(options.wholePanel ?? false)] ?? {};
  const knownKey = whole?.get(ratings);
  if (knownKey !== undefined) return [knownKey];
  const byProject = definition.projects.map((project) => {
    const given = ratings.of(project.id);
    const known = cache?.get(given);
    if (given.standing.length === 0) return "";
    if (known?.project === project) return known.digest;
    const parts = used(project, given, options.wholePanel).map(({ rater, rating, source }) => [
      source.member.id,
      rater,
      options.wholePanel ? rating : [rating.concern, rating.level],
    ]);
    // With the secret, or trying members' ids against a fingerprint would show who gave an anonymous rating.
    const hash = parts.length === 0 ? "" : digest([state.secret, parts]);
    cache?.set(given, { project, digest: hash });
    return hash;
  });
  const conflicts = options.wholePanel
    ? declaredConflicts(view).map(({ project, member }) => [project, member?.name, member?.weight])
    : [];
  const key = digest([byProject.join(), conflicts, provisionalRatings(view)]);
  whole?.set(ratings, key);
  return [key];
}

/** What the case lacks, as far as this person may know. */
export function missingIn(view: CaseView): Problem[] {
  const { definition, state, you } = view;
  if (ratedParts(definition).concerns.length === 0) return missingParts(definition);
  const projects = definition.projects.filter(({ id }) => !hasConflict(state, you.id, id));
  return missingParts({ ...definition, projects, panel: withRatings(view, [], {}) });
}
