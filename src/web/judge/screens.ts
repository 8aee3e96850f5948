import { IconListCheck } from "@tabler/icons-react";
import type { ScreenGroup } from "../shell/screen.js";

// Both screens come in one download, so that going from one to the other works offline.
const pages = (): Promise<typeof import("./pages.js")> => import("./pages.js");

export const judgeScreens: ScreenGroup = {
  title: "Judge",
  screens: [
    {
      path: "judge",
      roles: ["expert"],
      menu: { label: "Your questions", icon: IconListCheck },
      load: async () => (await pages()).TaskList,
    },
    { path: "judge/:matrix", roles: ["expert"], load: async () => (await pages()).MatrixScreen },
  ],
};
