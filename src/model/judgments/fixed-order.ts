// The orders that a case itself fixes. See docs/method/judgments.md, "What the case fixes".
import type { ConcernKind } from "../definition/types.js";
import type { Judgment } from "./judgment.js";
import { type MatrixKind, NONE } from "./matrices.js";

/** As much of a concern as its orders depend on. GraphQL gives null for what is left out. */
interface OrderedConcern {
  id: string;
  name: string;
  kind: ConcernKind;
  upper?: string | null;
  lower?: string | null;
  referenceType?: string | null;
  levels: readonly { id: string; at?: number | null }[];
}

interface Concerns {
  concerns: readonly OrderedConcern[];
}

interface Outline {
  kind: MatrixKind;
  concern?: string | null;
  elements: readonly { id: string; name: string }[];
}

const positive = (more: string, less: string): Judgment => ({ more, less, difference: "positive" });

/**
 * Each type and swing over `@none`, each numeric level over every later one, and the upper reference over the lower.
 * A person may answer against these. A repair or a proposal never does so by itself, not even with a tie.
 */
export function fixedJudgments({ concerns }: Concerns, outline: Outline): Judgment[] {
  const ids = outline.elements.map(({ id }) => id);
  if (outline.kind !== "levels") return ids.filter((id) => id !== NONE).map((id) => positive(id, NONE));
  const concern = concerns.find(({ id }) => id === outline.concern);
  if (concern === undefined) return [];
  const { upper, lower } = concern;
  const references = upper && lower ? [positive(upper, lower)] : [];
  // A list that puts the lower reference first is not in order of attractiveness, so it fixes nothing.
  const listedInOrder = references.every(({ more, less }) => ids.indexOf(more) < ids.indexOf(less));
  if (concern.kind === "qualitative" || !listedInOrder) return references;
  return ids.flatMap((more, index) => ids.slice(index + 1).map((less) => positive(more, less)));
}

/**
 * What follows from an answer that goes against a fixed order, or undefined for any other answer. A tie only says that
 * something is worth nothing more, so it is described only where it leaves no scale.
 */
export function describeReversal(definition: Concerns, outline: Outline, judgment: Judgment): string | undefined {
  const isTie = judgment.difference === "no";
  const fixed = fixedJudgments(definition, outline).find(
    ({ more, less }) =>
      (more === judgment.less && less === judgment.more) || (isTie && more === judgment.more && less === judgment.less),
  );
  if (fixed === undefined) return undefined;
  const nameOf = (id: string): string => `“${outline.elements.find((element) => element.id === id)?.name ?? id}”`;
  const [above, below] = [nameOf(fixed.more), nameOf(fixed.less)];
  const concern = definition.concerns.find(({ id }) => id === outline.concern);
  if (concern === undefined) {
    if (isTie) return undefined;
    return `Improving ${above} would then make a project worse. No weights can be worked out from that.`;
  }
  const criterion = `“${concern.name}”`;
  const noPoints = `No points can be worked out for ${criterion} from that.`;

  if (outline.kind === "types") {
    const isReference = fixed.more === concern.referenceType;
    if (isTie)
      return isReference ? `${above} would then count for nothing, yet it is the unit. ${noPoints}` : undefined;
    const effect = isMoreBetter(concern) ? "worse" : "better";
    const implication = `Projects with more ${above} would then count as ${effect} on ${criterion}.`;
    return isReference ? `${implication} ${noPoints}` : implication;
  }
  if (fixed.more === concern.upper && fixed.less === concern.lower) {
    const relation = isTie ? "no better" : "worse";
    return `The good result, ${above}, would then count as ${relation} than the neutral one, ${below}. ${noPoints}`;
  }
  return isTie
    ? undefined
    : `A project with ${below} would then count as better on ${criterion} than one with ${above}.`;
}

/** Whether a larger figure is the more attractive one. */
export function isMoreBetter({ levels, upper, lower }: OrderedConcern): boolean {
  const at = (id: string | null | undefined): number | undefined =>
    levels.find((level) => level.id === id)?.at ?? undefined;
  return (at(upper) ?? levels[0]?.at ?? 0) > (at(lower) ?? levels.at(-1)?.at ?? 0);
}
