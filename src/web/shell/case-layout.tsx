import { type ReactElement, Suspense, useEffect, useState } from "react";
import { Outlet, useLocation, useParams } from "react-router";
import type { Session } from "../../client/index.js";
import { useAccess } from "../api/access.js";
import { SessionContext, useOutline, useSessionValue } from "../api/session.js";
import { Loading } from "../common/states.js";
import { describeUnsent, UnsavedContext } from "../common/unsaved.js";
import { CaseMenu } from "./case-menu.js";
import { Frame } from "./frame.js";
import { UnsentChangesGuard } from "./unsent-changes-guard.js";
import { Connecting } from "./connecting.js";
import { SaveStatus } from "./save-status.js";
import type { ScreenGroup } from "./screen.js";
import { useUpgradeNotice } from "./upgrade.js";
import { Welcome } from "./welcome.js";
import { isWithheld, WithheldScreen } from "./withheld.js";

interface LayoutProps {
  groups: ScreenGroup[];
}

/** Connects to the case in the URL, and puts the header and menu around its screens. */
export function CaseLayout({ groups }: LayoutProps): ReactElement {
  const { caseId } = useParams();
  return <JoinedCase key={caseId} caseId={caseId} groups={groups} />;
}

function JoinedCase({ caseId, groups }: LayoutProps & { caseId?: string }): ReactElement {
  const { client } = useAccess();
  const [session, setSession] = useState<Session>();
  const [error, setError] = useState<Error>();

  useEffect(() => {
    const joining = client.join(caseId);
    joining.then(setSession, setError);
    return () => void joining.then((joined) => joined.close()).catch(() => {});
  }, [client, caseId]);

  useEffect(() => {
    const listening = new AbortController();
    for (const event of ["online", "offline"])
      addEventListener(event, () => session?.reconnect(), { signal: listening.signal });
    return () => listening.abort();
  }, [session]);

  if (session === undefined) return <Connecting title="Opening the case" error={error} />;
  return (
    <SessionContext value={session}>
      <UnsentChangesGuard />
      <CaseFrame groups={groups} />
    </SessionContext>
  );
}

function describeSessionEnd(session: Session): string | undefined {
  const { status, trouble, unsent, durable } = session;
  if (status !== "ended") return undefined;
  if (unsent === 0) return trouble?.message;
  const remedy = durable ? " Open a new link of yours in this browser to deliver what is left." : "";
  return `${trouble?.message} ${describeUnsent(session)}${remedy}`;
}

function CaseFrame({ groups }: LayoutProps): ReactElement {
  const outline = useOutline();
  const endMessage = useSessionValue("status", describeSessionEnd);
  useUpgradeNotice();
  const [unsaved, setUnsaved] = useState<string>();
  const path = useLocation().pathname.split("/")[3];
  const screen = groups.flatMap(({ screens }) => screens).find((each) => each.path === path);
  if (endMessage !== undefined) return <Welcome trouble={endMessage} />;
  return (
    <Frame
      title={outline.name}
      person={outline.you}
      fullScreen={screen?.fullScreen}
      status={<SaveStatus unsaved={unsaved} />}
      menu={(close) => <CaseMenu groups={groups} onPick={close} />}
    >
      <UnsavedContext value={setUnsaved}>
        <Suspense fallback={<Loading />}>
          {screen && isWithheld(screen, outline) ? <WithheldScreen /> : <Outlet />}
        </Suspense>
      </UnsavedContext>
    </Frame>
  );
}
