import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../support/cli.js";

const ROOT = join(import.meta.dirname, "../..");

/** A tiny package with Birnam's scripts, whose dependencies are local folders, so that no network is needed. */
function checkout(node = ">=20") {
  const folder = join(scratchFolder(), "with space");
  const write = (path: string, content: unknown) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
  };
  const devDependencies = { typescript: "file:compiler", vite: "file:bundler" };
  write("package.json", { type: "module", engines: { node }, bin: { tiny: "dist/main.js" }, devDependencies });
  write("package-lock.json", {
    lockfileVersion: 3,
    packages: {
      "": { devDependencies },
      bundler: { version: "1.0.0" },
      "node_modules/vite": { resolved: "bundler", link: true },
      compiler: { version: "1.0.0" },
      "node_modules/typescript": { resolved: "compiler", link: true },
    },
  });
  write("compiler/package.json", { name: "typescript", version: "1.0.0" });
  write("compiler/bin/tsc", `require(${JSON.stringify(join(ROOT, "node_modules/typescript/bin/tsc"))});`);
  write("bundler/package.json", { name: "vite", version: "1.0.0" });
  write("bundler/bin/vite.js", "");
  write("tsconfig.json", {
    compilerOptions: { rootDir: "src", outDir: "dist", types: [], lib: ["es5"] },
    include: ["src"],
  });
  write("src/main.ts", "export const answer: number = 1;");
  cpSync(join(ROOT, "scripts"), join(folder, "scripts"), { recursive: true });
  const env = { ...process.env, npm_config_offline: "true", npm_config_local_prefix: folder };
  const ready = () => spawnSync(process.execPath, [join(folder, "scripts/ready.js")], { encoding: "utf8", env });
  return { write, ready, path: (path: string) => join(folder, path) };
}

it("A checkout is installed and built when new, left alone when current, and rebuilt when its source changes", () => {
  const { write, ready, path } = checkout();
  write("src/old.ts", "export {};");
  expect(ready()).toMatchObject({ status: 0, stdout: "", stderr: expect.stringMatching(/Installing.*Building/s) });
  expect(existsSync(path("dist/old.js"))).toBe(true);
  expect(ready()).toMatchObject({ status: 0, stdout: "", stderr: "" });

  rmSync(path("src/old.ts"));
  write("src/main.ts", "export const answer = (;");
  expect(ready()).toMatchObject({ status: 1, stderr: expect.stringContaining("could not be built") });
  write("src/main.ts", "export const answer: number = 2;");
  expect(ready()).toMatchObject({ status: 0, stderr: "Building Birnam…\n" });
  expect([readFileSync(path("dist/main.js"), "utf8"), existsSync(path("dist/old.js"))]).toEqual([
    expect.stringContaining("= 2"),
    false,
  ]);
});

it("A Node.js that is too old is named before anything is installed", () => {
  const { ready, path } = checkout(">=100.2");
  expect(ready()).toMatchObject({ status: 1, stderr: expect.stringContaining("needs Node.js 100.2 or later") });
  expect(existsSync(path("node_modules"))).toBe(false);
});
