import { IconArrowsSplit2, IconBriefcase, IconRubberStamp, IconScale, IconTopologyStar3 } from "@tabler/icons-react";
import type { Role } from "../../client/index.js";
import type { ScreenGroup } from "../shell/screen.js";

const roles: Role[] = ["moderator", "expert", "viewer"];

export const dashboardScreens: ScreenGroup = {
  title: "Results",
  screens: [
    {
      path: "portfolio",
      roles,
      menu: { label: "Portfolio", icon: IconBriefcase },
      load: async () => (await import("./recommendation/portfolio.js")).PortfolioScreen,
    },
    {
      path: "map",
      roles,
      menu: { label: "Project map", icon: IconTopologyStar3 },
      load: async () => (await import("./map/map.js")).MapScreen,
    },
    {
      path: "alternatives",
      roles,
      menu: { label: "Alternatives", icon: IconArrowsSplit2 },
      load: async () => (await import("./analyses/alternatives.js")).AlternativesScreen,
    },
    {
      path: "sensitivity",
      roles,
      menu: { label: "Sensitivity", icon: IconScale },
      load: async () => (await import("./analyses/sensitivity.js")).SensitivityScreen,
    },
    {
      path: "decisions",
      roles,
      menu: { label: "Decisions", icon: IconRubberStamp },
      load: async () => (await import("./decisions/list.js")).DecisionsScreen,
    },
    {
      path: "decisions/:decision",
      roles,
      load: async () => (await import("./decisions/decision.js")).DecisionScreen,
    },
  ],
};
