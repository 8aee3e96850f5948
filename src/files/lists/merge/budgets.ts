import { type CaseDefinition, LIMITS, type Resource } from "../../../model/index.js";
import { formatList, formatQuantity, pluralise, quoteName } from "../../../utils/index.js";
import { holdsCost } from "../../project-columns.js";
import { type Cell, cellText, isBlank, shownText } from "../../tables/grid.js";
import { currencyIn, currencySign, isAmbiguous, type ParsedNumber, readNumber } from "../../tables/numbers.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { periodIn } from "../columns/periods.js";
import { multipleIn } from "../columns/units.js";
import { describeColumn, isYear } from "../layout/header.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics, Obstacle } from "../preview.js";
import { BUDGET_LABEL, normaliseHeading } from "../vocabulary.js";

/** Stands in for a currency, since "10m" is money here although in a cell it may be metres. */
const ANY_CURRENCY = "¤";

interface BudgetsInput {
  base: CaseDefinition;
  /** The columns that are read, each with the currency that its cells show. */
  columns: (MappedColumn & { currency?: string; inFull?: boolean })[];
  /** The rows above the header. */
  titles: Cell[][];
}

const currencyOf = (text = ""): string | undefined => {
  const currency = currencyIn(text);
  return currency && currencySign(currency);
};

