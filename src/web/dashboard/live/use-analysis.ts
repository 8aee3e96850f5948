import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { useEffect, useState } from "react";
import { useAccess } from "../../api/access.js";
import { useOutline } from "../../api/session.js";
import { isOvertaken, type Stamp, useNow } from "./facts.js";
import { LONGER_SECONDS, USUAL_SECONDS } from "./operations.js";

export interface Progress {
  stage: string;
  done: number;
  total: number;
}

interface Updates<Result> {
  update: { progress: Progress | null; result: Result | null; failure: { message: string } | null };
}

interface AnalysisOptions {
  /** Runs again by itself when the case changes. For quick ones only. */
  follow?: boolean;
  /** It reads the experts' answers in agreed matrices too. */
  wholePanel?: boolean;
}

export interface Analysis<Result> {
  /** Set while it runs. */
  progress?: Progress;
  /** Always for the question as it is now asked, though perhaps for an earlier state of the case. */
  result?: Result;
  /** The case has changed since the result was computed. */
  overtaken: boolean;
  error?: { message: string };
  cancelled: boolean;
  cancel(): void;
  runAgain(): void;
  /** Left out once it has had the longer time. */
  runLonger?(): void;
}

const STARTING: Progress = { stage: "Starting", done: 0, total: 1 };

/** Runs a long analysis with progress. Leaving the screen, or asking something else, cancels it. */
export function useAnalysis<Result extends Stamp, Variables>(
  operation: TypedDocumentNode<Updates<Result>, Variables>,
  variables: NoInfer<Omit<Variables, "caseId" | "seconds">>,
  { follow = false, wholePanel = false }: AnalysisOptions = {},
): Analysis<Result> {
  const { client } = useAccess();
  const { caseId } = useOutline();
  const now = useNow();

  const [attempt, setAttempt] = useState(0);
  const [seconds, setSeconds] = useState(USUAL_SECONDS);
  const asked = JSON.stringify({ ...variables, caseId });
  const run = JSON.stringify([asked, attempt, seconds]);
  const [state, setState] = useState<{ run: string; progress?: Progress; error?: { message: string } }>();
  const [found, setFound] = useState<{ asked: string; result: Result }>();
  const [cancelledRun, setCancelledRun] = useState<string>();
  const cancelled = cancelledRun === run;

  useEffect(() => {
    if (cancelled) return;
    const updates = client.subscribe(operation, { ...(JSON.parse(asked) as Variables), seconds });
    let current = true;
    const listen = async (): Promise<void> => {
      for await (const { update } of updates) {
        if (!current) return;
        setState({ run, progress: update.progress ?? undefined, error: update.failure ?? undefined });
        if (update.result !== null) setFound({ asked, result: update.result });
      }
    };
    listen().catch((error: Error) => current && setState({ run, error }));
    return () => {
      current = false;
      setState(undefined);
      void updates.return?.();
    };
  }, [client, operation, asked, seconds, run, cancelled]);

  const { progress, error } = cancelled ? {} : state?.run === run ? state : { progress: STARTING, error: undefined };
  const result = found?.asked === asked && error === undefined ? found.result : undefined;
  const overtaken = result !== undefined && isOvertaken(result, now, { wholePanel });
  const runAgain = (): void => setAttempt(attempt + 1);
  // A run is left to finish first, since cancelling one costs the server its thread.
  if (follow && overtaken && progress === undefined && !cancelled) runAgain();
  return {
    progress,
    result,
    overtaken,
    error,
    cancelled,
    cancel: () => setCancelledRun(run),
    runAgain,
    runLonger: seconds < LONGER_SECONDS ? () => setSeconds(LONGER_SECONDS) : undefined,
  };
}
