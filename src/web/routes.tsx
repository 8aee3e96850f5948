import { type ComponentType, lazy, type ReactElement, Suspense } from "react";
import { Navigate, type RouteObject } from "react-router";
import type { Role } from "../client/index.js";
import { useAccess } from "./api/access.js";
import { useOutline } from "./api/session.js";
import { Loading } from "./common/states.js";
import { dashboardScreens } from "./dashboard/screens.js";
import { judgeScreens } from "./judge/screens.js";
import { panelScreens } from "./panel/screens.js";
import { reportScreen } from "./report/screens.js";
import { exportScreen, setupScreens } from "./setup/screens.js";
import { CaseLayout } from "./shell/case-layout.js";
import { ErrorScreen, NotFoundScreen } from "./shell/error-screens.js";
import { Frame } from "./shell/frame.js";
import { Join } from "./shell/join.js";
import { MemberHome } from "./shell/member-home.js";
import type { Screen } from "./shell/screen.js";
import { SignedIn } from "./shell/signed-in.js";
import { Welcome } from "./shell/welcome.js";

const results = { ...dashboardScreens, screens: [...dashboardScreens.screens, exportScreen, reportScreen] };
const groups = [judgeScreens, setupScreens, panelScreens, results];
const FIRST_SCREEN: Record<Role, string> = { expert: "judge", moderator: "overview", viewer: "portfolio" };

const CaseList = lazyScreen(async () => (await import("./setup/cases/case-list.js")).CaseList);
const Explorer = lazyScreen(async () => (await import("./explorer/explorer.js")).Explorer);

/** Loads a screen's code on demand. If an upgrade has removed that file, `ErrorScreen` loads the new version. */
function lazyScreen(load: Screen["load"]): ComponentType {
  return lazy(async () => ({ default: await load() }));
}

function Home(): ReactElement {
  const { caseId } = useAccess().link;
  return caseId === undefined ? withFrame(<CaseList />) : <MemberHome caseId={caseId} />;
}

function FirstScreen(): ReactElement {
  return <Navigate to={FIRST_SCREEN[useOutline().you.role]} replace />;
}

function withFrame(screen: ReactElement): ReactElement {
  return (
    <Frame>
      <Suspense fallback={<Loading />}>{screen}</Suspense>
    </Frame>
  );
}

function routeOf({ path, roles, load }: Screen): RouteObject {
  const Content = lazyScreen(load);
  const Guarded = (): ReactElement => (roles.includes(useOutline().you.role) ? <Content /> : <NotFoundScreen />);
  return { path, Component: Guarded, ErrorBoundary: ErrorScreen };
}

export const routes: RouteObject[] = [
  { path: "/join", Component: Join },
  { path: "/signed-out", element: <Welcome trouble="You have signed out. Open your link again to come back." /> },
  {
    Component: SignedIn,
    errorElement: withFrame(<ErrorScreen />),
    children: [
      { path: "/", Component: Home },
      { path: "/explorer", element: withFrame(<Explorer />) },
      {
        path: "/cases/:caseId",
        element: <CaseLayout groups={groups} />,
        children: [
          { index: true, Component: FirstScreen },
          ...groups.flatMap(({ screens }) => screens.map(routeOf)),
          { path: "*", Component: NotFoundScreen },
        ],
      },
    ],
  },
  { path: "*", element: withFrame(<NotFoundScreen />) },
];
