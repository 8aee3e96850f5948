import { ExportResolver } from "./exports.js";
import { ImportResolver } from "./imports.js";

export const fileResolvers = [ImportResolver, ExportResolver] as const;
