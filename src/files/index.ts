export { type ExportedFile, exportCase, exportDecision, type ExportRequest } from "./export.js";
export type { ExportFormat, TableName } from "./exports/formats.js";
export { importAsNewCase, importIntoCase } from "./import.js";
export type { ColumnRole } from "./project-columns.js";
export type { BlankPolicy, ColumnChoice, Direction, ImportOptions, NewConcernKind } from "./lists/options.js";
export type { Change, ImportPreview, LeftOutKind } from "./lists/preview.js";
export type { DecimalMark } from "./tables/numbers.js";
