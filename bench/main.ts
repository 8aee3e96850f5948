import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import type { BenchOptions } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, quick: { type: "boolean", default: false } },
});
const options: BenchOptions = { reference: positionals[0], quick: values.quick };

const SUFFIX = ".bench.ts";
const all = readdirSync(import.meta.dirname).flatMap((file) =>
  file.endsWith(SUFFIX) ? [file.slice(0, -SUFFIX.length)] : [],
);
const chosen = values.only?.split(",") ?? all;
if (!chosen.every((name) => all.includes(name))) {
  console.error(`Usage: npm run bench -- [REFERENCE_FOLDER] [--quick] [--only ${all.join(",")}]`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const name of chosen) {
  const { run } = await import(`./${name}${SUFFIX}`);
  await run(options);
}
