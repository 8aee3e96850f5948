// Records what this version promises, for test/compatibility.test.ts to hold every later version to.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse, print, visit } from "graphql";
import { schemaText } from "../src/graphql/schema.js";
import { jsonKeys } from "./json-keys.js";
import { publicNames } from "./public-surface.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const folder = `test/fixtures/releases/${version}`;
const undescribed = visit(parse(schemaText()), {
  StringValue: (_node, key) => (key === "description" ? null : undefined),
});

mkdirSync(folder, { recursive: true });
// "wx": a release's record is never rewritten.
writeFileSync(`${folder}/schema.graphql`, `${print(undescribed)}\n`, { flag: "wx" });
writeFileSync(`${folder}/names.txt`, `${publicNames().join("\n")}\n`, { flag: "wx" });
writeFileSync(`${folder}/json-keys.txt`, `${(await jsonKeys()).join("\n")}\n`, { flag: "wx" });
