import { Button } from "@mantine/core";
import { IconMapOff } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link, useRouteError } from "react-router";
import { Page } from "../common/page.js";
import { Empty, Failure } from "../common/states.js";
import { isMissingScript, MissingScriptScreen } from "./upgrade.js";

export function NotFoundScreen(): ReactElement {
  const home = (
    <Button component={Link} to="/" variant="default">
      Go to the start
    </Button>
  );
  return (
    <Page width="narrow" title="Nothing here">
      <Empty icon={IconMapOff} title="This address leads nowhere" action={home}>
        It may be mistyped, or be a screen that your role does not have.
      </Empty>
    </Page>
  );
}

export function ErrorScreen(): ReactElement {
  const error = useRouteError();
  if (isMissingScript(error)) return <MissingScriptScreen />;
  const cause = error instanceof Error ? error.message : "";
  return (
    <Page width="narrow" title="This screen could not be shown">
      <Failure
        error={{ message: `${cause}\nJudgments you have made are kept.`.trim() }}
        retry={() => location.reload()}
      />
    </Page>
  );
}
