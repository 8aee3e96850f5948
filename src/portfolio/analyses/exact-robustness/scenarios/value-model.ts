/**
 * The value of every column in every scenario. An item is something with a value of its own: a project, an interaction
 * or the stopping of a project. A column is worth a fixed combination of items.
 * See docs/method/robustness.md, "Scenarios".
 */
import type { Term } from "../../../../solver/index.js";
import { indexById, lookup } from "../../../../utils/index.js";
import { performanceChanges, performanceIfStopped, performanceOf } from "../../../../valuation/index.js";
import type { Terms } from "../../../engine/index.js";
import type { ColumnValues, TimedColumn } from "../../../formulate/column-map.js";
import { type Formulation, VALUE_TOLERANCE } from "../../../formulate/formulation.js";
import { added, between, type Form, scaled, valueOf } from "../linear/forms.js";
import { allowsInUse, ConcernForms, type Figure, type FigureEffect, figureOf, rangeOf } from "./figures.js";
import { pointOf, type Preferences } from "./preferences.js";

/** One choice of everything that is uncertain. */
export interface Scenario {
  /** A point of the preferences' polytope. */
  point: Float64Array;
  /** By figure. */
  positions: Float64Array;
}

export interface ValueModel {
  formulation: Formulation;
  preferences: Preferences;
  /** By item: its value without what its uncertain figures add. The projects come first, in the case's order. */
  items: Form[];
  figures: Figure[];
  /** By column: items and their multipliers. */
  columnItems: Term[][];
}

export function buildValueModel(formulation: Formulation, preferences: Preferences, varyFigures: boolean): ValueModel {
  const { theCase, interactions, partialValues, columns } = formulation;
  const { projects } = theCase;
  const parts: Term[][] = [
    ...projects.map(() => []),
    ...interactions.map(({ value }) => scaled(preferences.one, value)),
  ];
  const stopping = projects.map((): Term[] => []);
  const figures: Figure[] = [];
  const byId = indexById(projects);
  const firstResource = formulation.firstResource.id;

  theCase.concerns.forEach((concern, index) => {
    const forms = new ConcernForms(formulation, preferences, index);
    const baseline = concern.baseline === undefined ? [] : scaled(forms.of(concern.baseline), -1);
    const changes = new Map<string, { item: number; after: Parameters<ConcernForms["of"]>[0] }[]>();
    interactions.forEach((interaction, at) => {
      for (const { project, after } of performanceChanges(interaction, concern.id, byId)) {
        changes.set(project, [...(changes.get(project) ?? []), { item: projects.length + at, after }]);
      }
    });

    projects.forEach((project, item) => {
      const pooled = partialValues.pooled.get(project.id)?.get(concern.id);
      const performance = pooled ? undefined : performanceOf(project, concern.id);
      const changed = changes.get(project.id) ?? [];
      const effects = changed.map(({ item, after }): FigureEffect => {
        return { item, change: typeof after === "string" ? after : Number(after) - Number(performance) };
      });
      const range = lookup(project.ranges, concern.id);
      const isUncertain = varyFigures && (range ?? pooled) !== undefined;
      const figure = isUncertain
        ? figureOf(forms, { project: project.id, item, performance, range, pooled, effects })
        : undefined;
      parts[item]!.push(...baseline);
      if (figure !== undefined) figures.push(figure);
      else {
        const own = pooled ? forms.ofPooled(pooled) : forms.of(performance!);
        parts[item]!.push(...own);
        for (const { item, after } of changed) parts[item]!.push(...forms.of(after), ...scaled(own, -1));
      }
      const ifStopped = project.ongoing && performanceIfStopped(project.ongoing, concern, firstResource);
      if (ifStopped !== undefined) stopping[item]!.push(...forms.of(ifStopped), ...baseline);
    });
  });

  const columnItems = Array.from({ length: columns.count }, (): Term[] => []);
  const assign = (item: number, terms: Terms<number>): void => {
    for (const [column, multiplier] of terms) if (multiplier !== 0) columnItems[column]!.push([item, multiplier]);
  };
  const valued = (timed: readonly TimedColumn[]): Terms<number> => timed.map(({ column, factor }) => [column, factor]);
  interactions.forEach(({ id }, at) => assign(projects.length + at, valued(columns.appliedColumns(id))));
  projects.forEach(({ id }, item) => {
    assign(item, valued(columns.startColumns(id)));
    // Selecting a project gives up the value of stopping it. The constant that is left cancels in every comparison.
    if (stopping[item]!.length > 0) assign(parts.push(stopping[item]!) - 1, columns.whenSelected(id, -1));
  });
  return { formulation, preferences, items: parts.map((form) => added(form)), figures, columnItems };
}

