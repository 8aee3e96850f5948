export { restore } from "./backup/restore.js";
export { backUp } from "./backup/write.js";
export { describeStore, lockDataFolder, openStore, type StoreOptions } from "./open.js";
export { redact, secretsIn } from "./secrets.js";
export * from "./store.js";
