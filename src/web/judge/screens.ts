import { IconListCheck } from "@tabler/icons-react";
import { createElement } from "react";
import { Navigate } from "react-router";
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
    // Release 1.0.0 had a page for each topic, which an expert may have bookmarked or left open.
    {
      path: "judge/:matrix",
      roles: ["expert"],
      load: async () => () => createElement(Navigate, { to: "../judge", replace: true }),
    },
    {
      path: "preview",
      roles: ["moderator"],
      fullScreen: true,
      load: async () => (await import("../panel/rounds/preview.js")).PreviewScreen,
    },
  ],
};
