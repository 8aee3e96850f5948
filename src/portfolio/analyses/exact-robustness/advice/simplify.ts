/**
 * Makes a witness easy to tell: as few things as possible depart from what is in use, and by little.
 * See docs/method/robustness.md, "Witnesses".
 */
import type { ColumnValues } from "../../../formulate/column-map.js";
import { between, valueOf } from "../linear/forms.js";
import { allowsInUse, type Figure } from "../scenarios/figures.js";
import { pointOf, type UncertainScale } from "../scenarios/preferences.js";
import {
  figureGain,
  gainForm,
  gainOver,
  itemsBetween,
  type Scenario,
  scenarioInUse,
  type ValueModel,
  valuesIn,
} from "../scenarios/value-model.js";
import type { ScenarioSpace } from "../scenarios/scenario-space.js";
import { INWARD_STEP, type Pool, type Rival } from "../search/pool.js";

/** The parts of a scenario that the case lets vary independently of one another. */
export type Part =
  { kind: "weights" } | { kind: "scale"; scale: UncertainScale } | { kind: "figure"; figure: Figure; index: number };

export interface Departure {
  part: Part;
  /** How much this part alone moves the rival's gain over the recommended portfolio. */
  effect: number;
  /** What is in use is not allowed, so this part must depart from it. */
  isForced: boolean;
}

const NEGLIGIBLE = 1e-9;
const BISECTIONS = 3;
/** A witness is first sought among scores that move by at most this, twice the difference between the references. */
const MODEST_REACH = 2;

export function scoreIn({ point }: Scenario, scale: UncertainScale, level: UncertainScale["levels"][number]): number {
  const weight = point[scale.concern]!;
  return weight > NEGLIGIBLE ? point[level.variable]! / weight : level.inUse;
}

const furthestMove = (to: Scenario, scale: UncertainScale): number =>
  Math.max(...scale.levels.map((level) => Math.abs(scoreIn(to, scale, level) - level.inUse)));

/** The scenario in use, with these parts moved a fraction of the way to another. Forced parts and levels go all the way, and no other score moves further than `reach`. */
function moved(
  model: ValueModel,
  to: Scenario,
  departures: readonly Departure[],
  fraction: number,
  reach = Infinity,
): Scenario {
  const { preferences } = model;
  const { positions } = scenarioInUse(model);
  const scales = new Map<UncertainScale, number>();
  let weights = preferences.weightsInUse;
  for (const { part, isForced } of departures) {
    const step = isForced ? 1 : fraction;
    if (part.kind === "weights") weights = weights.map((weight, at) => between(weight, to.point[at]!, step));
    else if (part.kind === "scale")
      scales.set(part.scale, isForced ? step : step * Math.min(1, reach / furthestMove(to, part.scale)));
    else
      positions[part.index] = between(
        part.figure.inUse,
        snapped(part.figure, to.positions[part.index]!),
        part.figure.levels.length > 0 ? 1 : step,
      );
  }
  const point = pointOf(preferences, weights, (level, scale) =>
    between(level.inUse, scoreIn(to, scale, level), scales.get(scale) ?? 0),
  );
  return { point, positions };
}

/** Undoes the small step towards the interior. */
export function snapped({ breakpoints }: Figure, position: number): number {
  const near = 2 * INWARD_STEP * (breakpoints.at(-1)! - breakpoints[0]!);
  return breakpoints.find((at) => Math.abs(at - position) <= near) ?? position;
}

/** The parts in which a rival's scenario differs from the one in use, with those that help the rival most first. */
export function departuresOf(model: ValueModel, { scenario, values }: Rival, recommended: ColumnValues): Departure[] {
  const { weightsInUse, allowsWeightsInUse, scales } = model.preferences;
  const inUse = scenarioInUse(model);
  const form = gainForm(model, values, recommended, inUse.positions);
  const gainIn = ({ point }: Scenario): number => valueOf(form, point);
  const before = gainIn(inUse);
  const departure = (part: Part, isAllowed: boolean): Departure => {
    const alone = moved(model, scenario, [{ part, effect: 0, isForced: true }], 1);
    return { part, effect: gainIn(alone) - before, isForced: !isAllowed };
  };
  const multipliers = new Map(itemsBetween(model, values, recommended));
  const figures = model.figures.flatMap((figure, index): Departure[] => {
    const position = snapped(figure, scenario.positions[index]!);
    if (Math.abs(position - figure.inUse) <= NEGLIGIBLE * Math.abs(position)) return [];
    const gainAt = (at: number): number => valueOf(figureGain(figure, at, multipliers), scenario.point);
    const effect = gainAt(position) - gainAt(figure.inUse);
    return [{ part: { kind: "figure", figure, index }, effect, isForced: !allowsInUse(figure) }];
  });
  const isReweighted = weightsInUse.some((weight, at) => Math.abs(weight - scenario.point[at]!) > NEGLIGIBLE);
  return [
    ...(isReweighted ? [departure({ kind: "weights" }, allowsWeightsInUse)] : []),
    ...scales
      .filter((scale) =>
        scale.levels.some((level) => Math.abs(scoreIn(scenario, scale, level) - level.inUse) > NEGLIGIBLE),
      )
      .map((scale) => departure({ kind: "scale", scale }, scale.allowsInUse)),
    ...figures,
  ].sort((a, b) => b.effect - a.effect);
}

