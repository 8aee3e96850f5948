import { type ReactElement, useEffect, useState } from "react";
import { useLocation, useNavigate } from "react-router";
import { BirnamClient } from "../../client/index.js";
import { graphql } from "../api/graphql.js";
import { rememberLink } from "../api/links.js";
import { Connecting } from "./connecting.js";
import { Welcome } from "./welcome.js";

const TOKEN = /^[\w-]+$/;

const ME = graphql(`
  query Me {
    me {
      caseId
    }
  }
`);

/** Takes the token out of an invitation link, so that it stays out of the browser's history and of shared URLs. */
export function Join(): ReactElement {
  const token = useLocation().hash.slice(1);
  const navigate = useNavigate();
  const [failed, setFailed] = useState<{ token: string; error: Error }>();

  useEffect(() => {
    if (!TOKEN.test(token)) return;
    new BirnamClient({ url: location.origin, token }).query(ME).then(
      ({ me }) => {
        rememberLink({ token, caseId: me.caseId ?? undefined });
        void navigate("/", { replace: true });
      },
      (error: Error) => setFailed({ token, error }),
    );
  }, [token, navigate]);

  if (!TOKEN.test(token)) return <Welcome trouble="That is not a whole invitation link. Copy all of it." />;
  return <Connecting title="Opening your link" error={failed?.token === token ? failed.error : undefined} />;
}
