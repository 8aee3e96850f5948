import { useExpertKey } from "../round/use-round.js";
import { useStored } from "./use-stored.js";

/** The assumed pace counts as this many seconds of evidence, so that a few quick or slow answers move it little. */
const PRIOR_SECONDS = 60;
/** A step that takes more than this many times as long as assumed was interrupted, and says nothing of the pace. */
const INTERRUPTED_RATIO = 12;

export interface Pace {
  /** How long this expert takes for each second assumed. */
  ratio: number;
  record(assumedSeconds: number, takenSeconds: number): void;
}

export function usePace(): Pace {
  const [total, update] = useStored(useExpertKey("pace"), { assumed: 0, taken: 0 });
  return {
    ratio: (total.taken + PRIOR_SECONDS) / (total.assumed + PRIOR_SECONDS),
    record(assumedSeconds, takenSeconds) {
      if (takenSeconds > INTERRUPTED_RATIO * assumedSeconds) return;
      update(({ assumed, taken }) => ({ assumed: assumed + assumedSeconds, taken: taken + takenSeconds }));
    },
  };
}
