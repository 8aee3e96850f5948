/**
 * What to settle next: a greedy choice of the judgments, ratings and ranges that, if confirmed at the values in use,
 * would cut the leads of the worst rivals most. See docs/method/robustness.md, "What to settle".
 */
import { CATEGORIES, elementName, matricesOf, NONE, pairKey, ranksOf, WEIGHTS } from "../../../../model/index.js";
import type { Row } from "../../../../solver/index.js";
import { quoteName, sum } from "../../../../utils/index.js";
import { added, difference, type Form, scaled, valueOf } from "../linear/forms.js";
import type { OpenQuestion } from "../result.js";
import { allowsInUse, type Figure } from "../scenarios/figures.js";
import { Polytope } from "../scenarios/polytope.js";
import { isAtCap, type UncertainMatrix } from "../scenarios/preferences.js";
import { figureGain, gainForm, itemsBetween, scenarioInUse, type ValueModel } from "../scenarios/value-model.js";
import type { Pool } from "../search/pool.js";
import type { PricedRival, RegretSearch } from "../search/regret.js";

const MOST_QUESTIONS = 5;
const RIVALS_WEIGHED = 10;
/** Of each kind, in each step. They are picked by a quick estimate, and then weighed by linear programs. */
const CANDIDATES_WEIGHED = 24;
/** A question must take this fraction off the rivals' leads to be worth asking. */
const LEAST_REDUCTION = 0.02;

interface PairCandidate {
  matrix: string;
  a: string;
  b: string;
  /** It is 0 when the pair's difference is the one in use. */
  deviation: Form;
}

type Candidate = PairCandidate | Figure;

const isPair = (candidate: Candidate): candidate is PairCandidate => "matrix" in candidate;

/**
 * The pairs that are not yet judged to one category: asking again about the others could narrow nothing. A pair that is
 * judged `extreme` is open too if that leaves one of its levels, those in `unlimited`, without a limit.
 */
function openPairs(
  { matrix, judgments, elements, unit }: UncertainMatrix,
  inUse: Float64Array,
  unlimited: string[] = [],
): PairCandidate[] {
  const graded = judgments.filter(({ more, less, difference }) => {
    const [lo, hi] = ranksOf(difference);
    return lo === hi && !(CATEGORIES[hi] === "extreme" && [more, less].some((id) => unlimited.includes(id)));
  });
  const settled = new Set(graded.map(({ more, less }) => pairKey({ matrix, a: more, b: less })));
  const entries = [...elements];
  if (valueOf(unit, inUse) === 0) return [];
  return entries.flatMap(([a, one], at) =>
    entries.slice(at + 1).flatMap(([b, other]) => {
      const gap = difference(one, other);
      const deviation = added(gap, scaled(unit, -valueOf(gap, inUse) / valueOf(unit, inUse)));
      return settled.has(pairKey({ matrix, a, b })) || deviation.length === 0 ? [] : [{ matrix, a, b, deviation }];
    }),
  );
}

function narrowed({ lower, upper, rows }: Polytope, settled: readonly Candidate[]): Polytope {
  // The margin keeps pairs that imply one another from contradicting each other by rounding.
  const pins = settled.filter(isPair).map(({ deviation }): Row => ({ terms: [...deviation], min: -1e-12, max: 1e-12 }));
  return new Polytope(lower, upper, [...rows, ...pins]);
}

/** The model with these confirmed at the values in use. */
export function settledModel(model: ValueModel, settled: readonly Candidate[]): ValueModel {
  return {
    ...model,
    preferences: { ...model.preferences, polytope: narrowed(model.preferences.polytope, settled) },
    figures: model.figures.map((figure) =>
      settled.includes(figure) ? { ...figure, breakpoints: [figure.inUse] } : figure,
    ),
  };
}

/** A rival's gain as a form, with its figures where they are in its scenario, and what each figure adds by being there. */
function gainForms(
  model: ValueModel,
  rival: PricedRival,
  regret: RegretSearch,
): { form: Form; byFigure: Map<Figure, Form> } {
  const multipliers = new Map(itemsBetween(model, rival.values, regret.values));
  const { positions } = rival.scenario;
  const byFigure = new Map<Figure, Form>();
  model.figures.forEach((figure, index) => {
    const change = difference(
      figureGain(figure, positions[index]!, multipliers),
      figureGain(figure, figure.inUse, multipliers),
    );
    if (change.length > 0) byFigure.set(figure, change);
  });
  return { form: gainForm(model, rival.values, regret.values, positions), byFigure };
}

