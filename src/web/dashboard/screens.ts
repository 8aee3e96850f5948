import type { ScreenGroup } from "../shell/screen.js";

export const dashboardScreens: ScreenGroup = { title: "Results", screens: [] };
