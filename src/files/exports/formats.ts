export const EXPORT_FORMATS = ["xlsx", "csv", "lp", "template", "template-csv", "report"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The sheets of the workbook, in order. Each can also be a CSV file. Only a case with rated concerns has the last. */
export const TABLES = [
  "projects",
  "scores",
  "weights",
  "matrices",
  "scales",
  "portfolio",
  "scenarios",
  "summary",
  "ratings",
] as const;
export type TableName = (typeof TABLES)[number];

/** The tables that a dashboard can load from an address. */
export const FEED_TABLES = ["portfolio", "projects", "scores", "plan", "summary"] as const;
export type FeedTable = (typeof FEED_TABLES)[number];
export type FeedFormat = "csv" | "json";
