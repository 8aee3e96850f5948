/** The sections of the report, in order. The summary is always there, since it holds the warnings and any override. */
export const REPORT_SECTIONS = ["summary", "panel", "rounds", "method", "reasons", "dissent", "appendix"] as const;
export type ReportSection = (typeof REPORT_SECTIONS)[number];
