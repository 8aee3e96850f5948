import { readdirSync, readFileSync } from "node:fs";
import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from "graphql";
import { describe, expect, it } from "vitest";
import { jsonKeys } from "../scripts/json-keys.js";
import { publicNames } from "../scripts/public-surface.js";
import { schemaText } from "../src/graphql/schema.js";

const RELEASES = new URL("fixtures/releases/", import.meta.url);
const recorded = (version: string, name: string) => readFileSync(new URL(`${version}/${name}`, RELEASES), "utf8");

function breaks(released: string, today: string): string[] {
  const [before, after] = [buildSchema(released), buildSchema(today)];
  const newDefaults = findDangerousChanges(before, after).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(before, after), ...newDefaults].map(({ description }) => description);
}

let keysToday: Promise<string[]> | undefined;

describe.each(readdirSync(RELEASES))("a program written against release %s", (version) => {
  const schema = recorded(version, "schema.graphql");

  it("finds the GraphQL schema unbroken", () => {
    expect(breaks(schema, schemaText())).toEqual([]);
  });

  it("would be warned of a renamed field or a changed default", () => {
    const broken = schemaText()
      .replace("  deleteCase(", "  removeCase(")
      .replace("first: Int! = 50", "first: Int! = 5");
    expect(breaks(schema, broken)).toEqual([expect.stringMatching(/deleteCase/), expect.stringMatching(/first/)]);
  });

  const missingFrom = (today: string[], file: string) =>
    recorded(version, file)
      .trim()
      .split("\n")
      .filter((promised) => !today.includes(promised));

  it("finds every command, flag, socket event, error code and export", () => {
    expect(missingFrom(publicNames(), "names.txt")).toEqual([]);
  });

  it("finds every key in the commands' JSON", { timeout: 180_000 }, async () => {
    expect(missingFrom(await (keysToday ??= jsonKeys()), "json-keys.txt")).toEqual([]);
  });
});
