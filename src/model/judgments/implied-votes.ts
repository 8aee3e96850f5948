// What someone's order says about the pairs that they did not judge. See docs/method/judgments.md, "Implied votes".
import type { Judgment } from "./judgment.js";
import { transitiveClosure } from "./order.js";

/**
 * `positive` or `no` on each unjudged pair that a chain of these judgments orders. Among elements whose order goes
 * round in a circle anything would follow, so the judgments between those are not used.
 */
export function impliedVotes(elements: string[], judgments: readonly Judgment[]): Judgment[] {
  const reached = transitiveClosure(elements, judgments);
  const onCircle = judgments.filter(({ more, less, difference }) => difference !== "no" && reached(less).has(more));
  const isInCircle = ({ more, less }: Judgment): boolean =>
    reached(less).has(more) && onCircle.some((link) => reached(more).has(link.more) && reached(link.more).has(more));
  const below =
    onCircle.length === 0
      ? reached
      : transitiveClosure(
          elements,
          judgments.filter((judgment) => !isInCircle(judgment)),
        );
  const judged = new Map(elements.map((element) => [element, new Set<string>()]));
  for (const { more, less } of judgments) {
    judged.get(more)?.add(less);
    judged.get(less)?.add(more);
  }
  return elements.flatMap((a, index) =>
    elements.slice(index + 1).flatMap((b): Judgment[] => {
      const [down, up] = [below(a).has(b), below(b).has(a)];
      if (judged.get(a)?.has(b) || (!down && !up)) return [];
      return [{ more: down ? a : b, less: down ? b : a, difference: down && up ? "no" : "positive" }];
    }),
  );
}
