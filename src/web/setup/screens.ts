import type { ScreenGroup } from "../shell/screen.js";

export const setupScreens: ScreenGroup = { title: "Case", screens: [] };
