import { readFileSync } from "node:fs";
import ts from "typescript";
import { program } from "../src/cli/program.js";
import { ERROR_CODES } from "../src/model/index.js";

/** Every name that programs can depend on, outside GraphQL, one a line. */
export function publicNames(): string[] {
  const commands = program.commands.flatMap((command) => [
    `birnam ${command.name()}`,
    ...command.options
      .flatMap(({ short, long }) => [short, long])
      .flatMap((flag) => (flag ? `birnam ${command.name()} ${flag}` : [])),
  ]);
  const events = [...sourceOf("protocol/events.ts").matchAll(/^ {2}"(\w+:\w+)":/gm)].map(([, name]) => `event ${name}`);
  return [
    ...commands,
    ...events,
    ...ERROR_CODES.map((code) => `error ${code}`),
    ...exportsOf("index.ts").map((name) => `export birnam ${name}`),
    ...exportsOf("client/index.ts").map((name) => `export birnam/client ${name}`),
  ].sort();
}

const sourceOf = (path: string): string => readFileSync(new URL(`../src/${path}`, import.meta.url), "utf8");

function exportsOf(path: string): string[] {
  const { statements } = ts.createSourceFile(path, sourceOf(path), ts.ScriptTarget.Latest);
  return statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => (exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : []))
    .map(({ name }) => name.text);
}
