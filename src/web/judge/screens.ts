import type { ScreenGroup } from "../shell/screen.js";

export const judgeScreens: ScreenGroup = { title: "Judge", screens: [] };
