import type { ReactElement } from "react";
import { isPassing } from "../api/hooks.js";
import { Page } from "../common/page.js";
import { Failure, Loading } from "../common/states.js";
import { Frame } from "./frame.js";
import { Welcome } from "./welcome.js";

/** The wait for the server to let someone in, or why it has not. */
export function Opening({ title, error }: { title: string; error?: Error }): ReactElement {
  if (error !== undefined && !isPassing(error)) return <Welcome trouble={error.message} />;
  return (
    <Frame>
      <Page width="narrow" title={title}>
        {error ? <Failure error={error} retry={() => location.reload()} /> : <Loading />}
      </Page>
    </Frame>
  );
}
