// Which ratings a new round asks for, and what it starts from.
import { spreadOf } from "../../consensus/index.js";
import {
  BirnamError,
  DISPUTED_SPREAD,
  type Rating,
  type RatingAssignment,
  ratingKey,
  type RatingTarget,
  ratingTargetsSchema,
  requireItem,
  type Round,
  validate,
} from "../../model/index.js";
import { toRatingChange } from "../../protocol/index.js";
import { groupBy } from "../../utils/index.js";
import { isActiveExpert, ownExpertSheet, panelSheet } from "../panel/visibility.js";
import { getSheet } from "../state/sheet-set.js";
import { assignmentIn, type Change } from "../state/state.js";
import type { CaseView } from "../view.js";
import { requireProject, withRaterChanges } from "./actions.js";
import { panelRatingsOf } from "./panel-ratings.js";
import { isAgreed, ratedParts, ratingsOn } from "./read-ratings.js";
import { checkRatersMayBeChosen } from "./reassign-raters.js";

export interface RatingSettings {
  /** Default: `all`, unless the round names its matrices. */
  scope?: "all" | "none" | "disputed" | "listed";
  /** For `listed`. */
  targets?: RatingTarget[];
  /** A `RatingRule`. Default: as in the round before. */
  rule?: object;
}

/** Undefined when a round needs to store nothing about ratings. */
export function planRatingRound(
  view: CaseView,
  round: Round,
  settings: RatingSettings = {},
): RatingAssignment | undefined {
  const { rule, byHand, shares } = assignmentIn(view.state, view.round().number)?.ratings ?? {};
  const isSameKind = view.round().anonymous === round.anonymous;
  const inherited: RatingAssignment = round.anonymous
    ? { ...(rule?.raters && { rule: { raters: rule.raters } }) }
    : { ...(rule && { rule }), ...(byHand && { byHand }), ...(shares && isSameKind && { shares }) };
  const planned = withRaterChanges(view, { ...inherited, ...scopeOf(view, round, settings) }, { rule: settings.rule });
  checkRatersMayBeChosen(round, planned);
  return Object.keys(planned).length === 0 ? undefined : planned;
}

function scopeOf(view: CaseView, round: Round, { scope, targets }: RatingSettings): RatingAssignment {
  const refuse = (cause: string): never => {
    throw new BirnamError("INVALID_INPUT", `ratings: ${cause}.`);
  };
  const { concerns } = ratedParts(view.definition);
  if (targets !== undefined && scope !== "listed") refuse("targets go with the scope LISTED");
  // Stored, or widening the round to every matrix would start asking for ratings that it had not carried over.
  if (scope === undefined) return round.matrices !== undefined && concerns.length > 0 ? { scope: "none" } : {};
  if (scope !== "none" && concerns.length === 0) refuse("the panel rates no criterion of this case");
  if (scope === "all" || scope === "none") return { scope };
  if (scope === "disputed") {
    const disputed = disputedTargets(view);
    return disputed.length > 0 ? { scope: "listed", targets: disputed } : refuse("none is disputed");
  }
  const listed = validate("The ratings to ask for", ratingTargetsSchema.min(1, "choose at least one"), targets ?? []);
  for (const { project, concern } of listed) {
    const found = requireProject(view, project);
    const { name } = requireItem("rated concern", concerns, concern);
    if (isAgreed(found, concern)) refuse(`a level is agreed for “${found.name}” on “${name}”. Withdraw it first`);
  }
  return { scope, targets: [...new Map(listed.map((target) => [ratingKey(target), target])).values()] };
}

/** Also those with no rating that counts, since the case cannot be solved without them. Never those that are agreed. */
export function disputedTargets(view: CaseView): RatingTarget[] {
  const ratings = panelRatingsOf(view);
  return view.definition.projects.flatMap((project) =>
    ratedParts(view.definition).concerns.flatMap((concern) => {
      const counted = ratings
        .of(project.id)
        .standing.filter(({ counts, rating }) => counts && rating.concern === concern.id);
      const isOpen =
        counted.length === 0 ||
        spreadOf(
          concern,
          counted.map(({ rating }) => rating.level),
        ) >= DISPUTED_SPREAD;
      return isOpen && !isAgreed(project, concern.id) ? [{ project: project.id, concern: concern.id }] : [];
    }),
  );
}

/** Each expert's ratings that stand, on their new sheet. Anonymous ones are never carried into a named round. */
export function carriedRatings(view: CaseView, round: Round, { scope, targets }: RatingAssignment = {}): Change[] {
  if (scope === "none" || (scope === undefined && round.matrices !== undefined)) return [];
  const listed = targets && new Set(targets.map(ratingKey));
  const ratings = panelRatingsOf(view);
  const carried = view.definition.projects
    .flatMap(({ id }) => ratings.of(id).standing)
    .filter(
      ({ source }) => isActiveExpert(source.member) && !source.recused && (round.anonymous || !source.round.anonymous),
    )
    .filter(({ rating }) => listed?.has(ratingKey(rating)) ?? true);
  const byExpert = groupBy(carried, ({ source }) => source.member.id);
  return [...byExpert].map(([expert, own]): Change => {
    const sheet = panelSheet(view, round, expert);
    return {
      kind: "sheet",
      sheet,
      update: getSheet(view.state.sheets, sheet).write(
        [],
        own.map(({ rating }) => toRatingChange(rating)),
      ),
    };
  });
}

/** This expert's latest rating of each project and concern in the rounds before the given one. */
export function lastRatings(view: CaseView, before: number): Rating[] {
  const earlier = view.state.rounds
    .slice(0, before - 1)
    .flatMap(({ number }) => ratingsOn(view, ownExpertSheet(view, number)));
  return [...new Map(earlier.map((rating) => [ratingKey(rating), rating])).values()];
}
