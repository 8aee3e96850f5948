import { type Definition, withId } from "../editing/definition.js";
import {
  choiceFor,
  type ColumnChoice,
  type Correcting,
  type Options,
  type PreviewColumn,
  withChoices,
} from "./preview.js";

export type Parts = Pick<Definition, "resources" | "concerns">;

/** Something that a column can be read as. */
export interface Target {
  id: string;
  name: string;
  choice: Pick<ColumnChoice, "role" | "resource" | "concern" | "type" | "kind">;
  /** It is one year of a series of cash flows. */
  yearly: boolean;
}

function target(name: string, choice: Target["choice"], yearly = false): Target {
  return {
    id: JSON.stringify([choice.role, choice.resource, choice.concern, choice.type, choice.kind, yearly]),
    name,
    choice,
    yearly,
  };
}

const FURTHER_COST: Target = { ...target("Cost in a further resource", { role: "COST" }), id: "further cost" };

export function targetsOf({ resources, concerns }: Parts): Target[] {
  const amounts = (role: "COST" | "SALVAGE", words: string): Target[] =>
    resources.map(({ id, name }) => target(`${words}: ${name}`, { role, resource: id }));
  const performances = (role: "PERFORMANCE" | "PERFORMANCE_IF_STOPPED", prefix: string): Target[] =>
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

/** How a column is read now. A resource or a concern that the import would add cannot be named in a choice. */
export function readingOf(
  column: PreviewColumn,
  options: Options,
  { resources, concerns }: Parts,
): Target & { year?: number } {
  const stated = choiceFor(options, column.column);
  const { role, resource, concern, type, year } = stated.role ? stated : column;
  const known = withId(concerns, concern ?? null)?.id;
  const addsConcern = role === "PERFORMANCE" && known === undefined && year == null;
  const choice = {
    role,
    resource: withId(resources, resource ?? null)?.id,
    concern: known,
    type: type ?? undefined,
    kind: addsConcern ? (stated.kind ?? "DIRECT") : undefined,
  };
  return { ...target(column.meaning, choice, year != null), year: year ?? undefined };
}

/** The options once a column is to be read as something else. */
export function retarget(
  { preview, options }: Omit<Correcting, "correct">,
  parts: Parts,
  column: PreviewColumn,
  to: Target,
): Options {
  const others = preview.columns
    .filter((other) => other !== column)
    .map((other) => ({ other, now: readingOf(other, options, parts) }));
  const years = others.flatMap(({ now }) => (now.id === to.id ? (now.year ?? []) : []));
  const year = to.yearly ? Math.max(-1, ...years) + 1 : undefined;
  const { role, kind } = to.choice;
  const takesSeveral = to.yearly || to === FURTHER_COST || kind !== undefined || role === "IGNORE" || role === "TAGS";
  const adjusted = others.flatMap(({ other, now }): ColumnChoice[] => {
    if (now.id === to.id && !takesSeveral) return [{ column: other.column, role: "IGNORE" }];
    // Stating one column of a role stops the guessing of others, which the user has seen and accepted.
    const accepted = other.guessed && now.choice.role === role;
    return accepted ? [{ ...choiceFor(options, other.column), ...now.choice, year: now.year }] : [];
  });
  const { decimal } = choiceFor(options, column.column);
  const columns = options.columns?.filter((choice) => choice.column !== column.column);
  return withChoices({ columns }, ...adjusted, { column: column.column, decimal, ...to.choice, year });
}
