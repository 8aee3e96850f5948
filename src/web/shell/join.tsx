import { type ReactElement, useEffect, useState } from "react";
import { useLocation, useNavigate } from "react-router";
import { BirnamClient } from "../../client/index.js";
import { graphql } from "../api/graphql.js";
import { isPassing } from "../api/hooks.js";
import { rememberLink } from "../api/links.js";
import { Page } from "../common/page.js";
import { Failure, Loading } from "../common/states.js";
import { Frame } from "./frame.js";
import { Welcome } from "./welcome.js";

const ME = graphql(`
  query Me {
    me {
      caseId
    }
  }
`);

/** Takes the token out of an invitation link, so that it stays out of the history and of shared addresses. */
export function Join(): ReactElement {
  const token = useLocation().hash.slice(1);
  const navigate = useNavigate();
  const [failed, setFailed] = useState<{ token: string; error: Error }>();

  useEffect(() => {
    if (!/^[\w-]+$/.test(token)) return;
    new BirnamClient({ url: location.origin, token }).query(ME).then(
      ({ me }) => {
        rememberLink({ token, caseId: me.caseId ?? undefined });
        void navigate("/", { replace: true });
      },
      (error: Error) => setFailed({ token, error }),
    );
  }, [token, navigate]);

  if (!/^[\w-]+$/.test(token)) return <Welcome trouble="That is not a whole invitation link. Copy all of it." />;
  const error = failed?.token === token ? failed.error : undefined;
  if (error !== undefined && !isPassing(error)) return <Welcome trouble={error.message} />;
  return (
    <Frame>
      <Page width="narrow" title="Opening your link">
        {error ? <Failure error={error} retry={() => location.reload()} /> : <Loading />}
      </Page>
    </Frame>
  );
}
