/**
 * Uncertain figures: a project's range on a concern, or the spread of its ratings.
 * See docs/method/robustness.md, "Ranges and ratings".
 */
import {
  type Concern,
  levelsMatrixId,
  levelsNamed,
  type Performance,
  type PerformanceRange,
} from "../../../../model/index.js";
import { poolRatings, type PooledValue, ratingValue, scalesOf, valueFunctionOf } from "../../../../valuation/index.js";
import type { Formulation } from "../../../formulate/formulation.js";
import { added, between, difference, type Form, scaled } from "../linear/forms.js";
import type { Preferences } from "./preferences.js";

/** A figure has a position: a number on its concern, or else a place along `levels`, where 0.5 is between the first two. */
export interface Figure {
  project: string;
  concern: number;
  source: "range" | "ratings";
  /** From the least attractive up. Empty for a number. */
  levels: string[];
  /** Ascending positions, from one end of the range to the other. Every form is linear between two of them. */
  breakpoints: number[];
  /** It may lie outside the range. */
  inUse: number;
  /** The project's item, then those of the interactions that change this figure. */
  items: number[];
  /** What the figure adds to each of `items` at a position. */
  formsAt(position: number): Form[];
}

/** Writes weight × value on one concern as a form. */
export class ConcernForms {
  readonly concern: Concern;
  readonly valueInUse: (performance: Performance) => number;
  /** The value is Σ share(performance) × form. */
  private readonly parts: { share(performance: Performance): number; form: Form }[];

  constructor(
    { theCase, matrices, partialValues }: Formulation,
    { scales }: Preferences,
    readonly index: number,
  ) {
    const { concern, value } = partialValues.valueFunctions[index]!;
    this.concern = concern;
    this.valueInUse = value;
    const elements = scales.find((scale) => scale.concern === index)?.elements;
    // A value function is linear in its scores, so a level's share is the value under a scale that gives only it a 1.
    const shareOf = (element: string): ((performance: Performance) => number) => {
      const unitScales = new Map(scalesOf(matrices)).set(levelsMatrixId(concern.id), [{ element, score: 1 }]);
      return valueFunctionOf(concern, unitScales, theCase.discountRate).value;
    };
    this.parts = elements
      ? [...elements].map(([level, form]) => ({ share: shareOf(level), form }))
      : [{ share: value, form: [[index, 1]] }];
  }

  of(performance: Performance): Form {
    return this.parts.flatMap(({ share, form }) => scaled(form, share(performance)));
  }

  /** A median stays with the ratings that are the median under the scale in use. */
  ofPooled({ ratings, value }: PooledValue): Form {
    const rated = (rating: PooledValue["ratings"][number]): number => ratingValue(rating.level, this.valueInUse);
    const sorted = ratings.toSorted((a, b) => rated(a) - rated(b));
    const middle = [sorted.findLast((each) => rated(each) <= value), sorted.find((each) => rated(each) >= value)];
    const counted =
      this.concern.rated === "median" ? middle.flatMap((each) => (each ? [{ ...each, weight: 1 }] : [])) : ratings;
    const concern: Concern = { ...this.concern, rated: "mean" };
    return this.parts.flatMap(({ share, form }) => scaled(form, poolRatings(counted, { concern, value: share }).value));
  }
}

/** How one interaction changes a figure: a number is added, and a level replaces it. */
export interface FigureEffect {
  item: number;
  change: number | string;
}

interface FigureInput {
  project: string;
  item: number;
  /** The project's own performance, unless its value is pooled. */
  performance?: Performance;
  range?: PerformanceRange;
  pooled?: PooledValue;
  effects: FigureEffect[];
}

/** Undefined when nothing about it is uncertain. */
export function figureOf(forms: ConcernForms, input: FigureInput): Figure | undefined {
  const { project, item, range, effects } = input;
  const place = forms.concern.kind === "qualitative" ? alongLevels(forms, input) : alongNumbers(forms, input);
  if (place === undefined) return undefined;
  const { valueAt, ...positions } = place;
  return {
    project,
    concern: forms.index,
    source: input.pooled && range === undefined ? "ratings" : "range",
    ...positions,
    items: [item, ...effects.map((effect) => effect.item)],
    formsAt(position) {
      const own = valueAt(position);
      const after = ({ change }: FigureEffect): Form =>
        forms.of(typeof change === "string" ? change : position + change);
      return [own, ...effects.map((effect) => difference(after(effect), own))];
    },
  };
}

type Place = Pick<Figure, "levels" | "breakpoints" | "inUse"> & { valueAt(position: number): Form };

function alongNumbers(forms: ConcernForms, { performance, range, effects }: FigureInput): Place | undefined {
  if (range === undefined || range.every((end) => end === performance)) return undefined;
  const [low, high] = [Number(range[0]), Number(range[1])];
  const shifts = [0, ...effects.map(({ change }) => Number(change))];
  const bends = forms.concern.levels.flatMap(({ at = 0 }) => shifts.map((shift) => at - shift));
  const breakpoints = [...new Set([low, high, ...bends.filter((at) => at > low && at < high)])].sort((a, b) => a - b);
  return { levels: [], breakpoints, inUse: Number(performance), valueAt: (position) => forms.of(position) };
}

function alongLevels(forms: ConcernForms, { performance, range = undefined, pooled }: FigureInput): Place | undefined {
  const named = [...(range ?? []).map(String), ...(pooled?.ratings.flatMap(({ level }) => levelsNamed(level)) ?? [])];
  const own = typeof performance === "string" ? [performance] : [];
  const values = named.map(forms.valueInUse);
  const isInside = (level: string): boolean =>
    named.includes(level) ||
    (values.some((value) => value < forms.valueInUse(level)) &&
      values.some((value) => value > forms.valueInUse(level)));
  const levels = [...new Set([...named, ...own])].sort((a, b) => forms.valueInUse(a) - forms.valueInUse(b));
  if (levels.length < 2) return undefined;

  const valueInUse = pooled?.value ?? forms.valueInUse(own[0]!);
  const next = Math.max(
    1,
    levels.findIndex((level) => forms.valueInUse(level) >= valueInUse),
  );
  const [from, to] = [forms.valueInUse(levels[next - 1]!), forms.valueInUse(levels[next]!)];
  const levelForms = levels.map((level) => forms.of(level));
  return {
    levels,
    breakpoints: [...levels.keys()].filter((at) => isInside(levels[at]!)),
    inUse: pooled
      ? between(next - 1, next, to > from ? (valueInUse - from) / (to - from) : 0)
      : levels.indexOf(own[0]!),
    valueAt(position) {
      const below = Math.floor(position);
      const fraction = position - below;
      if (fraction === 0) return levelForms[below]!;
      return added(scaled(levelForms[below]!, 1 - fraction), scaled(levelForms[below + 1]!, fraction));
    },
  };
}

export const rangeOf = ({ breakpoints }: Figure): [number, number] => [breakpoints[0]!, breakpoints.at(-1)!];

export function allowsInUse(figure: Figure): boolean {
  const [low, high] = rangeOf(figure);
  return figure.inUse >= low && figure.inUse <= high;
}
