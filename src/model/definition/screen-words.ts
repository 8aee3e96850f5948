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

/** The fields whose names in the API are not what people read. */
export const FIELD_WORDS: Record<string, string> = {
  area: "group",
  parent: "group",
  upper: "good result",
  lower: "neutral result",
  referenceType: "common type",
  baseline: "result without the project",
  screening: "limits",
  ongoing: "under way",
  budgetByPeriod: "budget by period",
  carryOver: "carry-over",
  phasing: "spend by period",
};
