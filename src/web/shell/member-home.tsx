import type { ReactElement } from "react";
import { Navigate } from "react-router";
import { useAccess } from "../api/access.js";
import { graphql } from "../api/graphql.js";
import { useApiQuery } from "../api/hooks.js";
import { rememberCycle } from "../api/links.js";
import { Connecting } from "./connecting.js";

const OWN_CASES = graphql(`
  query OwnCases {
    cases(first: 500) {
      items {
        id
      }
    }
  }
`);

/** A member's link leads to the latest cycle that it opens. If that cannot be found out, their own case says why. */
export function MemberHome({ caseId }: { caseId: string }): ReactElement {
  const { link } = useAccess();
  const { data, error } = useApiQuery(OWN_CASES, {});
  if (data === undefined && error === undefined) return <Connecting title="Opening the case" />;
  const latest = data?.cases.items.at(-1)?.id ?? caseId;
  // Before navigating, since the next screen looks for a link that opens its case.
  rememberCycle(link, latest);
  return <Navigate to={`/cases/${latest}`} replace />;
}
