import { IconChecklist, IconCoins, IconDownload, IconGavel, IconSitemap, IconTable } from "@tabler/icons-react";
import type { Screen, ScreenGroup } from "../shell/screen.js";

export const setupScreens: ScreenGroup = {
  title: "Case",
  screens: [
    {
      path: "overview",
      roles: ["moderator"],
      menu: { label: "Overview", icon: IconChecklist },
      load: async () => (await import("./overview/overview.js")).Overview,
    },
    {
      path: "value-tree",
      roles: ["moderator"],
      menu: { label: "Criteria", icon: IconSitemap },
      load: async () => (await import("./tree/value-tree.js")).ValueTree,
    },
    {
      path: "budgets",
      roles: ["moderator"],
      menu: { label: "Budgets", icon: IconCoins },
      load: async () => (await import("./budgets/budgets.js")).Budgets,
    },
    {
      path: "projects",
      roles: ["moderator"],
      menu: { label: "Projects", icon: IconTable },
      load: async () => (await import("./projects/projects.js")).Projects,
    },
    {
      path: "next-cycle",
      roles: ["moderator"],
      load: async () => (await import("./cycles/next-cycle.js")).NextCycle,
    },
    {
      path: "import",
      roles: ["moderator"],
      load: async () => (await import("./files/import-projects.js")).ImportProjects,
    },
    {
      path: "rules",
      roles: ["moderator"],
      menu: { label: "Rules and interactions", icon: IconGavel },
      load: async () => (await import("./rules/rules.js")).Rules,
    },
  ],
};

/** Listed with the results, which is where a viewer looks for it. */
export const exportScreen: Screen = {
  path: "export",
  roles: ["moderator", "viewer"],
  menu: { label: "Export", icon: IconDownload },
  load: async () => (await import("./files/export.js")).Export,
};
