import { useLocalStorage } from "@mantine/hooks";
import { pairKey } from "../../model/index.js";
import type { ElementPair } from "../matrix/index.js";
import { useStorageKey } from "./use-my-sheet.js";

export interface Revisited {
  has(matrix: string, pair: ElementPair): boolean;
  mark(matrix: string, pairs: ElementPair[], revisited: boolean): void;
}

/** The pairs looked at again in this round. Standing by an answer changes no judgment, so only the browser knows. */
export function useRevisited(): Revisited {
  const [keys, setKeys] = useLocalStorage<string[]>({
    key: useStorageKey("birnam:revisited"),
    defaultValue: [],
    getInitialValueInEffect: false,
  });
  return {
    has: (matrix, pair) => keys.includes(pairKey({ matrix, ...pair })),
    mark(matrix, pairs, revisited) {
      const marked = pairs.map((pair) => pairKey({ matrix, ...pair }));
      setKeys([...keys.filter((key) => !marked.includes(key)), ...(revisited ? marked : [])]);
    },
  };
}
