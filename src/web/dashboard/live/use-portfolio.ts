import { createContext, use, useState } from "react";
import type { WhatIf } from "../../../model/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { isOutdated, OFFLINE_REASON, requireContext, useCaseLookup, useCaseRevision } from "./case-lookup.js";
import { DEFAULT_SECONDS, LONGER_SECONDS, type Portfolio, PORTFOLIO, type SolveFailure } from "./operations.js";

export interface LivePortfolio {
  portfolio?: Portfolio;
  failure?: SolveFailure;
  error?: Error;
  /** Why the result may be out of date, as text for the screen. Undefined when it is current. */
  staleReason?: string;
  /** The portfolio is current but not proven, and a longer search for a better one is running. */
  improving: boolean;
  /** The time limit of the solve that gave the portfolio. */
  seconds: number;
  retry(): void;
}

/** A hard case is solved under each of these limits in turn. The server goes on from the best that it has found. */
const STAGE_SECONDS = [1, 5, DEFAULT_SECONDS, LONGER_SECONDS];

/** The warnings which say that time ran out. */
export const isAboutTime = ({ code }: Portfolio["warnings"][number]): boolean =>
  code === "NOT_PROVEN" || code === "TIES_NOT_CHECKED" || code === "BASELINE_NOT_CHECKED";

const needsMoreTime = ({ warnings, infeasibility }: Portfolio): boolean =>
  warnings.some(isAboutTime) || infeasibility?.minimal === false || infeasibility?.curesProven === false;

/** The best portfolio: a good one at once, and better ones until it is proven or `mostSeconds` have not been enough. */
export function useLivePortfolio(whatIf: WhatIf, mostSeconds: number, enabled = true): LivePortfolio {
  const { caseId } = useOutline();
  const latest = useCaseRevision();
  const caseLookup = useCaseLookup();
  const question = JSON.stringify([whatIf, latest.fingerprint]);
  const [reached, setReached] = useState({ question, stage: 0 });
  if (reached.question !== question) setReached({ question, stage: 0 });
  const stage = reached.question === question ? reached.stage : 0;
  const seconds = STAGE_SECONDS[stage] ?? mostSeconds;
  const subscription = useApiSubscription(PORTFOLIO, { caseId, whatIf, seconds }, { enabled });
  const { data, error, stale: resubscribing, retry } = subscription;
  if (error !== undefined || data === undefined || !enabled) return { error, improving: false, seconds, retry };

  const { result, failure } = data.portfolio;
  const improving = resubscribing && stage > 0;
  const outdated =
    (resubscribing && !improving) || isOutdated(data.portfolio, latest) || caseLookup.version !== latest.version;
  if (!resubscribing && !outdated && result && needsMoreTime(result) && seconds < mostSeconds) {
    setReached({ question, stage: stage + 1 });
  }
  return {
    portfolio: result ?? undefined,
    failure: failure ?? undefined,
    staleReason: !latest.connected ? OFFLINE_REASON : outdated ? "Out of date: recalculating…" : undefined,
    improving,
    seconds: improving ? (STAGE_SECONDS[stage - 1] ?? seconds) : seconds,
    retry,
  };
}

export interface Results extends LivePortfolio {
  whatIf: WhatIf;
  setWhatIf(whatIf: WhatIf): void;
  /** The portfolio with no what-if, for comparison. */
  baseCase: LivePortfolio;
  searchLonger(): void;
}

export const ResultsContext = createContext<Results | undefined>(undefined);

/** The live portfolio under the what-if in the URL. Only for use inside a `ResultsPage`. */
export const useResults = (): Results => requireContext(use(ResultsContext));
