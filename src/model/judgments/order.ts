import type { Judgment } from "./judgment.js";
import { impliedJudgments, type MatrixOutline, NONE } from "./matrices.js";

/** For each element, those that these judgments put below it or level with it, itself included (Warshall's algorithm). */
export function transitiveClosure(
  elements: string[],
  judgments: readonly Judgment[],
): (element: string) => Set<string> {
  const reach = new Map(elements.map((element) => [element, new Set([element])]));
  for (const { more, less, difference } of judgments) {
    reach.get(more)?.add(less);
    if (difference === "no") reach.get(less)?.add(more);
  }
  for (const [via, beyond] of reach) {
    for (const reached of reach.values()) if (reached.has(via)) beyond.forEach((element) => reached.add(element));
  }
  return (element) => reach.get(element) ?? new Set();
}

export interface Order {
  /** Most attractive first, with ties sharing a list, and without `@none`. Where nothing says, the case's order. */
  ranks: string[][];
  /** Whether the judgments place every element. */
  complete: boolean;
}

export function orderIn(outline: MatrixOutline, judgments: readonly Judgment[]): Order {
  const elements = outline.elements.map(({ id }) => id).filter((id) => id !== NONE);
  const below = transitiveClosure(elements, [...judgments, ...impliedJudgments(outline, judgments)]);
  const level = transitiveClosure(
    elements,
    judgments.filter(({ difference }) => difference === "no"),
  );
  const above = (element: string): number => elements.filter((other) => below(other).has(element)).length;
  const ranks: string[][] = [];
  for (const element of elements.toSorted((one, other) => above(one) - above(other))) {
    const tied = ranks.find((rank) => rank.some((other) => level(other).has(element)));
    if (tied === undefined) ranks.push([element]);
    else tied.push(element);
  }
  return { ranks, complete: elements.every((a) => elements.every((b) => below(a).has(b) || below(b).has(a))) };
}

/** Every element, most attractive first and `@none` last. */
export function elementsInOrder(outline: MatrixOutline, judgments: readonly Judgment[]): string[] {
  return [...orderIn(outline, judgments).ranks.flat(), ...(outline.kind === "levels" ? [] : [NONE])];
}
