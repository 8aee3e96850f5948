import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { notifications } from "@mantine/notifications";
import { keepPreviousData, useMutation, type UseMutationResult, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { BirnamError } from "../../client/index.js";
import { useAccess } from "./access.js";

const RESUBSCRIBE_MS = 3_000;

/** The state of a query or a subscription. Render it with `<Loaded>`. */
export interface ApiResult<Data> {
  data?: Data;
  error?: Error;
  /** `data` is for earlier variables, or from before an error or a lost connection: a new result is coming. */
  stale: boolean;
  retry(): void;
}

/** The server cannot be reached, or is rate limiting. Unlike the client's retries, this leaves out internal errors. */
export const isTemporarilyUnavailable = (error: unknown): boolean =>
  error instanceof BirnamError && ["UNAVAILABLE", "RATE_LIMITED"].includes(error.code);

interface QueryOptions {
  enabled?: boolean;
  /** The query runs again when this changes, such as a case's revision. */
  refetchKey?: unknown;
}

/** A query. Leaving the screen cancels it. */
export function useApiQuery<Data, Variables>(
  operation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true, refetchKey: asOf }: QueryOptions = {},
): ApiResult<Data> {
  const { client } = useAccess();
  const { data, error, isPlaceholderData, refetch } = useQuery({
    queryKey: [operationId(operation), variables, asOf],
    queryFn: ({ signal }) => client.query(operation, variables, { signal }),
    placeholderData: keepPreviousData,
    enabled,
  });
  return { data, error: error ?? undefined, stale: isPlaceholderData, retry: () => void refetch() };
}

const operationIds = new Map<object, number>();

function operationId(operation: object): number | undefined {
  if (!operationIds.has(operation)) operationIds.set(operation, operationIds.size);
  return operationIds.get(operation);
}

interface SubscriptionOptions<Data> extends Pick<QueryOptions, "enabled"> {
  /** For a subscription that sends only what changed. It must be the same function at every render. */
  merge?(earlier: Data, next: Data): Data;
}

/** A subscription's latest result. It resubscribes while the server is temporarily unavailable. */
export function useApiSubscription<Data, Variables>(
  operation: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true, merge }: SubscriptionOptions<Data> = {},
): ApiResult<Data> {
  const { client } = useAccess();
  const variablesJson = JSON.stringify(variables);
  const [attempt, setAttempt] = useState(0);
  const [latest, setLatest] = useState<{ asked?: string; data?: Data; error?: Error; offline?: boolean }>({});

  useEffect(() => {
    if (!enabled) return;
    let isActive = true;
    const onOffline = (): void => setLatest((last) => (isActive && !last.offline ? { ...last, offline: true } : last));
    const results = client.subscribe(operation, JSON.parse(variablesJson) as Variables, { onOffline });
    let retry: ReturnType<typeof setTimeout> | undefined;
    const listen = async (): Promise<void> => {
      let data: Data | undefined;
      for await (const next of results) {
        data = merge && data !== undefined ? merge(data, next) : next;
        if (isActive) setLatest({ asked: variablesJson, data });
      }
    };
    listen().catch((error: Error) => {
      if (!isActive) return;
      setLatest(({ data }) => ({ asked: variablesJson, data, error }));
      if (isTemporarilyUnavailable(error)) retry = setTimeout(() => setAttempt((count) => count + 1), RESUBSCRIBE_MS);
    });
    return () => {
      isActive = false;
      clearTimeout(retry);
      void results.return?.();
    };
  }, [client, operation, variablesJson, enabled, merge, attempt]);

  const error = latest.asked === variablesJson ? latest.error : undefined;
  const stale =
    latest.data !== undefined && (latest.asked !== variablesJson || error !== undefined || latest.offline === true);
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
