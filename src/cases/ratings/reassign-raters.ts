import { shareProjects } from "../../interview/index.js";
import { BirnamError, RATERS_CHOSEN_AND_ANONYMOUS, type RatingAssignment, type Round } from "../../model/index.js";
import { seededRandom } from "../../utils/index.js";
import { digest } from "../ids.js";
import { isActiveExpert } from "../panel/visibility.js";
import { assignmentIn, type Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { panelRatingsOf } from "./panel-ratings.js";
import { RoundRaters } from "./round-raters.js";

export function checkRatersMayBeChosen(round: Round, { rule, byHand = [] }: RatingAssignment = {}): void {
  if (!round.anonymous || (rule?.pools === undefined && byHand.length === 0)) return;
  throw new BirnamError("INVALID_INPUT", `Raters: ${RATERS_CHOSEN_AND_ANONYMOUS}.`);
}

/** The round's rating assignment, with its shares made true of the members, projects and conflicts in a moderator's view. */
export function reassignRaters(view: CaseView, round: Round): RatingAssignment {
  const raters = new RoundRaters(view, round);
  const { shares, ...stored } = raters.stored;
  const wanted = stored.rule?.raters;
  if (wanted === undefined) return stored;
  const { state, definition } = view;
  // Someone whose ratings cannot count would leave a project a rater short.
  const isUseful = (member: Member): boolean => isActiveExpert(member) && (round.anonymous || member.weight > 0);
  const experts = state.members.filter(isUseful);
  const ratings = panelRatingsOf(view);
  const projects = definition.projects.flatMap((project) => {
    if (raters.concernsAskedOf(project).length === 0) return [];
    const { id } = project;
    const byHand = raters.byHand(id);
    if (byHand !== undefined) return { id, eligible: [], fixed: byHand, held: [], wanted: 0 };
    const given = ratings.contributionsTo(id).filter(({ recused, part }) => !recused && part.ratings.length > 0);
    const raterIds = (some: typeof given): string[] => some.map(({ member }) => member.id);
    const fixed = raterIds(
      given.filter((each) => each.round.number === round.number && (round.anonymous || each.member.weight > 0)),
    );
    const eligible = experts.filter((member) => raters.isEligible(member, project)).map((member) => member.id);
    // Those who rated it in an earlier round already know it.
    return { id, eligible, fixed, held: [...raters.shareOf(id), ...raterIds(given.toReversed())], wanted };
  });
  // Seeded by the secret, so that nobody can work out an anonymous round's shares.
  const seed = Buffer.from(digest([state.secret, round.number, round.anonymous]), "base64url").readInt32BE();
  const finished = new Set(assignmentIn(state, round.number)?.finished.map(({ expert }) => expert));
  const shared = shareProjects(projects, { random: seededRandom(seed), finished });
  return { ...stored, shares: [...shared].map(([project, ids]) => ({ project, experts: ids.sort() })) };
}
