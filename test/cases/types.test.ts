import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";

const SOURCE = join(import.meta.dirname, "../../src");

it("the compiler refuses each marked line of refused.ts, and nothing else", { timeout: 180_000 }, () => {
  const path = join(import.meta.dirname, "refused.ts");
  const { config } = ts.readConfigFile(join(SOURCE, "../tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, join(SOURCE, ".."));
  const program = ts.createProgram([path], { ...options, rootDir: undefined, noEmit: true });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path)).map(({ file, start = 0, messageText }) => {
    const { line } = file!.getLineAndCharacterOfPosition(start);
    return `line ${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  expect(errors).toEqual([]);
});

it("only the visibility rules make a ReadableSheet, and only the snapshot takes every sheet", () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const using = (text: string) =>
    files
      .filter((name) => readFileSync(join(SOURCE, name), "utf8").includes(text))
      .map((name) => name.replaceAll("\\", "/"));
  expect(using("as ReadableSheet")).toEqual(["cases/panel/visibility.ts"]);
  expect(using("sheetsToSnapshot").sort()).toEqual(["cases/state/encoding.ts", "cases/state/sheet-set.ts"]);
});
