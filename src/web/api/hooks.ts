import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { notifications } from "@mantine/notifications";
import { keepPreviousData, useMutation, type UseMutationResult, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { BirnamError } from "../../client/index.js";
import { useAccess } from "./access.js";

const RESUBSCRIBE_MS = 3_000;

/** An answer on its way. Show it with `<Loaded>`. */
export interface Answer<Data> {
  data?: Data;
  error?: Error;
  /** `data` is for earlier variables, or from before an error or a lost connection: a new answer is coming. */
  stale: boolean;
  retry(): void;
}

export const isPassing = (error: unknown): boolean =>
  error instanceof BirnamError && ["UNAVAILABLE", "RATE_LIMITED"].includes(error.code);

interface AskOptions {
  enabled?: boolean;
  /** Asks again when this changes, such as a case's revision. */
  asOf?: unknown;
}

/** A query. Leaving the screen cancels it. */
export function useApiQuery<Data, Variables>(
  operation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true, asOf }: AskOptions = {},
): Answer<Data> {
  const { client } = useAccess();
  const { data, error, isPlaceholderData, refetch } = useQuery({
    queryKey: [idOf(operation), variables, asOf],
    queryFn: ({ signal }) => client.query(operation, variables, { signal }),
    placeholderData: keepPreviousData,
    enabled,
  });
  return { data, error: error ?? undefined, stale: isPlaceholderData, retry: () => void refetch() };
}

const operationIds = new Map<object, number>();

function idOf(operation: object): number | undefined {
  if (!operationIds.has(operation)) operationIds.set(operation, operationIds.size);
  return operationIds.get(operation);
}

/** A subscription's latest answer. It subscribes again after a failure that may pass. */
export function useApiSubscription<Data, Variables>(
  operation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true }: Pick<AskOptions, "enabled"> = {},
): Answer<Data> {
  const { client } = useAccess();
  const asked = JSON.stringify(variables);
  const [attempt, setAttempt] = useState(0);
  const [latest, setLatest] = useState<{ asked?: string; data?: Data; error?: Error; offline?: boolean }>({});

  useEffect(() => {
    if (!enabled) return;
    let current = true;
    const onOffline = (): void => setLatest((last) => (current && !last.offline ? { ...last, offline: true } : last));
    const answers = client.subscribe(operation, JSON.parse(asked) as Variables, { onOffline });
    let retry: ReturnType<typeof setTimeout> | undefined;
    const listen = async (): Promise<void> => {
      for await (const data of answers) if (current) setLatest({ asked, data });
    };
    listen().catch((error: Error) => {
      if (!current) return;
      setLatest(({ data }) => ({ asked, data, error }));
      if (isPassing(error)) retry = setTimeout(() => setAttempt((count) => count + 1), RESUBSCRIBE_MS);
    });
    return () => {
      current = false;
      clearTimeout(retry);
      void answers.return?.();
    };
  }, [client, operation, asked, enabled, attempt]);

  const error = latest.asked === asked ? latest.error : undefined;
  const stale = latest.data !== undefined && (latest.asked !== asked || error !== undefined || latest.offline === true);
  return { data: latest.data, error, stale, retry: () => setAttempt((count) => count + 1) };
}

export function notifyFailure(error: Error): void {
  const styles = { description: { whiteSpace: "pre-line" } } as const;
  notifications.show({ color: "red", title: "That did not work", message: error.message, autoClose: 12_000, styles });
}

/** A mutation. A failure is shown as a notification, unless the screen shows it itself. */
export function useApiMutation<Data, Variables>(
  operation: TypedDocumentNode<Data, Variables>,
  { ownErrors = false }: { ownErrors?: boolean } = {},
): UseMutationResult<Data, Error, Variables> {
  const { client } = useAccess();
  return useMutation({
    mutationFn: (variables: Variables) => client.query(operation, variables),
    onError: ownErrors ? undefined : notifyFailure,
  });
}
