// The panel by group. In an anonymous round everyone's answers are shown under an alias, so a group's figures can be
// matched to its aliases. Groups are therefore k-anonymous. See docs/method/judgments.md, "Groups".
import type { Round } from "../../model/index.js";
import { compareText, groupBy, lookup, sum } from "../../utils/index.js";
import { hasSheet } from "../state/sheet-set.js";
import { type CaseState, memberIn } from "../state/state.js";
import { PanelMatrix } from "./panel-matrix.js";

/** In an anonymous round, no figure and no difference between figures covers fewer experts than this. */
const FEWEST_IN_A_GROUP = 3;

export interface PanelGroups {
  /** By name. Each panel holds only that group's experts who answered, so show only its totals. */
  groups: { group: string; panel: PanelMatrix }[];
  /** Anonymity keeps some or all groups back. */
  withheld: boolean;
}

/** The empty name stands for no group. */
function groupOf(state: CaseState, round: Round, member: string): string {
  return (round.anonymous ? lookup(state.anonymousGroups, member) : memberIn(state, member)?.group) ?? "";
}

/**
 * Those of the allowed groups that are large enough, given each expert's group. The rest of the panel is the whole less
 * the groups shown, so the smallest of those join it until it is large enough too (complementary suppression).
 */
export function groupsLargeEnough(experts: string[], allowed?: ReadonlySet<string>): Set<string> {
  const shown = [...groupBy(experts, (group) => group)]
    .filter(([group, { length }]) => group !== "" && length >= FEWEST_IN_A_GROUP && (allowed?.has(group) ?? true))
    .sort(([one, ones], [other, others]) => others.length - ones.length || compareText(one, other));
  const rest = experts.length - sum(shown.map(([, { length }]) => length));
  if (rest > 0 && rest < FEWEST_IN_A_GROUP) shown.pop();
  return new Set(shown.map(([group]) => group));
}

/** Answers link aliases from one round to the next, so a group that one round held back stays held back. */
function groupsShownIn(state: CaseState, round: Round): ReadonlySet<string> {
  // While a round is open, each new answer would show in one group alone.
  if (round.closedAt === undefined) return new Set();
  let shown: Set<string> | undefined;
  for (const earlier of state.rounds.slice(0, round.number).filter(({ anonymous }) => anonymous)) {
    const answered = state.members.filter(({ id }) =>
      hasSheet(state.sheets, { kind: "expert", round: earlier.number, expert: id }),
    );
    if (answered.length > 0)
      shown = groupsLargeEnough(
        answered.map(({ id }) => groupOf(state, earlier, id)),
        shown,
      );
  }
  return shown ?? new Set();
}

/** For moderators, who alone know the members' groups. */
export function groupsIn({ view, round, outline, opinions }: PanelMatrix): PanelGroups {
  view.require("moderator");
  const { state } = view;
  const voices = opinions.filter(({ opinion }) => opinion.judgments.length > 0).map(({ voice }) => voice);
  const names = voices.map(({ sheet }) => groupOf(state, round, sheet.expert));
  const shown = round.anonymous ? groupsLargeEnough(names, groupsShownIn(state, round)) : new Set(names);
  const groups = [...shown]
    .filter((group) => group !== "")
    .sort(compareText)
    .map((group) => ({
      group,
      panel: new PanelMatrix(
        view,
        round,
        outline,
        voices.filter((_, index) => names[index] === group),
      ),
    }));
  // By the members and not by the answers, which would tell whether a small group took part.
  const withheld = round.anonymous && state.members.some(({ group }) => group !== undefined && !shown.has(group));
  return { groups, withheld };
}
