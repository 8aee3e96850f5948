export { exportFeed, exportFile } from "./exports.js";
export { applyImport, createCaseFromFile, previewCaseFile, previewImport, previewNewCase } from "./imports.js";