/** A title that says what all figures are counted in. */
const COUNTED_IN = /\bin (thousands|millions)\b|\p{Sc} ?['’]?000/iu;
const MULTIPLE_NAMES = new Map([
  [1e3, { suffix: "k", word: "thousands" }],
  [1e6, { suffix: "m", word: "millions" }],
  [1e9, { suffix: "bn", word: "billions" }],
]);

/** The case with the currency of each new resource's cells as its unit, and with the first resource's budgets. */
export function withBudgets(
  definition: CaseDefinition,
  input: BudgetsInput,
  options: ImportOptions,
  diagnostics: Diagnostics,
): CaseDefinition {
  const [first, ...others] = definition.resources.map((resource) => withUnit(resource, input, diagnostics));
  if (first === undefined) return definition;
  const isNew = input.base.resources.length === 0;
  const read = (text: Cell, option?: Obstacle["option"]): ReturnType<typeof readTypedAmount> =>
    readTypedAmount(text, first, options, diagnostics, option);
  const total = read(options.budgetText);
  const byPeriod = (options.periodBudgets ?? []).map((text) => read(text, "periodBudgets"));
  const isGiven = options.budget !== undefined || options.budgetText !== undefined || byPeriod.length > 0;
  const budget =
    options.budget ?? total?.amount ?? (isNew && !isGiven ? statedBudget(input.titles, first, diagnostics) : undefined);
  const currency = [total, ...byPeriod].find((typed) => typed?.currency !== undefined)?.currency;
  const resource = { ...first, ...(budget === undefined ? {} : { budget }) };
  const statesUnit = input.columns.some((column) => column.resource === first.id && column.unit !== undefined);
  if (isNew && currency !== undefined && !statesUnit) resource.unit ??= currency;

  const { periods = [] } = definition;
  const years = periods.flatMap(({ name }) => periodIn(name)?.year ?? []);
  if (input.base.periods === undefined && years.some((year, at) => year < (years[at - 1] ?? 0)))
    diagnostics.warnings.push(
      `The periods are not in the order of their years: ${formatList(periods.map(({ name }) => name))}.`,
    );
  if (byPeriod.length > 0 && (byPeriod.length !== periods.length || options.periodBudgets?.some(isBlank))) {
    const message = `Give a budget for every period or for none. The case has ${pluralise(periods.length, "period")}.`;
    diagnostics.obstacles.push({ message, option: "periodBudgets" });
  } else if (byPeriod.length > 0) {
    resource.budgetByPeriod = Object.fromEntries(periods.map(({ id }, at) => [id, byPeriod[at]?.amount ?? 0]));
  } else if (periods.length > 0 && input.base.periods === undefined) {
    diagnostics.warnings.push("No period has a budget of its own yet, so nothing limits what is spent in one period.");
  }
  return { ...definition, resources: [resource, ...others] };
}

function withUnit(resource: Resource, { base, columns, titles }: BudgetsInput, diagnostics: Diagnostics): Resource {
  const own = columns.filter((column) => holdsCost(column) && column.resource === resource.id);
  const [first, ...others] = own.filter(({ currency }) => currency !== undefined);
  const other = others.find(({ currency }) => currency !== first?.currency);
  if (first && other) {
    const message = `${describeColumn(first)} is in ${first.currency} and ${describeColumn(other)} in ${other.currency}. Convert them to one currency.`;
    diagnostics.obstacles.push({ message });
  }
  const stated = currencyOf(resource.unit);
  if (first && stated !== undefined && stated !== first.currency)
    diagnostics.warnings.push(
      `${describeColumn(first)} holds amounts in ${first.currency}, but the case counts it in ${resource.unit}. Nothing is converted.`,
    );
  if (base.resources.some(({ id }) => id === resource.id) || own.some(({ unit }) => unit !== undefined))
    return resource;
  const texts = [
    ...own.map(({ heading }) => heading),
    ...titles.flat().flatMap((cell) => COUNTED_IN.exec(cellText(cell))?.[0] ?? []),
  ];
  const scale = texts.find((text) => multipleIn(text) > 1);
  const currency = first?.currency ?? stated ?? currencyOf(scale);
  if (own.some(({ inFull }) => inFull) && multipleIn(resource.unit ?? "") > 1) return { ...resource, unit: currency };
  const multiple = own.some(({ inFull }) => inFull) ? undefined : MULTIPLE_NAMES.get(multipleIn(scale ?? ""));
  const unit =
    resource.unit ??
    (multiple === undefined
      ? currency
      : currency === undefined
        ? multiple.word
        : `${currency}${/\p{L}$/u.test(currency) ? " " : ""}${multiple.suffix}`);
  return unit === undefined ? resource : { ...resource, unit };
}

/**
 * An amount as people write it, in a resource's unit. A bare number is in that unit already. "£2m" and "£2,000,000"
 * are both 2,000 where the unit is £k.
 */
export function readTypedAmount(
  text: Cell,
  resource: Resource | undefined,
  { decimal }: Pick<ImportOptions, "decimal">,
  { obstacles, warnings }: Diagnostics,
  option: Obstacle["option"] = "budgetText",
): { amount: number; currency?: string } | undefined {
  if (isBlank(text)) return undefined;
  const refuse = (fault: string, remedy = option): undefined =>
    void obstacles.push({ message: `The budget ${quoteName(shownText(text))} ${fault}`, option: remedy });
  const reading: ParsedNumber | undefined = readNumber(text) ?? readNumber(ANY_CURRENCY + cellText(text));
  if (reading === undefined || reading.multiplier === "%")
    return refuse("is not an amount. Write it like 250000 or $2.5m.");
  if (isAmbiguous(reading) && decimal === undefined)
    return refuse(
      `could be ${reading.point} (decimal point) or ${reading.comma} (decimal comma). Say which it is.`,
      "decimal",
    );
  const written = (isAmbiguous(reading) && decimal ? reading[decimal] : (reading.point ?? reading.comma)) ?? 0;
  const currency = reading.currency === ANY_CURRENCY ? undefined : currencyOf(reading.currency);
  const measure = resource?.unit ?? "";
  const own = currencyOf(measure);
  if (currency !== undefined && own !== undefined && currency !== own)
    return refuse(`is in ${currency}, but the costs are in ${own}.`);
  const isBare = currency === undefined && reading.multiplier === undefined;
  const amount = isBare ? written : Number((written / multipleIn(measure)).toPrecision(15));
  if (Math.abs(amount) > LIMITS.magnitude) return refuse("is too large.");
  if (amount !== written)
    warnings.push(`The budget ${quoteName(shownText(text))} is read as ${formatQuantity(amount, resource?.unit)}.`);
  return { amount, currency };
}

/** The budget in a row above the header, such as "Budget; 200000" or "Funds available: $2m". */
function statedBudget(titles: Cell[][], resource: Resource, { warnings }: Diagnostics): number | undefined {
  for (const [index, cells] of titles.entries()) {
    const filled = cells.filter((cell) => !isBlank(cell));
    const [label, value, more] = filled.length === 1 ? cellText(filled[0]).split(/: ?/) : filled;
    if (more !== undefined || !BUDGET_LABEL.test(normaliseHeading(cellText(label))) || isYear(Number(cellText(value))))
      continue;
    const amount = readTypedAmount(value, resource, {}, { obstacles: [], warnings: [] })?.amount;
    if (amount === undefined || amount <= 0) continue;
    warnings.push(`The budget of ${formatQuantity(amount, resource.unit)} is taken from row ${index + 1}.`);
    return amount;
  }
  return undefined;
}
