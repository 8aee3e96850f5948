import { type CaseDefinition, indexById, type Named, type Project } from "../../model/index.js";
import { fieldsOf, type HeadedField, valueAt } from "./fields.js";
import type { Change, FieldChange } from "./preview.js";

function difference(
  field: string,
  before: string | number | undefined,
  after: string | number | undefined,
): FieldChange[] {
  return before === after ? [] : [{ field, before: String(before ?? ""), after: String(after ?? "") }];
}

/** All that an import can do to a case, by names rather than ids. */
export function changesBetween(before: CaseDefinition, after: CaseDefinition): Change[] {
  const fields = fieldsOf(after);
  const concerns = indexById(after.concerns);
  const cellChange = (a: Project, b: Project, field: HeadedField): FieldChange[] => {
    const levels = concerns.get(field.concern ?? "")?.levels ?? [];
    const [was, is] = [valueAt(a, field), valueAt(b, field)];
    const shown = (value: typeof was): string => levels.find(({ id }) => id === value)?.name ?? String(value ?? "");
    return was === is ? [] : [{ field: field.label, before: shown(was), after: shown(is) }];
  };
  const rate = difference("Discount rate", before.discountRate, after.discountRate);
  return [
    ...(rate.length > 0 ? [{ action: "change", part: "case", id: "", name: after.name, fields: rate } as const] : []),
    ...listChanges("resource", before.resources, after.resources, (a, b) => difference("Budget", a.budget, b.budget)),
    ...listChanges("concern", before.concerns, after.concerns, () => []),
    ...listChanges("project", before.projects, after.projects, (a, b) =>
      a === b ? [] : fields.flatMap((field) => cellChange(a, b, field)),
    ),
  ];
}

function listChanges<T extends Named>(
  part: Change["part"],
  before: T[],
  after: T[],
  compare: (a: T, b: T) => FieldChange[],
): Change[] {
  const [old, kept] = [indexById(before), indexById(after)];
  const change = (action: Change["action"], { id, name }: T, fields: FieldChange[] = []): Change => ({
    action,
    part,
    id,
    name,
    fields,
  });
  const saved = after.flatMap((item) => {
    const previous = old.get(item.id);
    if (previous === undefined) return [change("add", item)];
    const fields = compare(previous, item);
    return fields.length > 0 ? [change("change", item, fields)] : [];
  });
  return [...saved, ...before.filter(({ id }) => !kept.has(id)).map((item) => change("remove", item))];
}
