import type { CaseList } from "./types.js";

/** What people read for each of a case's lists. The API and the case file keep their own names. */
export const LIST_NOUNS: Record<CaseList, [singular: string, plural: string]> = {
  resources: ["resource", "resources"],
  areas: ["group of criteria", "groups of criteria"],
  concerns: ["criterion", "criteria"],
  projects: ["project", "projects"],
  interactions: ["interaction", "interactions"],
  rules: ["rule", "rules"],
};