export function chooseQuestions(pool: Pool, regret: RegretSearch): Candidate[] {
  const { model } = pool.space;
  const { polytope, judgedWeights, allowsWeightsInUse, scales } = model.preferences;
  const inUse = scenarioInUse(model).point;
  const pairs = [
    ...(judgedWeights && allowsWeightsInUse ? openPairs(judgedWeights, inUse) : []),
    ...scales
      .filter((scale) => scale.allowsInUse)
      .flatMap((scale) => {
        const unlimited = scale.levels.filter(({ least, most }) => [least, most].some(isAtCap)).map(({ id }) => id);
        return openPairs(scale, inUse, unlimited);
      }),
  ];
  const rivals = regret.rivals
    .toSorted((a, b) => b.lead - a.lead)
    .slice(0, RIVALS_WEIGHED)
    .map((rival) => gainForms(model, rival, regret));
  const figures = model.figures.filter(
    (figure) => allowsInUse(figure) && rivals.some(({ byFigure }) => byFigure.has(figure)),
  );

  /** The leads' 4-norm: it follows the largest, and still rewards cutting one of several that are equally large. */
  function weigh(settled: readonly Candidate[]): { score: number; points: Float64Array[] } {
    const allowed = narrowed(polytope, settled);
    const forms = rivals.map(({ form, byFigure }) =>
      added(form, ...settled.map((each) => scaled(isPair(each) ? [] : (byFigure.get(each) ?? []), -1))),
    );
    const points = forms.map((form) => allowed.maximiser(form));
    return { score: sum(forms.map((form, at) => Math.max(0, valueOf(form, points[at]!)) ** 4)) ** (1 / 4), points };
  }

  const chosen: Candidate[] = [];
  let present = weigh(chosen);
  const worthwhile = LEAST_REDUCTION * present.score;
  while (chosen.length < MOST_QUESTIONS && present.score > worthwhile) {
    const { points } = present;
    const shortlist = <Each extends Candidate>(
      candidates: Each[],
      estimate: (each: Each, rival: number) => number,
    ): Each[] =>
      candidates
        .filter((each) => !chosen.includes(each))
        .map((each) => ({ each, size: sum(points.map((_, rival) => estimate(each, rival))) }))
        .sort((a, b) => b.size - a.size)
        .slice(0, CANDIDATES_WEIGHED)
        .map(({ each }) => each);
    let best: (typeof present & { candidate: Candidate }) | undefined;
    for (const candidate of [
      ...shortlist(figures, (figure, rival) => valueOf(rivals[rival]!.byFigure.get(figure) ?? [], points[rival]!)),
      ...shortlist(pairs, ({ deviation }, rival) => Math.abs(valueOf(deviation, points[rival]!))),
    ]) {
      if (!pool.session.hasTime()) return chosen;
      const weighed = weigh([...chosen, candidate]);
      if (weighed.score < (best?.score ?? present.score - worthwhile)) best = { ...weighed, candidate };
    }
    if (best === undefined) break;
    chosen.push(best.candidate);
    present = best;
  }
  return chosen;
}

export function describeQuestion({ formulation: { theCase } }: ValueModel, candidate: Candidate): OpenQuestion {
  if (!isPair(candidate)) {
    const { id: concern, name } = theCase.concerns[candidate.concern]!;
    const subject = `${quoteName(theCase.projects[candidate.items[0]!]!.name)} on ${quoteName(name)}`;
    const kind = candidate.source === "ratings" ? "rating" : "range";
    const description = kind === "rating" ? `The rating of ${subject}` : `The range of ${subject}`;
    return { kind, description, matrix: null, a: null, b: null, project: candidate.project, concern };
  }
  const { matrix, a, b } = candidate;
  const outline = matricesOf(theCase).find(({ id }) => id === matrix)!;
  const [one, other] = [a, b].map((id) => quoteName(elementName(outline, id)));
  const concern = theCase.concerns.find(({ id }) => id === outline.concern);
  const onWeights = b === NONE ? `How much ${one} matters` : `How much ${one} matters against ${other}`;
  const description =
    matrix === WEIGHTS ? onWeights : `How much better ${one} is than ${other} on ${quoteName(concern?.name ?? "")}`;
  return { kind: "judgment", description, matrix, a, b, project: null, concern: concern?.id ?? null };
}
