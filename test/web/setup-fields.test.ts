import { readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { describeRule, ruleNames } from "../../src/model/index.js";
import { BLANK_ONGOING, type Definition, newProject, type Rule } from "../../src/web/setup/editing/definition.js";
import { describeConflict } from "../../src/web/setup/editing/describe-conflict.js";
import { threeWayMerge } from "../../src/web/setup/editing/merge.js";
import { COLUMN_MAKERS, columnsOf } from "../../src/web/setup/projects/columns.js";
import { blockedByRules, toModelRule } from "../../src/web/setup/rules/model-rule.js";

const UNSET = {
  name: null,
  projects: null,
  tag: null,
  resource: null,
  min: null,
  max: null,
  project: null,
  needs: null,
};
const rules: Rule[] = [
  { ...UNSET, id: "one", kind: "COUNT", projects: ["dam", "weir"], min: 1, max: 2 },
  { ...UNSET, id: "two", kind: "REQUIRES", project: "lock", needs: ["dam"] },
  { ...UNSET, id: "three", kind: "SHARE", tag: "north", resource: "money", min: 0.125 },
];
const definition = {
  resources: [
    { id: "money", name: "Money", unit: "M€" },
    { id: "crews", name: "Crews", unit: null },
  ],
  concerns: [{ id: "fit", name: "Fit", kind: "DIRECT", unit: null }],
  projects: ["Dam", "Weir", "Lock", "Quay"].map((name) => ({ ...newProject(), id: name.toLowerCase(), name })),
  rules,
} as Definition;

describe("a rule from the API", () => {
  it("is worded by the model", () => {
    expect(rules.map((rule) => describeRule(toModelRule(rule), ruleNames(definition)))).toEqual([
      "Fund 1 to 2 of “Dam” and “Weir”.",
      "Fund “Lock” only together with “Dam”.",
      "Spend at least 12.5% of “Money” on projects tagged “north”.",
    ]);
  });

  it("blocks the removal of just what it refers to", () => {
    const blocked = (list: "projects" | "resources") =>
      definition[list].map(({ id }) => id).filter((id) => blockedByRules(list, id, definition));
    expect(blocked("projects")).toEqual(["dam", "weir", "lock"]);
    expect(blocked("resources")).toEqual(["money"]);
    expect(blockedByRules("projects", "lock", definition)).toEqual({
      obstacle: "First change or remove 1 rule that uses it. Fund “Lock” only together with “Dam”.",
    });
  });
});

describe("the columns of the grid", () => {
  it("follow the project's fields, with those for stopping last", () => {
    expect(columnsOf(definition).map(({ title, note }) => [title, note])).toEqual([
      ["Name", undefined],
      ["Money", "Cost, M€"],
      ["Crews", "Cost"],
      ["Fit", undefined],
      ["Tags", undefined],
      ["Status", undefined],
      ["Money", "Freed if stopped, M€"],
      ["Crews", "Freed if stopped"],
    ]);
  });

  it("edit a text field that is given a title", () => {
    const [column] = COLUMN_MAKERS.text({ key: "description", gridTitle: "About" });
    const project = column.write(newProject(), " A small dam ");
    expect([column.title, project.description]).toEqual(["About", "A small dam"]);
    expect(column.write(project, "").description).toBeNull();
  });

  it("edit a number of a project under way, and of no other", () => {
    const [column] = COLUMN_MAKERS.number({ key: "reputationCost", parent: "ongoing", gridTitle: "Harm" });
    const project = column.write({ ...newProject(), ongoing: BLANK_ONGOING }, "1.234,5", "COMMA");
    expect(project.ongoing).toEqual({ ...BLANK_ONGOING, reputationCost: 1234.5 });
    expect(column.write(project, "").ongoing).toEqual(BLANK_ONGOING);
    expect(column.display?.(newProject())).toBe("–");
    expect(() => column.write(newProject(), "5")).toThrow(/under way/);
  });
});

describe("concurrent edits", () => {
  it("merge and are described whatever a field holds", () => {
    const base = { urgent: null, window: { from: 1, to: 2 }, score: 1 };
    const mine = { urgent: true, window: { from: 1, to: 3 }, score: 2 };
    const theirs = { urgent: false, window: { from: 0, to: 2 }, score: 1 };
    const { merged, conflicts } = threeWayMerge<object>(base, mine, theirs, "theirs");
    expect(merged).toEqual({ ...theirs, score: 2 });
    expect(conflicts.map((conflict) => describeConflict(conflict, {}, definition))).toEqual([
      "urgent is now: no",
      "window is now: 0 2",
    ]);
  });

  it("are described with names, and with a rule's bounds as its form shows them", () => {
    expect([
      describeConflict({ field: "min", theirs: 1 }, { kind: "COUNT" }, definition),
      describeConflict({ field: "min", theirs: 1 }, { kind: "SHARE" }, definition),
      describeConflict({ field: "kind", theirs: "SHARE" }, {}, definition),
      describeConflict({ field: "needs", theirs: ["dam", "weir"] }, {}, definition),
      describeConflict({ field: "cost", key: "money", theirs: { resource: "money", amount: 5 } }, {}, definition),
    ]).toEqual([
      "Least is now: 1",
      "Least is now: 100%",
      "Kind is now: share",
      "Needs is now: Dam; Weir",
      "Money is now: 5",
    ]);
  });
});

describe("the check that a query reads every input field", () => {
  function compileErrors(read: string): string[] {
    const source = `${readFileSync("src/web/setup/editing/unread-fields.ts", "utf8")}
      type Input = { name?: string | null; projects?: { ongoing?: { salvage?: { amount: number }[] } | null }[] };
      export type Check = AssertNoneUnread<UnreadFields<${read}, Input>>;`;
    const options = { strict: true, lib: ["lib.es5.d.ts"], types: [] };
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (file) => (file === "check.ts" ? source : readFile(file));
    const program = ts.createProgram(["check.ts"], options, host);
    return program
      .getSemanticDiagnostics(program.getSourceFile("check.ts"))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
  }
  const reading = (salvage: string) => `{ name: string; projects: { ongoing: { salvage: ${salvage}[] } | null }[] }`;

  it("passes a query that does", () => {
    expect(compileErrors(reading("{ amount: number; extra: string }"))).toEqual([]);
  });

  it("names a field that is left out, however deep", () => {
    expect(compileErrors(reading("{ extra: string }"))).toEqual([
      expect.stringContaining(".projects.ongoing.salvage.amount"),
    ]);
  });
});
