import {
  type CaseDefinition,
  type Concern,
  elementName,
  matricesOf,
  type Named,
  type Project,
  type Resource,
} from "../../../model/index.js";
import { indexById, lookup } from "../../../utils/index.js";
import { sheetColumnsOf, type SheetColumn, cellValue } from "../../project-columns.js";
import type { Change, FieldChange } from "../preview.js";

function difference(
  field: string,
  before: string | number | undefined,
  after: string | number | undefined,
): FieldChange[] {
  return before === after ? [] : [{ field, before: String(before ?? ""), after: String(after ?? "") }];
}

const describeUnit = ({ unit }: Resource | Concern): FieldChange[] => difference("Unit", undefined, unit);

function describeConcern(concern: Concern): FieldChange[] {
  const matrix = matricesOf({ concerns: [concern] }).find(({ kind }) => kind === "levels");
  if (matrix === undefined) return describeUnit(concern);
  const nameOf = (level: string | undefined): string | undefined => level && elementName(matrix, level);
  return [
    ...difference("Levels, best first", undefined, matrix.elements.map(({ name }) => name).join(" › ")),
    ...difference("A good result", undefined, nameOf(concern.upper)),
    ...difference("A neutral result", undefined, nameOf(concern.lower)),
  ];
}

/** The diff of two definitions, in the parts that an import can change, worded with names rather than ids. */
export function changesBetween(before: CaseDefinition, after: CaseDefinition): Change[] {
  const columns = sheetColumnsOf(after);
  const concerns = indexById(after.concerns);
  const cellChange = (a: Project, b: Project, column: SheetColumn): FieldChange[] => {
    const levels = concerns.get(column.concern ?? "")?.levels ?? [];
    const was = cellValue(a, column, after.periods);
    const is = cellValue(b, column, after.periods);
    const shown = (value: typeof was): string => levels.find(({ id }) => id === value)?.name ?? String(value ?? "");
    return was === is ? [] : [{ field: column.label, before: shown(was), after: shown(is) }];
  };
  const rate = difference("Discount rate", before.discountRate, after.discountRate);
  const periodNames = ({ periods = [] }: CaseDefinition): string => periods.map(({ name }) => name).join(", ");
  const details = [...rate, ...difference("Periods", periodNames(before), periodNames(after))];
  const budgets = (a: Resource | undefined, b: Resource): FieldChange[] =>
    (after.periods ?? []).flatMap(({ id, name }) =>
      difference(`Budget in ${name}`, lookup(a?.budgetByPeriod, id), lookup(b.budgetByPeriod, id)),
    );
  const projectNames = new Map([...before.projects, ...after.projects].map(({ id, name }) => [id, name]));
  const members = ({ projects = [] }: { projects?: string[] } = {}): string =>
    projects.map((id) => projectNames.get(id) ?? id).join("; ");
  const groups = ({ rules }: CaseDefinition): (Named & { projects?: string[] })[] =>
    rules.flatMap((rule) => (rule.kind === "count" ? [{ ...rule, name: rule.name ?? rule.id }] : []));
  return [
    ...(details.length > 0
      ? [{ action: "change", part: "case", id: "", name: after.name, fields: details } as const]
      : []),
    ...listChanges("resource", before.resources, after.resources, (a, b) => [
      ...(a ? difference("Budget", a.budget, b.budget) : describeUnit(b)),
      ...budgets(a, b),
    ]),
    ...listChanges("concern", before.concerns, after.concerns, (a, b) => (a ? [] : describeConcern(b))),
    ...listChanges("project", before.projects, after.projects, (a, b) =>
      a === undefined || a === b ? [] : columns.flatMap((column) => cellChange(a, b, column)),
    ),
    ...listChanges("rule", groups(before), groups(after), (a, b) =>
      String(a?.projects) === String(b.projects)
        ? []
        : [{ field: "At most one of", before: members(a), after: members(b) }],
    ),
  ];
}

function listChanges<T extends Named>(
  part: Change["part"],
  before: T[],
  after: T[],
  compare: (a: T | undefined, b: T) => FieldChange[],
): Change[] {
  const old = indexById(before);
  const kept = indexById(after);
  const change = (action: Change["action"], { id, name }: T, fields: FieldChange[] = []): Change => ({
    action,
    part,
    id,
    name,
    fields,
  });
  const saved = after.flatMap((item) => {
    const previous = old.get(item.id);
    const fields = compare(previous, item);
    if (previous === undefined) return [change("add", item, fields)];
    return fields.length > 0 ? [change("change", item, fields)] : [];
  });
  return [...saved, ...before.filter(({ id }) => !kept.has(id)).map((item) => change("remove", item))];
}
