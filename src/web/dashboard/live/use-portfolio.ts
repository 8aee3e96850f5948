import { createContext, use } from "react";
import type { WhatIf } from "../../../model/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { isOutdated, OFFLINE_REASON, requireContext, useCaseLookup, useCaseRevision } from "./case-lookup.js";
import { type Portfolio, PORTFOLIO, type SolveFailure } from "./operations.js";

export interface LivePortfolio {
  portfolio?: Portfolio;
  failure?: SolveFailure;
  error?: Error;
  /** Why the result may be out of date, as text for the screen. Undefined when it is current. */
  staleReason?: string;
  retry(): void;
}

export function useLivePortfolio(whatIf: WhatIf, seconds: number, enabled = true): LivePortfolio {
  const { caseId } = useOutline();
  const latest = useCaseRevision();
  const caseLookup = useCaseLookup();
  const {
    data,
    error,
    stale: resubscribing,
    retry,
  } = useApiSubscription(PORTFOLIO, { caseId, whatIf, seconds }, { enabled });
  if (error !== undefined || data === undefined || !enabled) return { error, retry };
  const { result, failure } = data.portfolio;
  const outdated = resubscribing || isOutdated(data.portfolio, latest) || caseLookup.version !== latest.version;
  const staleReason = !latest.connected ? OFFLINE_REASON : outdated ? "Out of date: recalculating…" : undefined;
  return { portfolio: result ?? undefined, failure: failure ?? undefined, staleReason, retry };
}

export interface Results extends LivePortfolio {
  whatIf: WhatIf;
  setWhatIf(whatIf: WhatIf): void;
  /** The portfolio with no what-if, for comparison. */
  baseCase: LivePortfolio;
  /** The solve's time limit. */
  seconds: number;
  searchLonger(): void;
}

export const ResultsContext = createContext<Results | undefined>(undefined);

/** The live portfolio under the what-if in the URL. Only for use inside a `ResultsPage`. */
export const useResults = (): Results => requireContext(use(ResultsContext));
