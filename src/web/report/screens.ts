import type { Screen } from "../shell/screen.js";

/** Reached from the results, a decision and the export screen, so it has no menu entry. */
export const reportScreen: Screen = {
  path: "report",
  roles: ["moderator", "expert", "viewer"],
  revealsRatings: true,
  load: async () => (await import("./preview.js")).ReportPreview,
};
