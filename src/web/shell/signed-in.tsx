import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { Outlet, ScrollRestoration, useParams } from "react-router";
import { BirnamClient } from "../../client/index.js";
import { type Access, AccessContext } from "../api/access.js";
import { isTemporarilyUnavailable } from "../api/hooks.js";
import { forgetLink, type KnownLink, resolveLink } from "../api/links.js";
import { browserStorage, tabStorage } from "../api/storage.js";
import { Welcome } from "./welcome.js";

const MAX_QUERY_RETRIES = 2;

export function SignedIn(): ReactElement {
  const { caseId } = useParams();
  const link = useMemo(() => resolveLink(caseId), [caseId]);
  return link === undefined ? <Welcome /> : <WithLink key={link.token} link={link} />;
}

function WithLink({ link }: { link: KnownLink }): ReactElement {
  const [access] = useState(() => createAccess(link));
  const [queries] = useState(newQueryClient);
  useEffect(() => () => void access.client.close(), [access]);
  return (
    <AccessContext value={access}>
      <QueryClientProvider client={queries}>
        <Outlet />
        <ScrollRestoration getKey={({ pathname }) => pathname} />
      </QueryClientProvider>
    </AccessContext>
  );
}

function createAccess(link: KnownLink): Access {
  return {
    link,
    client: new BirnamClient({ url: location.origin, token: link.token, storage: browserStorage("localStorage") }),
    isAdministrator: link.caseId === undefined,
    signOut() {
      forgetLink(link.token);
      tabStorage.clear();
      location.assign("/signed-out");
    },
  };
}

// With networkMode "always", a request made offline fails with an error instead of waiting silently.
function newQueryClient(): QueryClient {
  const retry = (failures: number, error: Error): boolean =>
    failures < MAX_QUERY_RETRIES && isTemporarilyUnavailable(error);
  return new QueryClient({
    defaultOptions: {
      queries: { retry, networkMode: "always", refetchOnWindowFocus: false, gcTime: 0 },
      mutations: { networkMode: "always" },
    },
  });
}
