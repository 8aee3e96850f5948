import { type Definition, findById } from "../editing/definition.js";
import {
  choiceFor,
  type ColumnChoice,
  type WizardProps,
  type ImportOptions,
  type PreviewColumn,
  withChoices,
} from "./preview.js";

export type CaseParts = Pick<Definition, "resources" | "concerns">;

/** Something that a column can be read as. */
export interface ColumnTarget {
  id: string;
  name: string;
  choice: Pick<ColumnChoice, "role" | "resource" | "concern" | "type" | "kind">;
  /** It is one year of a series of cash flows. */
  yearly: boolean;
}

function target(name: string, choice: ColumnTarget["choice"], yearly = false): ColumnTarget {
  return {
    id: JSON.stringify([choice.role, choice.resource, choice.concern, choice.type, choice.kind, yearly]),
    name,
    choice,
    yearly,
  };
}

const FURTHER_COST: ColumnTarget = { ...target("Cost in a further resource", { role: "COST" }), id: "further cost" };

export function targetsOf({ resources, concerns }: CaseParts): ColumnTarget[] {
  const amounts = (role: "COST" | "SALVAGE", words: string): ColumnTarget[] =>
    resources.map(({ id, name }) => target(`${words}: ${name}`, { role, resource: id }));
  const performances = (role: "PERFORMANCE" | "PERFORMANCE_IF_STOPPED", prefix: string): ColumnTarget[] =>
    concerns.flatMap(({ id, name, kind, types }) =>
      kind === "EQUIVALENT"
        ? types.map((type) => target(`${prefix}${name}: ${type.name}`, { role, concern: id, type: type.id }))
        : target(prefix + name + (kind === "NPV" ? ": cash flow" : ""), { role, concern: id }, kind === "NPV"),
    );
  return [
    target("Not read", { role: "IGNORE" }),
    target("Name", { role: "NAME" }),
    target("Project code", { role: "ID" }),
    target("Description", { role: "DESCRIPTION" }),
    target("Tags", { role: "TAGS" }),
    target("Code shown beside the name", { role: "CODE" }),
    target("Links to documents", { role: "LINKS" }),
    ...amounts("COST", "Cost"),
    ...(resources.length === 0 ? [target("Cost", { role: "COST" }), FURTHER_COST] : []),
    ...performances("PERFORMANCE", ""),
    target("New concern: measured", { role: "PERFORMANCE", kind: "QUANTITATIVE" }),
    target("New concern: in words", { role: "PERFORMANCE", kind: "QUALITATIVE" }),
    target("New concern: a score", { role: "PERFORMANCE", kind: "DIRECT" }),
    ...(concerns.some(({ kind }) => kind === "NPV")
      ? []
      : [target("Cash flow of one year", { role: "PERFORMANCE" }, true)]),
    target("Whether it is under way", { role: "ONGOING" }),
    ...amounts("SALVAGE", "Freed if stopped"),
    ...(resources.length === 0 ? [target("Freed if stopped", { role: "SALVAGE" })] : []),
    target("Harm to reputation if stopped", { role: "REPUTATION_COST" }),
    ...performances("PERFORMANCE_IF_STOPPED", "If stopped: "),
  ];
}

/** What a column is mapped to now. A resource or a concern that the import would add has no id to give yet. */
export function currentTarget(
  column: PreviewColumn,
  options: ImportOptions,
  { resources, concerns }: CaseParts,
): ColumnTarget & { year?: number } {
  const stated = choiceFor(options, column.column);
  const { role, resource, concern, type, year } = stated.role ? stated : column;
  const known = findById(concerns, concern ?? null)?.id;
  const addsConcern = role === "PERFORMANCE" && known === undefined && year == null;
  const choice = {
    role,
    resource: findById(resources, resource ?? null)?.id,
    concern: known,
    type: type ?? undefined,
    kind: addsConcern ? (stated.kind ?? "DIRECT") : undefined,
  };
  return { ...target(column.meaning, choice, year != null), year: year ?? undefined };
}

/** The import options after mapping a column to another target. */
export function remapColumn(
  { preview, options }: Omit<WizardProps, "correct">,
  parts: CaseParts,
  column: PreviewColumn,
  to: ColumnTarget,
): ImportOptions {
  const others = preview.columns
    .filter((other) => other !== column)
    .map((other) => ({ other, now: currentTarget(other, options, parts) }));
  const years = others.flatMap(({ now }) => (now.id === to.id ? (now.year ?? []) : []));
  const year = to.yearly ? Math.max(-1, ...years) + 1 : undefined;
  const { role, kind } = to.choice;
  const takesSeveral = to.yearly || to === FURTHER_COST || kind !== undefined || role === "IGNORE" || role === "TAGS";
  const adjusted = others.flatMap(({ other, now }): ColumnChoice[] => {
    if (now.id === to.id && !takesSeveral) return [{ column: other.column, role: "IGNORE" }];
    // Once one column of a role is stated, the server guesses no others. So state the guesses that the user has accepted.
    const accepted = other.guessed && now.choice.role === role;
    return accepted ? [{ ...choiceFor(options, other.column), ...now.choice, year: now.year }] : [];
  });
  const { decimal } = choiceFor(options, column.column);
  const columns = options.columns?.filter((choice) => choice.column !== column.column);
  return withChoices({ columns }, ...adjusted, { column: column.column, decimal, ...to.choice, year });
}
