import { IconBriefcase, IconChartDots, IconHistory, IconRubberStamp } from "@tabler/icons-react";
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
      revealsRatings: true,
      load: async () => (await import("./recommendation/portfolio.js")).PortfolioScreen,
    },
    {
      path: "project",
      roles,
      revealsRatings: true,
      load: async () => (await import("./project/project-screen.js")).ProjectScreen,
    },
    {
      path: "analysis",
      roles,
      menu: { label: "Analysis", icon: IconChartDots },
      revealsRatings: true,
      load: async () => (await import("./analysis.js")).AnalysisScreen,
    },
    ...Object.entries({ map: "map", alternatives: "frontier", sensitivity: "scenarios" }).map(([path, tab]) => ({
      path,
      roles,
      load: async () => (await import("./analysis.js")).redirectToTab(tab),
    })),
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
    {
      path: "history",
      roles,
      menu: { label: "History", icon: IconHistory },
      load: async () => (await import("../panel/history.js")).HistoryScreen,
    },
  ],
};
