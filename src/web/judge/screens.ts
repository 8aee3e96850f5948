import { IconListCheck } from "@tabler/icons-react";
import type { ScreenGroup } from "../shell/screen.js";

export const judgeScreens: ScreenGroup = {
  title: "Judge",
  screens: [
    // All of it comes in one download, so that every part works offline.
    {
      path: "judge",
      roles: ["expert"],
      menu: { label: "Your questions", icon: IconListCheck },
      fullScreen: true,
      load: async () => (await import("./expert-screen.js")).ExpertScreen,
    },
    {
      path: "preview",
      roles: ["moderator"],
      fullScreen: true,
      load: async () => (await import("../panel/rounds/preview.js")).PreviewScreen,
    },
  ],
};
