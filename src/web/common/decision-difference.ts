import { formatList, formatNumber, pluralise } from "../../utils/index.js";
import { type Plan, swapBetween } from "./portfolio-words.js";

/** One for each resource, in order. */
type Spending = readonly { spend: number; available: number }[];

interface Decided extends Plan {
  value: number;
  resources: Spending;
}

interface Today extends Plan {
  value: number | null;
  breakdown: { resources: Spending } | null;
}

/** Values that differ by less than this fraction are the same but for rounding. */
const TOLERANCE = 1e-9;

/** How today's recommendation differs from a decision, as a sentence. Undefined when it does not. */
export function describeDifferenceFromDecision(decided: Decided, today: Today | null | undefined): string | undefined {
  if (today?.value == null) return "Today’s case has no portfolio to compare with the decision.";
  const { enter, leave, moved } = swapBetween(decided, today);
  const changes = Object.entries({ adds: enter.length, drops: leave.length, moves: moved?.length ?? 0 })
    .filter(([, count]) => count > 0)
    .map(([verb, count], index) => `${verb} ${index === 0 ? pluralise(count, "project") : formatNumber(count)}`);
  if (changes.length > 0) return `Today’s recommendation differs from the decision: it ${formatList(changes)}.`;
  const money = (resources: Spending = []): string =>
    resources.map(({ spend, available }) => [spend, available]).join();
  const isSameValue = Math.abs(today.value - decided.value) <= TOLERANCE * Math.abs(today.value);
  if (isSameValue && money(today.breakdown?.resources) === money(decided.resources)) return undefined;
  return "Today’s recommendation has the same projects as the decision, but its figures differ.";
}
