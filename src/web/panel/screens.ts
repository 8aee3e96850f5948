import type { ScreenGroup } from "../shell/screen.js";

export const panelScreens: ScreenGroup = { title: "Panel", screens: [] };
