import { pairKey } from "../../../model/index.js";
import { persistentStorage } from "../../api/storage.js";
import type { ElementPair } from "../../matrix/index.js";
import { useRoundKey } from "../round/use-round.js";

export interface Revisited {
  has(matrix: string, pair: ElementPair): boolean;
  /** Shows from the next render on. */
  mark(matrix: string, pairs: ElementPair[], revisited: boolean): void;
}

/** The pairs looked at again in this round. Standing by an answer changes no judgment, so only the browser knows. */
export function useRevisited(): Revisited {
  const key = useRoundKey("revisited");
  const read = (): Set<string> => new Set(persistentStorage.read<string[]>(key));
  const known = read();
  return {
    has: (matrix, pair) => known.has(pairKey({ matrix, ...pair })),
    mark(matrix, pairs, revisited) {
      const marked = read();
      for (const pair of pairs) marked[revisited ? "add" : "delete"](pairKey({ matrix, ...pair }));
      persistentStorage.write(key, [...marked]);
    },
  };
}
