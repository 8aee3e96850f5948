import { createContext, use, useState } from "react";
import type { WhatIf } from "../../../model/index.js";
import { useLive } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { OFFLINE, provided, useFacts, useNow } from "./facts.js";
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
  const { data, error, stale: asking, retry } = useLive(PORTFOLIO, { caseId, whatIf, seconds }, { enabled });
  // A failure has no fingerprint, so it takes the case's when it arrives.
  const [failed, setFailed] = useState<{ failure: Unsolvable; fingerprint: string }>();
  if (error !== undefined || data === undefined || !enabled) return { error, retry };
  const { revision, result, failure } = data.portfolio;
  if (failure !== null && failed?.failure !== failure && now.revision >= revision) {
    setFailed({ failure, fingerprint: now.fingerprint });
  }
  const overtaken = now.revision > revision && now.fingerprint !== (result ?? failed)?.fingerprint;
  const behind = asking || overtaken || facts.version !== now.version;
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
