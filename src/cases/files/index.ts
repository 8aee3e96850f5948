export { exportFile } from "./exports.js";
export { applyImport, createCaseFromFile, previewImport, previewNewCase } from "./imports.js";
