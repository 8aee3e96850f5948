import { type Definition, findById } from "../editing/definition.js";
import {
  choiceFor,
  type ColumnChoice,
  type ImportOptions,
  type PreviewColumn,
  withChoices,
  type WizardProps,
} from "./preview.js";

export type CaseParts = Pick<Definition, "resources" | "concerns" | "periods">;

/** What the mapping of a column is worked out from. */
export type MappingState = Omit<WizardProps, "correct"> & { parts: CaseParts };

/** Something that a column can be read as. */
export interface ColumnTarget {
  id: string;
  name: string;
  choice: Pick<ColumnChoice, "role" | "resource" | "concern" | "type" | "period" | "kind" | "reviewer">;
  /** It is one year of a series of cash flows. */
  yearly: boolean;
}

function target(name: string, choice: ColumnTarget["choice"], yearly = false): ColumnTarget {
  const { role, resource, concern, type, period, kind, reviewer } = choice;
  return {
    id: JSON.stringify([role, resource, concern, type, period, kind, reviewer != null, yearly]),
    name,
    choice,
    yearly,
  };
}

const NOT_READ = target("Not read", { role: "IGNORE" });
const FURTHER_COST: ColumnTarget = { ...target("Cost in a further resource", { role: "COST" }), id: "further cost" };
export const SPEND = target("Spending in one year or period", { role: "SPEND" });
export const REVIEW = target("One reviewer’s score", { role: "PERFORMANCE", reviewer: "" });

/** What a column can be read as, in groups for a menu. */
export function targetsOf({ resources, concerns, periods }: CaseParts): { group: string; targets: ColumnTarget[] }[] {
  const amounts = (role: "COST" | "SALVAGE", words: string): ColumnTarget[] =>
    resources.map(({ id, name }) => target(`${words}: ${name}`, { role, resource: id }));
  const performances = (role: "PERFORMANCE" | "PERFORMANCE_IF_STOPPED", prefix: string): ColumnTarget[] =>
    concerns.flatMap(({ id, name, kind, types }) =>
      kind === "EQUIVALENT"
        ? types.map((type) => target(`${prefix}${name}: ${type.name}`, { role, concern: id, type: type.id }))
        : target(prefix + name + (kind === "NPV" ? ": cash flow" : ""), { role, concern: id }, kind === "NPV"),
    );
  const spends = resources.flatMap((resource) =>
    periods.map(({ id, name }) =>
      target(`Spending in ${name}${resources.length > 1 ? `: ${resource.name}` : ""}`, {
        role: "SPEND",
        resource: resource.id,
        period: id,
      }),
    ),
  );
  const starts = [
    target("Earliest start", { role: "EARLIEST_START" }),
    target("Latest start", { role: "LATEST_START" }),
  ];
  return Object.entries({
    "": [NOT_READ],
    "The project": [
      target("Name", { role: "NAME" }),
      target("Id, to find it in updates", { role: "ID" }),
      target("Code to show", { role: "CODE" }),
      target("Description", { role: "DESCRIPTION" }),
      target("Tags", { role: "TAGS" }),
      target("Links to documents", { role: "LINKS" }),
      target("Group of alternatives", { role: "ALTERNATIVES" }),
    ],
    Money: [
      ...(resources.length === 0 ? [target("Cost", { role: "COST" }), FURTHER_COST] : amounts("COST", "Cost")),
      ...(periods.length === 0 ? [SPEND] : [...spends, ...starts]),
    ],
    Criteria: [
      ...performances("PERFORMANCE", ""),
      target("New criterion: a score", { role: "PERFORMANCE", kind: "DIRECT" }),
      target("New criterion: measured", { role: "PERFORMANCE", kind: "QUANTITATIVE" }),
      target("New criterion: in words", { role: "PERFORMANCE", kind: "QUALITATIVE" }),
      REVIEW,
      ...(concerns.some(({ kind }) => kind === "NPV")
        ? []
        : [target("Net income in one year", { role: "PERFORMANCE" }, true)]),
    ],
    Ranges: concerns
      .filter(({ kind }) => kind !== "NPV" && kind !== "EQUIVALENT")
      .flatMap(({ id, name }) => [
        target(`Low end: ${name}`, { role: "RANGE_LOW", concern: id }),
        target(`High end: ${name}`, { role: "RANGE_HIGH", concern: id }),
      ]),
    "Projects under way": [
      target("Whether it is under way", { role: "ONGOING" }),
      ...(resources.length === 0
        ? [target("Freed if stopped", { role: "SALVAGE" })]
        : amounts("SALVAGE", "Freed if stopped")),
      target("Harm to reputation if stopped", { role: "REPUTATION_COST" }),
      ...performances("PERFORMANCE_IF_STOPPED", "If stopped: "),
    ],
  }).map(([group, targets]) => ({ group, targets }));
}

