import { BirnamError, LIMITS, type Pair, pairKey } from "../../model/index.js";
import { formatNumber } from "../../utils/index.js";
import { checkPair } from "../judging/opinion.js";
import type { CaseView } from "../view.js";
import type { RoundSettings } from "./rounds.js";

/** A round on just some pairs covers their matrices, and keeps every other answer in those. */
export function withFocus(view: CaseView, settings: RoundSettings): RoundSettings {
  const { pairs, matrices, startEmpty, settledAgreement } = settings;
  if (pairs === undefined) return settings;
  const refuse = (cause: string): never => {
    throw new BirnamError("INVALID_INPUT", `pairs: ${cause}.`);
  };
  if (matrices !== undefined || settledAgreement !== undefined)
    refuse("leave out matrices and settledAgreement, since the pairs say what is asked");
  if (startEmpty)
    refuse("such a round cannot start empty, or every other answer in those matrices would stop counting");
  if (pairs.length > LIMITS.pairsInRound) refuse(`there may be at most ${formatNumber(LIMITS.pairsInRound)}`);
  if (pairs.length === 0 && (settings.ratings?.scope ?? "none") === "none")
    refuse("give at least one, or ask for ratings");
  if (pairs.length > 0 && view.round().anonymous && !settings.anonymous) {
    refuse("after an anonymous round it must be anonymous too, or the other answers could not be carried into it");
  }
  for (const { matrix, a, b } of pairs) checkPair(view.matrix(matrix), a, b);
  const distinct = new Map(
    pairs.map(({ matrix, a, b }): [string, Pair] => [pairKey({ matrix, a, b }), { matrix, a, b }]),
  );
  return {
    ...settings,
    pairs: pairs.length > 0 ? [...distinct.values()] : undefined,
    matrices: pairs.map(({ matrix }) => matrix),
  };
}
