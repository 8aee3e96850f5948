export { type ExportedFile, exportCase, exportDecision, type ExportRequest } from "./export.js";
export { type FeedRequest, writeFeed } from "./exports/feed.js";
export type { ExportFormat, FeedFormat, FeedTable, TableName } from "./exports/formats.js";
export { importAsNewCase, importIntoCase } from "./import.js";
export type { ColumnRole } from "./project-columns.js";
export type {
  BlankPolicy,
  ColumnChoice,
  CombineMode,
  Direction,
  ImportOptions,
  NewConcernKind,
  ScaledReading,
} from "./lists/options.js";
export type { Change, ColumnPreview, ImportPreview, LeftOutKind, RepeatedRows } from "./lists/preview.js";
export type { DecimalMark } from "./tables/numbers.js";
export { type CaseFilePreview, previewCaseFile } from "./case-file-preview.js";
export type { Discussion, NamedExpert, Proceedings, ReportedRound } from "./report/proceedings.js";
export type { ReportSection } from "./report/sections.js";
