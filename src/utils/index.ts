export * from "./collections.js";
export * from "./format.js";
export * from "./pair-split.js";
export * from "./points.js";
export * from "./random.js";
export * from "./text.js";
