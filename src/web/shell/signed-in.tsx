import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { Outlet, ScrollRestoration, useParams } from "react-router";
import { BirnamClient } from "../../client/index.js";
import { type Access, AccessContext } from "../api/access.js";
import { isPassing } from "../api/hooks.js";
import { forgetLink, type KnownLink, linkFor } from "../api/links.js";
import { browserStorage, thisTab } from "../api/storage.js";
import { Welcome } from "./welcome.js";

export function SignedIn(): ReactElement {
  const { caseId } = useParams();
  const link = useMemo(() => linkFor(caseId), [caseId]);
  return link === undefined ? <Welcome /> : <WithLink key={link.token} link={link} />;
}

function WithLink({ link }: { link: KnownLink }): ReactElement {
  const [access] = useState(() => accessFor(link));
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

function accessFor(link: KnownLink): Access {
  return {
    link,
    client: new BirnamClient({ url: location.origin, token: link.token, storage: browserStorage("localStorage") }),
    isAdministrator: link.caseId === undefined,
    signOut() {
      forgetLink(link.token);
      thisTab.clear();
      location.assign("/signed-out");
    },
  };
}

// "always": a request made offline should fail and say so, not wait unseen.
function newQueryClient(): QueryClient {
  const retry = (failures: number, error: Error): boolean => failures < 2 && isPassing(error);
  return new QueryClient({
    defaultOptions: {
      queries: { retry, networkMode: "always", refetchOnWindowFocus: false, gcTime: 0 },
      mutations: { networkMode: "always" },
    },
  });
}
