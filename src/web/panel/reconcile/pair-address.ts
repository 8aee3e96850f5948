import type { MatrixOutline } from "../../../client/index.js";
import type { ElementPair } from "../../matrix/index.js";

export const addressOf = ({ a, b }: ElementPair): string => JSON.stringify([a, b]);

/** Undefined unless the address names two of the matrix's elements. */
export function pairAt(address: string | null, { elements }: MatrixOutline): ElementPair | undefined {
  const pairs = elements.flatMap(({ id: a }) => elements.map(({ id: b }) => ({ a, b })));
  return pairs.find((pair) => pair.a !== pair.b && addressOf(pair) === address);
}