/** The same rival with the same gain, and with what does not add to that gain put back to what is in use. */
export function withoutIdleChanges(
  { model, tolerance }: ScenarioSpace,
  rival: Rival,
  recommended: ColumnValues,
): Rival {
  let kept = departuresOf(model, rival, recommended).filter(
    ({ part, effect, isForced }) => isForced || part.kind !== "figure" || effect !== 0,
  );
  const scenarioOf = (departures: readonly Departure[]): Scenario => moved(model, rival.scenario, departures, 1);
  const gainIn = (scenario: Scenario): number => gainOver(valuesIn(model, scenario), rival.values, recommended);
  const enough = gainIn(rival.scenario) - tolerance / 100;
  for (const departure of kept.filter(({ part, isForced }) => part.kind !== "figure" && !isForced)) {
    const others = kept.filter((each) => each !== departure);
    if (gainIn(scenarioOf(others)) >= enough) kept = others;
  }
  return gainIn(scenarioOf(kept)) >= enough ? { ...rival, scenario: scenarioOf(kept) } : rival;
}

/** Another witness for the same outcome of a project. Each step is confirmed by a solve, for as long as time lasts. */
export async function simplify(pool: Pool, witness: Rival, project: string, recommended: ColumnValues): Promise<Rival> {
  const { space, formulation } = pool;
  if (!pool.hasTime) return witness;
  const wanted = formulation.columns.isSelected(project, witness.values);
  const departures = departuresOf(space.model, witness, recommended);
  const forced = departures.filter(({ isForced }) => isForced);
  const optional = departures.filter(({ isForced }) => !isForced);

  async function confirm(chosen: readonly Departure[], fraction: number, reach: number): Promise<Rival | undefined> {
    if (!pool.hasTime) return undefined;
    const scenario = moved(space.model, witness.scenario, [...forced, ...chosen], fraction, reach);
    const values = valuesIn(space.model, scenario);
    const found = await pool.solve(values, { start: witness.solution });
    if (found.status !== "optimal") return undefined;
    const rival = pool.rivalOf(found.chosen, scenario);
    const isShown = formulation.columns.isSelected(project, rival.values) === wanted;
    return isShown && gainOver(values, rival.values, recommended) > space.tolerance ? rival : undefined;
  }

  const own = optional.filter(({ part }) => part.kind === "figure" && part.figure.project === project);
  const attempts = [own.slice(0, 1), own, optional.slice(0, 1), optional.slice(1, 2)];
  for (let count = 2; count < 2 * optional.length; count *= 2) attempts.push(optional.slice(0, count));
  const isFar = ({ part }: Departure): boolean =>
    part.kind === "scale" && furthestMove(witness.scenario, part.scale) > MODEST_REACH;
  const tried = new Set<string>([""]);
  for (const { chosen, reach } of [
    ...attempts.map((chosen) => ({ chosen, reach: MODEST_REACH })),
    ...attempts.filter((chosen) => chosen.some(isFar)).map((chosen) => ({ chosen, reach: Infinity })),
  ]) {
    if (!pool.hasTime) break;
    const key =
      chosen.length === 0
        ? ""
        : `${optional.indexOf(chosen[0]!)} ${optional.indexOf(chosen.at(-1)!)} ${chosen.length} ${reach}`;
    let simplest = tried.has(key) ? undefined : await confirm(chosen, 1, reach);
    tried.add(key);
    if (simplest === undefined) continue;
    if (chosen.every(({ part }) => part.kind === "figure" && part.figure.levels.length > 0)) return simplest;
    for (let count = 0, from = 0, to = 1; count < BISECTIONS; count++) {
      const nearer = await confirm(chosen, (from + to) / 2, reach);
      if (nearer === undefined) from = (from + to) / 2;
      else [simplest, to] = [nearer, (from + to) / 2];
    }
    return simplest;
  }
  return witness;
}