/** What a column is mapped to now. A resource, concern or period that the import would add has no id to give yet. */
export function currentTarget(
  column: PreviewColumn,
  { options, parts }: MappingState,
): ColumnTarget & { year?: number } {
  const stated = choiceFor(options, column.column);
  const { role, resource, concern, type, year, period, reviewer } = stated.role ? stated : column;
  if (reviewer != null) return { ...REVIEW, choice: { role, reviewer } };
  if (role === "SPEND" && parts.periods.length === 0) return SPEND;
  const known = findById(parts.concerns, concern ?? null)?.id;
  const addsConcern = role === "PERFORMANCE" && known === undefined && year == null;
  const choice = {
    role,
    resource: findById(parts.resources, resource ?? null)?.id,
    concern: known,
    type: type ?? undefined,
    period: period ?? undefined,
    kind: addsConcern ? (stated.kind ?? "DIRECT") : undefined,
  };
  return { ...target(column.meaning, choice, year != null), year: year ?? undefined };
}

/**
 * The options with these choices. Once one column of a role is stated, the server guesses no others. So the guesses
 * that the user has left standing in the roles concerned are stated too.
 */
function withGuessesKept(state: MappingState, changed: PreviewColumn[], choices: ColumnChoice[]): ImportOptions {
  const { preview, options } = state;
  const roles = new Set([
    ...choices.map(({ role }) => role),
    ...changed.map((column) => currentTarget(column, state).choice.role),
  ]);
  // Years are guessed only where no cost is stated.
  if (roles.has("COST")) roles.add("SPEND");
  const kept = preview.columns.flatMap((column): ColumnChoice[] => {
    const now = currentTarget(column, state);
    return column.guessed && roles.has(now.choice.role)
      ? [{ ...choiceFor(options, column.column), ...now.choice, year: now.year }]
      : [];
  });
  return { columns: withPeriodsInOrder(withChoices(options, ...kept, ...choices).columns ?? [], preview.columns) };
}

/** New periods follow the order of their choices. That should be the order of their years, or else of their columns. */
function withPeriodsInOrder(choices: ColumnChoice[], columns: PreviewColumn[]): ColumnChoice[] {
  const spends = columns.flatMap((column) => {
    const choice = choices.find((each) => each.column === column.column && each.role === "SPEND");
    return choice ? [{ choice, year: Number(/\d+/.exec(column.heading)?.[0]) % 100 }] : [];
  });
  if (spends.every(({ year }) => !Number.isNaN(year))) spends.sort((a, b) => a.year - b.year);
  return [...choices.filter(({ role }) => role !== "SPEND"), ...spends.map(({ choice }) => choice)];
}

/** The import options after changing a detail of how a column is read, such as its unit. */
export function adjustColumn(
  state: MappingState,
  column: PreviewColumn,
  changes: Partial<ColumnChoice>,
): ImportOptions {
  const { choice, year } = currentTarget(column, state);
  return withGuessesKept(
    state,
    [column],
    [{ ...choiceFor(state.options, column.column), ...choice, year, ...changes }],
  );
}

/** The import options after mapping columns to another target. */
export function remapColumns(state: MappingState, columns: PreviewColumn[], to: ColumnTarget): ImportOptions {
  const rivals = state.preview.columns.filter(
    (other) => !columns.includes(other) && currentTarget(other, state).id === to.id,
  );
  const years = rivals.flatMap((other) => currentTarget(other, state).year ?? []);
  const year = to.yearly ? Math.max(-1, ...years) + 1 : undefined;
  const { role, kind } = to.choice;
  const takesSeveral =
    to.yearly || [FURTHER_COST, SPEND, REVIEW, NOT_READ].includes(to) || kind !== undefined || role === "TAGS";
  const displaced = takesSeveral ? [] : rivals.map(({ column }): ColumnChoice => ({ column, role: "IGNORE" }));
  const chosen = columns.map(({ column }) => ({ column, ...to.choice, year }));
  return withGuessesKept(state, columns, [...displaced, ...chosen]);
}

/** The import options after reading a column as the variants of the projects that another names. */
export function readAsVariants(state: MappingState, variants: PreviewColumn, names: PreviewColumn): ImportOptions {
  return withGuessesKept(
    state,
    [variants, names],
    [
      { column: names.column, role: "ALTERNATIVES" },
      { column: variants.column, role: "NAME" },
    ],
  );
}
