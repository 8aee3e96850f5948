export * from "./events.js";
export * from "./sheet.js";
