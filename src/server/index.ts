export { type Config, readConfig } from "./config.js";
export { exampleLinks, seedExamples } from "./examples.js";
export { Log } from "./log.js";
export { type Overrides, type RunningServer, startServer } from "./server.js";
