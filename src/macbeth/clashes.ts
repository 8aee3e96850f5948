import { EXTREME } from "./axis.js";
import { type Clash, type System, THRESHOLD_RANKS } from "./system.js";

const TOLERANCE = 1e-7;

/**
 * Whether differences that add up to zero cannot have these floors. They cannot when one is positive and, at every
 * threshold, as many lie above it as there are reversed ones that may reach up to it.
 */
function isClash(ends: Clash): boolean {
  if (!ends.some(({ floor }) => floor > 0) || ends.some(({ floor }) => floor === -EXTREME)) return false;
  return THRESHOLD_RANKS.every((rank) => {
    let surplus = 0;
    for (const { floor, weight } of ends) surplus += floor >= rank ? weight : 1 - floor >= rank ? -weight : 0;
    return surplus > -TOLERANCE;
  });
}

/** The same clash with its floors as low as they go, first to last, so that it rules out more. */
export function loosened(clash: Clash): Clash {
  const ends = clash.map((end) => ({ ...end }));
  for (const end of ends) {
    do end.floor--;
    while (isClash(ends));
    end.floor++;
  }
  return ends;
}

/** The clashes around three elements, then those around four: the easiest to explain and the most telling to a search. */
export function shortClashes({ size, floors }: System, most: number): Clash[] {
  const found: Clash[] = [];
  const path: number[] = [];
  const extend = (length: number, sum: number): void => {
    const [first, last] = [path[0]!, path[path.length - 1]!];
    for (let next = first + 1; next < size && found.length < most; next++) {
      const floor = floors[last * size + next]!;
      if (floor === -EXTREME) continue;
      const closes = path.length + 1 === length;
      // The floors of a clash add up to at least one, which is quick to rule out.
      if ((closes && sum + floor + floors[next * size + first]! < 1) || path.includes(next)) continue;
      path.push(next);
      if (closes) {
        const ends = path.map((a, index) => {
          const b = path[index + 1] ?? first;
          return { a, b, floor: floors[a * size + b]!, weight: 1 };
        });
        if (isClash(ends)) found.push(ends);
      } else {
        extend(length, sum + floor);
      }
      path.pop();
    }
  };
  for (const length of [3, 4]) {
    for (let first = 0; first < size; first++) {
      path[0] = first;
      extend(length, 0);
    }
  }
  return found;
}
