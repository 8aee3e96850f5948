import { type Judgment, type MatrixOutline, pairKey } from "../../model/index.js";
import type { ElementPair } from "./words.js";

/** A map key that is the same for both orders of a pair. */
export const keyOfPair = ({ a, b }: ElementPair): string => pairKey({ matrix: "", a, b });

export const pairIn = ({ more, less }: Judgment): ElementPair => ({ a: more, b: less });

export const hasPair = ({ elements }: MatrixOutline, { a, b }: ElementPair): boolean =>
  [a, b].every((id) => elements.some((element) => element.id === id));

export function byPair<J extends Judgment>(judgments: readonly J[]): Map<string, J> {
  return new Map(judgments.map((judgment) => [keyOfPair(pairIn(judgment)), judgment]));
}

export function judgmentOn<J extends Judgment>(judgments: readonly J[], { a, b }: ElementPair): J | undefined {
  return judgments.find(({ more, less }) => (more === a && less === b) || (more === b && less === a));
}
