import { createContext, use } from "react";
import type { WhatIf } from "../../../model/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { isOvertaken, OFFLINE, provided, useFacts, useNow } from "./facts.js";
import { type Portfolio, PORTFOLIO, type Unsolvable } from "./operations.js";

export interface LivePortfolio {
  portfolio?: Portfolio;
  failure?: Unsolvable;
  error?: Error;
  /** Why the answer cannot be relied on just now. */
  stale?: string;
  retry(): void;
}

export function useLivePortfolio(whatIf: WhatIf, seconds: number, enabled = true): LivePortfolio {
  const { caseId } = useOutline();
  const [now, facts] = [useNow(), useFacts()];
  const { data, error, stale: asking, retry } = useApiSubscription(PORTFOLIO, { caseId, whatIf, seconds }, { enabled });
  if (error !== undefined || data === undefined || !enabled) return { error, retry };
  const { result, failure } = data.portfolio;
  const behind = asking || isOvertaken(data.portfolio, now) || facts.version !== now.version;
  const stale = !now.connected ? OFFLINE : behind ? "Out of date: recalculating…" : undefined;
  return { portfolio: result ?? undefined, failure: failure ?? undefined, stale, retry };
}

export interface Results extends LivePortfolio {
  whatIf: WhatIf;
  setWhatIf(whatIf: WhatIf): void;
  /** The case with no what-if. */
  standing: LivePortfolio;
  /** The time that the portfolio was given. */
  seconds: number;
  searchLonger(): void;
}

export const ResultsContext = createContext<Results | undefined>(undefined);

/** The portfolio under the what-if in the address. */
export const useResults = (): Results => provided(use(ResultsContext));
