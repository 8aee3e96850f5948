export * from "./field-formats.js";
export * from "./model-formats.js";
export * from "./upgrade.js";
export * from "./versions.js";
