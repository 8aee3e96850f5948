import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without this, graphql is loaded twice and each copy refuses the other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Most tests wait for servers and browsers, so even a small machine is kept busy only by several files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      { extends: true, test: { name: "suite", include: ["test/**/*.test.ts"], exclude: ["test/reference/**"] } },
      { extends: true, test: { name: "reference", include: ["test/reference/**/*.test.ts"] } },
    ],
  },
});