/** By column. */
export function valuesIn({ items, figures, columnItems }: ValueModel, { point, positions }: Scenario): Float64Array {
  const values = Float64Array.from(items, (form) => valueOf(form, point));
  const magnitudes = Float64Array.from(items, (form) =>
    form.reduce((sum, [at, factor]) => sum + Math.abs(factor * point[at]!), 0),
  );
  figures.forEach((figure, index) => {
    figure.formsAt(positions[index]!).forEach((form, at) => {
      const value = valueOf(form, point);
      values[figure.items[at]!]! += value;
      magnitudes[figure.items[at]!]! += Math.abs(value);
    });
  });
  return Float64Array.from(columnItems, (terms) => {
    const value = valueOf(terms, values);
    const magnitude = terms.reduce((sum, [item]) => sum + magnitudes[item]!, 0);
    // Snap rounding residue to 0, or the solver would spend budget on it.
    return Math.abs(value) > VALUE_TOLERANCE * magnitude ? value : 0;
  });
}

/** value(one) − value(other), from the values of the columns. */
export function gainOver(values: Float64Array, one: ColumnValues, other: ColumnValues): number {
  let gain = 0;
  for (let column = 0; column < values.length; column++) {
    if (one[column] !== other[column]) gain += one[column] ? values[column]! : -values[column]!;
  }
  return gain;
}

/** value(one) − value(other), as items and their multipliers. */
export function itemsBetween({ columnItems }: ValueModel, one: ColumnValues, other: ColumnValues): Form {
  const terms: Term[] = [];
  columnItems.forEach((items, column) => {
    if (one[column] !== other[column]) terms.push(...(one[column] ? items : scaled(items, -1)));
  });
  return added(terms);
}

/** value(one) − value(other) as a form in the preferences, with the figures at these positions. */
export function gainForm(model: ValueModel, one: ColumnValues, other: ColumnValues, positions: Float64Array): Form {
  const multipliers = new Map(itemsBetween(model, one, other));
  return added([
    ...[...multipliers].flatMap(([item, multiplier]) => scaled(model.items[item]!, multiplier)),
    ...model.figures.flatMap((figure, index) => figureGain(figure, positions[index]!, multipliers)),
  ]);
}

/** What a figure adds to a sum of items with multipliers. */
export function figureGain(
  { items, formsAt }: Figure,
  position: number,
  multipliers: ReadonlyMap<number, number>,
): Form {
  if (!items.some((item) => multipliers.has(item))) return [];
  return formsAt(position).flatMap((form, at) => scaled(form, multipliers.get(items[at]!) ?? 0));
}

/** The weights, scores and figures of the recommended portfolio. The case need not allow them. */
export function scenarioInUse({ preferences, figures }: ValueModel): Scenario {
  const positions = Float64Array.from(figures, ({ inUse }) => inUse);
  return { point: pointOf(preferences, preferences.weightsInUse), positions };
}

export function isInUseAllowed({ preferences, figures }: ValueModel): boolean {
  const { allowsWeightsInUse, scales } = preferences;
  return allowsWeightsInUse && scales.every((scale) => scale.allowsInUse) && figures.every(allowsInUse);
}

/** An interior scenario. Figures are off the middle, each by a little, so that alike projects do not tie by chance. */
export function centralScenario({ preferences, figures }: ValueModel): Scenario {
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  const position = (figure: Figure, index: number): number =>
    between(...rangeOf(figure), 0.4 + 0.2 * ((index * goldenRatio) % 1));
  return { point: preferences.polytope.centre, positions: Float64Array.from(figures, position) };
}

/** The scenario that lies a fraction of the way from one to another. */
export function scenarioBetween(from: Scenario, to: Scenario, fraction: number): Scenario {
  return {
    point: from.point.map((value, at) => between(value, to.point[at]!, fraction)),
    positions: from.positions.map((value, at) => between(value, to.positions[at]!, fraction)),
  };
}
