import type { ReactElement } from "react";
import { isTemporarilyUnavailable } from "../api/hooks.js";
import { Page } from "../common/page.js";
import { Failure, Loading } from "../common/states.js";
import { Frame } from "./frame.js";
import { Welcome } from "./welcome.js";

/** Shown while the server checks a link or opens a case, and if that fails. */
export function Connecting({ title, error }: { title: string; error?: Error }): ReactElement {
  if (error !== undefined && !isTemporarilyUnavailable(error)) return <Welcome trouble={error.message} />;
  return (
    <Frame>
      <Page width="narrow" title={title}>
        {error ? <Failure error={error} retry={() => location.reload()} /> : <Loading />}
      </Page>
    </Frame>
  );
}
