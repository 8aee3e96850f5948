import { Box, NavLink, Text } from "@mantine/core";
import { type ReactElement, Suspense, useEffect, useState } from "react";
import { Link, Outlet, useLocation, useParams } from "react-router";
import type { Session } from "../../client/index.js";
import { useAccess } from "../api/access.js";
import { isPassing } from "../api/hooks.js";
import { SessionContext, useOutline, useSessionValue } from "../api/session.js";
import { Page } from "../common/page.js";
import { Failure, Loading } from "../common/states.js";
import { UnsavedContext } from "../common/unsaved.js";
import { Frame } from "./frame.js";
import { SaveStatus } from "./save-status.js";
import type { ScreenGroup } from "./screen.js";
import { Welcome } from "./welcome.js";

/** Connects to the case in the address, and frames its screens. */
export function CaseLayout({ groups }: { groups: ScreenGroup[] }): ReactElement {
  const { caseId } = useParams();
  const { client } = useAccess();
  const [joined, setJoined] = useState<{ caseId?: string; session?: Session; error?: Error }>({});

  useEffect(() => {
    const joining = client.join(caseId);
    joining.then(
      (session) => setJoined({ caseId, session }),
      (error: Error) => setJoined({ caseId, error }),
    );
    const reconnect = (): void => void joining.then((session) => session.reconnect());
    const listeners = new AbortController();
    for (const event of ["online", "offline"]) addEventListener(event, reconnect, { signal: listeners.signal });
    return () => {
      listeners.abort();
      joining.then((session) => session.close()).catch(() => {});
    };
  }, [client, caseId]);

  const { session, error } = joined.caseId === caseId ? joined : {};
  if (error !== undefined && !isPassing(error)) return <Welcome trouble={error.message} />;
  if (session === undefined) {
    return (
      <Frame>
        <Page width="narrow" title="Opening the case">
          {error ? <Failure error={error} retry={() => location.reload()} /> : <Loading />}
        </Page>
      </Frame>
    );
  }
  return (
    <SessionContext value={session}>
      <CaseFrame groups={groups} />
    </SessionContext>
  );
}

function CaseFrame({ groups }: { groups: ScreenGroup[] }): ReactElement {
  const { name, you } = useOutline();
  const ending = useSessionValue("status", ({ status, trouble }) =>
    status === "ended" ? trouble?.message : undefined,
  );
  const [unsaved, setUnsaved] = useState<string>();
  if (ending !== undefined) return <Welcome trouble={ending} />;
  return (
    <Frame
      title={name}
      person={you}
      status={<SaveStatus unsaved={unsaved} />}
      menu={(close) => <CaseMenu groups={groups} onPick={close} />}
    >
      <UnsavedContext value={setUnsaved}>
        <Suspense fallback={<Loading />}>
          <Outlet />
        </Suspense>
      </UnsavedContext>
    </Frame>
  );
}

function CaseMenu({ groups, onPick }: { groups: ScreenGroup[]; onPick(): void }): ReactElement[] {
  const { caseId, you } = useOutline();
  const { pathname, search } = useLocation();
  const current = pathname.split("/")[3];
  return groups.flatMap(({ title, screens }) => {
    // Screens of one group share what is in the address, such as a what-if.
    const shared = screens.some(({ path }) => path === current) ? whatIfPart(search) : "";
    const links = screens.flatMap(({ path, roles, menu }) =>
      menu === undefined || !roles.includes(you.role) ? (
        []
      ) : (
        <NavLink
          key={path}
          component={Link}
          to={`/cases/${caseId}/${path}${shared}`}
          label={menu.label}
          leftSection={<menu.icon size={18} stroke={1.6} aria-hidden />}
          active={path === current}
          aria-current={path === current ? "page" : undefined}
          onClick={onPick}
          py={5}
          bdrs="md"
        />
      ),
    );
    return links.length === 0 ? (
      []
    ) : (
      <Box key={title} mb="xs">
        <Text size="xs" fw={600} c="dimmed" px="sm" py={4}>
          {title}
        </Text>
        {links}
      </Box>
    );
  });
}

function whatIfPart(search: string): string {
  const whatIf = new URLSearchParams(search).get("whatIf");
  return whatIf === null ? "" : `?${new URLSearchParams({ whatIf })}`;
}
