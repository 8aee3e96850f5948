import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { useEffect, useState } from "react";
import { useAccess } from "../../api/access.js";
import { useOutline } from "../../api/session.js";
import { isOutdated, type RevisionStamp, useCaseRevision } from "./case-lookup.js";
import { LONGER_SECONDS, DEFAULT_SECONDS } from "./operations.js";

export interface AnalysisProgress {
  stage: string;
  done: number;
  total: number;
}

interface Updates<Result> {
  update: { progress: AnalysisProgress | null; result: Result | null; failure: { message: string } | null };
}

interface AnalysisOptions {
  /** Use it for quick analyses only. */
  rerunOnChange?: boolean;
  /** The analysis also reads experts' answers on matrices that are agreed, so a change to those outdates it. */
  wholePanel?: boolean;
  /** The time limit, until more is asked for. */
  seconds?: number;
  /** It runs again when this changes. */
  rerunKey?: unknown;
  enabled?: boolean;
}

export interface Analysis<Result> {
  /** Set while it runs. */
  progress?: AnalysisProgress;
  /** Always for the current variables, though perhaps for an earlier revision of the case. */
  result?: Result;
  /** The case has changed since the result was computed. */
  outdated: boolean;
  error?: { message: string };
  cancelled: boolean;
  cancel(): void;
  runAgain(): void;
  /** Undefined once the analysis has the longer time limit. */
  runLonger?(): void;
}

const STARTING: AnalysisProgress = { stage: "Starting", done: 0, total: 1 };

/** Runs a long analysis as a subscription, with progress. Unmounting, or changing the variables, cancels it. */
export function useAnalysis<Result extends RevisionStamp, Variables>(
  operation: TypedDocumentNode<Updates<Result>, Variables>,
  variables: NoInfer<Omit<Variables, "caseId" | "seconds">>,
  {
    rerunOnChange = false,
    wholePanel = false,
    seconds: firstSeconds = DEFAULT_SECONDS,
    rerunKey,
    enabled = true,
  }: AnalysisOptions = {},
): Analysis<Result> {
  const { client } = useAccess();
  const { caseId } = useOutline();
  const latest = useCaseRevision();

  const [attempt, setAttempt] = useState(0);
  const [seconds, setSeconds] = useState(firstSeconds);
  const request = JSON.stringify({ ...variables, caseId });
  const runKey = JSON.stringify([request, attempt, seconds, rerunKey]);
  const [state, setState] = useState<{ runKey: string; progress?: AnalysisProgress; error?: { message: string } }>();
  const [found, setFound] = useState<{ request: string; result: Result }>();
  const [cancelledRun, setCancelledRun] = useState<string>();
  const cancelled = cancelledRun === runKey;

  useEffect(() => {
    if (cancelled || !enabled) return;
    const updates = client.subscribe(operation, { ...(JSON.parse(request) as Variables), seconds });
    let subscribed = true;
    const listen = async (): Promise<void> => {
      for await (const { update } of updates) {
        if (!subscribed) return;
        setState({ runKey, progress: update.progress ?? undefined, error: update.failure ?? undefined });
        if (update.result !== null) setFound({ request, result: update.result });
      }
    };
    listen().catch((error: Error) => subscribed && setState({ runKey, error }));
    return () => {
      subscribed = false;
      setState(undefined);
      void updates.return?.();
    };
  }, [client, operation, request, seconds, runKey, cancelled, enabled]);

  const { progress, error } = cancelled
    ? {}
    : state?.runKey === runKey
      ? state
      : { progress: STARTING, error: undefined };
  const result = found?.request === request && error === undefined ? found.result : undefined;
  const outdated = result !== undefined && isOutdated(result, latest, { wholePanel });
  const runAgain = (): void => setAttempt(attempt + 1);
  // Wait for a run in progress to finish, since cancelling it costs the server its worker thread.
  if (rerunOnChange && outdated && progress === undefined && !cancelled) runAgain();
  return {
    progress,
    result,
    outdated,
    error,
    cancelled,
    cancel: () => setCancelledRun(runKey),
    runAgain,
    runLonger: seconds < LONGER_SECONDS ? () => setSeconds(LONGER_SECONDS) : undefined,
  };
}
