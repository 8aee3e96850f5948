// Farkas certificates without the simplex method: checking one, strengthening one, and finding those on short cycles.
// See docs/method/judgments.md, "Conflicts and repairs".
import { EXTREME } from "./axis.js";
import { type FarkasCertificate, type ConsistencyLp, THRESHOLD_RANKS } from "./consistency-lp.js";

const TOLERANCE = 1e-7;

/**
 * Whether differences whose weighted sum is 0 cannot have these minimum ranks. They cannot when one is positive and, at
 * every threshold, the weight of those above it is at least that of the reversed ones that are capped just below it.
 */
function isCertificate(rankBounds: FarkasCertificate): boolean {
  if (!rankBounds.some(({ minRank }) => minRank > 0) || rankBounds.some(({ minRank }) => minRank === -EXTREME))
    return false;
  return THRESHOLD_RANKS.every((rank) => {
    let surplus = 0;
    for (const { minRank, weight } of rankBounds)
      surplus += minRank >= rank ? weight : 1 - minRank >= rank ? -weight : 0;
    return surplus > -TOLERANCE;
  });
}

/** Lowers each minimum rank in turn as far as the certificate stays valid, so that it rules out more matrices. */
export function strengthen(certificate: FarkasCertificate): FarkasCertificate {
  const rankBounds = certificate.map((rankBound) => ({ ...rankBound }));
  for (const rankBound of rankBounds) {
    do rankBound.minRank--;
    while (isCertificate(rankBounds));
    rankBound.minRank++;
  }
  return rankBounds;
}

/**
 * Certificates on cycles of three elements, then of four: the easiest to explain, and the strongest cuts for a search.
 */
export function findShortCertificates({ size, minRanks }: ConsistencyLp, most: number): FarkasCertificate[] {
  const found: FarkasCertificate[] = [];
  const path: number[] = [];
  const extend = (length: number, sum: number): void => {
    const [first, last] = [path[0]!, path[path.length - 1]!];
    for (let next = first + 1; next < size && found.length < most; next++) {
      const minRank = minRanks[last * size + next]!;
      if (minRank === -EXTREME) continue;
      const closes = path.length + 1 === length;
      // A quick necessary condition: a certificate's minimum ranks add up to at least 1.
      if ((closes && sum + minRank + minRanks[next * size + first]! < 1) || path.includes(next)) continue;
      path.push(next);
      if (closes) {
        const rankBounds = path.map((a, index) => {
          const b = path[index + 1] ?? first;
          return { a, b, minRank: minRanks[a * size + b]!, weight: 1 };
        });
        if (isCertificate(rankBounds)) found.push(rankBounds);
      } else {
        extend(length, sum + minRank);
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
