import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

const REFERENCE = "test/reference/**/*.test.ts";

/** The folders of `npm run test:quick`: those that start no server, browser or other program. */
const QUICK = [
  "utils",
  "model",
  "macbeth",
  "consensus",
  "valuation",
  "interview",
  "portfolio",
  "protocol",
  "files/lists",
  "files/tables",
];

// Test files share a process, which saves loading the server for each. One that mocks or fakes anything has its own.
const mocking = readdirSync(join(import.meta.dirname, "test"), { recursive: true, encoding: "utf8" })
  .map((path) => `test/${path.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts"))
  .filter((path) => /\bvi\.\w/.test(readFileSync(join(import.meta.dirname, path), "utf8")));

export default defineConfig({
  // Without this, graphql is loaded twice and each copy refuses the other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Most tests wait for servers and browsers, so even a small machine is kept busy only by several files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        extends: true,
        test: { name: "suite", include: ["test/**/*.test.ts"], exclude: [REFERENCE, ...mocking], isolate: false },
      },
      { extends: true, test: { name: "suite-isolated", include: mocking, exclude: [REFERENCE] } },
      {
        extends: true,
        test: {
          name: "quick",
          include: QUICK.map((path) => `test/${path}/*.test.ts`),
          exclude: mocking,
          isolate: false,
        },
      },
      { extends: true, test: { name: "reference", include: [REFERENCE] } },
    ],
  },
});
