// What people do about ratings besides giving them: declaring a conflict, choosing raters, and agreeing a rating.
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import {
  BirnamError,
  parseEdit,
  type Project,
  type ProjectRaters,
  projectRatersSchema,
  type RatingAssignment,
  ratingRuleSchema,
  type RatingTarget,
  requireItem,
  schemas,
  validate,
} from "../../model/index.js";
import type { ConflictDeclaration } from "../../protocol/index.js";
import { lookup, quoteName } from "../../utils/index.js";
import { OPERATOR } from "../access/tokens.js";
import { withReassignment } from "../assignment/reassign.js";
import { historyAction, type RatingsAction } from "../history/actions.js";
import { isActiveExpert, ownExpertSheet } from "../panel/visibility.js";
import { assignmentIn, type Change } from "../state/state.js";
import { CaseView, type Commit } from "../view.js";
import { hasConflict } from "./conflicts.js";
import { ratedParts, readRatings } from "./read-ratings.js";
import { checkRatersMayBeChosen } from "./reassign-raters.js";
import { RoundRaters } from "./round-raters.js";

const NO_CHANGE: Commit = { changes: [], history: [] };

/** An expert's own declaration. It can be made at any time, and the project's raters are topped up at once. */
export function declareConflict(view: CaseView, { project, declared }: ConflictDeclaration): Promise<CaseView> {
  return view.commit("expert", (current) => {
    const { state, you } = current;
    const before = state.recusals?.find((each) => each.expert === you.id && each.project === project);
    if ((before !== undefined) === declared) return NO_CHANGE;
    if (declared) requireItem("project", current.definition.projects, project);
    const recusal = before ?? { expert: you.id, project, ...(isNameless(current, project) && { nameless: true }) };
    // Sharing out reads every sheet, and shows the expert nothing of them.
    const system = new CaseView(current.live, OPERATOR, current.services, state);
    const change = { kind: "recusal", recusal, declared } as const;
    return { changes: withReassignment(system, [change]), history: [change] };
  });
}

/** A name would show whose anonymous rating has stopped counting. One who has rated it by name cannot be hidden. */
function isNameless(view: CaseView, project: string): boolean {
  const rated = view.state.rounds.filter(({ number }) => readRatings(view, ownExpertSheet(view, number)).has(project));
  return rated.length === 0 ? view.round().anonymous : rated.every(({ anonymous }) => anonymous);
}

export interface RaterChanges {
  /** A `RatingRule`, which is validated here. */
  rule?: object;
  /** Each replaces the raters of one project. */
  byHand?: ProjectRaters[];
  /** Projects that go back to the rule. */
  release?: string[];
}

/** Changes who rates which projects in the open round. No rating is lost, and those already given still count. */
export function assignRaters(view: CaseView, number: number, changes: RaterChanges): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const round = current.round(number);
    if (round.closedAt !== undefined) throw new BirnamError("ROUND_CLOSED", `Round ${number} is closed.`);
    const { stored } = new RoundRaters(current, round);
    const ratings = withRaterChanges(current, stored, changes);
    checkRatersMayBeChosen(round, ratings);
    if (isDeepStrictEqual(ratings, stored)) return NO_CHANGE;
    const assignment = { finished: [], ...assignmentIn(current.state, number), ratings };
    return {
      changes: withReassignment(current, [{ kind: "assignment", round: number, assignment }]),
      history: [historyAction("RATERS_CHANGED", { round: number })],
    };
  });
}

export function withRaterChanges(view: CaseView, stored: RatingAssignment, changes: RaterChanges): RatingAssignment {
  const rule = changes.rule && validate("The rule for raters", ratingRuleSchema, changes.rule);
  const chosen = validate("The raters", projectRatersSchema, changes.byHand ?? []);
  const panel = view.state.members.filter(isActiveExpert);
  for (const expert of rule?.pools?.flatMap(({ experts }) => experts) ?? []) requireItem("expert", panel, expert);
  const byHand = new Map(stored.byHand?.map((entry) => [entry.project, entry]));
  for (const project of changes.release ?? []) byHand.delete(project);
  for (const { project, experts } of chosen) {
    const { name } = requireProject(view, project);
    for (const expert of experts.map((id) => requireItem("expert", panel, id))) {
      if (!hasConflict(view.state, expert.id, project)) continue;
      throw new BirnamError(
        "INVALID_INPUT",
        `${quoteName(expert.name)} has a conflict of interest on ${quoteName(name)}.`,
      );
    }
    byHand.set(project, { project, experts: [...new Set(experts)] });
  }
  const { byHand: replaced, ...rest } = stored;
  return { ...rest, ...(rule && { rule }), ...(byHand.size > 0 && { byHand: [...byHand.values()] }) };
}

export const requireProject = ({ definition }: CaseView, id: string): Project =>
  ratedParts(definition).projects.get(id) ?? requireItem("project", definition.projects, id);

const agreementsSchema = z.array(
  z.strictObject({ project: schemas.id, concern: schemas.id, level: schemas.id.optional() }),
);

/** Sets or, without a level, withdraws the agreed level of each project. Its other figures stay as they are now. */
export function agreeRatings(view: CaseView, agreements: (RatingTarget & { level?: string })[]): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const saved = new Map<string, Project>();
    const history: RatingsAction[] = [];
    for (const { level, ...target } of validate("The ratings", agreementsSchema, agreements)) {
      const project = saved.get(target.project) ?? requireProject(current, target.project);
      const concern = requireItem("rated concern", ratedParts(current.definition).concerns, target.concern);
      if (level !== undefined) requireItem("level", concern.levels, level);
      if (lookup(project.performance, concern.id) === level) continue;
      const others = Object.entries(project.performance).filter(([id]) => id !== concern.id);
      saved.set(project.id, {
        ...project,
        performance: Object.fromEntries(level === undefined ? others : [...others, [concern.id, level]]),
      });
      history.push({ kind: "agreed-rating", target, level });
    }
    if (history.length === 0) return NO_CHANGE;
    const change: Change = {
      kind: "edited",
      edit: parseEdit(current.definition, { save: { projects: [...saved.values()] } }),
    };
    return { changes: withReassignment(current, [change]), history };
  });
}
