import { useEffect, useMemo } from "react";
import type { ApiResult } from "./hooks.js";
import { useOnline } from "./session.js";
import { tabStorage } from "./storage.js";

interface Copy<Data> {
  about: string;
  data: Data;
}

/**
 * Keeps a query's result in this tab, to stand in until the server answers, as after a reload without it.
 * The copy is used only while `validFor` is what it was when the result came.
 */
export function useOfflineCopy<Data>(key: string, validFor: unknown, result: ApiResult<Data>): ApiResult<Data> {
  const online = useOnline();
  const about = JSON.stringify(validFor);
  const fresh = result.stale ? undefined : result.data;
  const latest = online ? result.data : fresh;
  useEffect(() => {
    if (fresh !== undefined) tabStorage.write(key, { about, data: fresh } satisfies Copy<Data>);
  }, [key, about, fresh]);
  const data = useMemo(() => {
    if (latest !== undefined) return latest;
    const copy = tabStorage.read<Copy<Data>>(key);
    return copy?.about === about ? copy.data : undefined;
  }, [latest, key, about]);
  return { ...result, data, stale: result.stale && online };
}
