// A scenario as a result shows it: its numbers, and its main departures from what is in use, in words.
import { elementName, matricesOf } from "../../../../model/index.js";
import { formatAmount, formatList, formatNumber, formatPercent, quoteName } from "../../../../utils/index.js";
import type { Solution } from "../../../formulate/column-map.js";
import { swapBetween } from "../../../interpret/choice.js";
import { valueOf } from "../linear/forms.js";
import type { Witness } from "../result.js";
import type { Figure } from "../scenarios/figures.js";
import { pointOf, type UncertainScale } from "../scenarios/preferences.js";
import type { ScenarioSpace } from "../scenarios/scenario-space.js";
import { gainForm, type Scenario, type ValueModel } from "../scenarios/value-model.js";
import type { Rival } from "../search/pool.js";
import { type Departure, departuresOf, scoreIn, snapped } from "./simplify.js";

const MOST_CLAUSES = 3;
/** A rated case can have thousands of figures in each of hundreds of witnesses. */
const MOST_FIGURES = 50;

/** Part of a sentence. `isWhole` is false when it leaves out other changes of the same part. */
interface Clause {
  text: string;
  isWhole: boolean;
}

/** The fewest decimals at which the first two numbers read differently. */
function decimalsToTell(one: number, other: number, format: (value: number, decimals: number) => string): number {
  return [0, 1, 2].find((decimals) => format(one, decimals) !== format(other, decimals)) ?? 3;
}

function weightsClause(model: ValueModel, scenario: Scenario, gainIn: (scenario: Scenario) => number): Clause {
  const { preferences, formulation } = model;
  const changes = formulation.theCase.concerns.map(({ name }, index) => {
    // The rival's gain if this concern had all the weight.
    const alone = preferences.weightsInUse.map((_, at) => (at === index ? 1 : 0));
    const gain = gainIn({
      ...scenario,
      point: pointOf(preferences, alone, (level, scale) => scoreIn(scenario, scale, level)),
    });
    return { name: quoteName(name), from: preferences.weightsInUse[index]!, to: scenario.point[index]!, gain };
  });
  const mean = changes.reduce((sum, { from, gain }) => sum + from * gain, 0);
  const ranked = changes.toSorted((a, b) => (b.to - b.from) * (b.gain - mean) - (a.to - a.from) * (a.gain - mean));
  const rising = ranked.find(({ from, to }) => to > from) ?? ranked[0]!;
  const falling = ranked.find(({ from, to }) => to < from) ?? ranked[0]!;
  const isWhole = changes.every((each) => each === rising || each === falling || Math.abs(each.to - each.from) < 1e-6);
  if (falling.from >= rising.from && falling.to < rising.to) {
    const decimals = decimalsToTell(falling.to, rising.to, formatPercent);
    const against = (one: number, other: number): string =>
      `${formatPercent(one, decimals)} against ${formatPercent(other, decimals)}`;
    const figures = `${against(falling.to, rising.to)}; now ${against(falling.from, rising.from)}`;
    return { text: `${falling.name} weighs less than ${rising.name} (${figures})`, isWhole };
  }
  const instead = ({ from, to }: typeof rising): string => {
    const decimals = decimalsToTell(from, to, formatPercent);
    return `${formatPercent(to, decimals)} instead of ${formatPercent(from, decimals)}`;
  };
  return { text: `${rising.name} weighs ${instead(rising)} while ${falling.name} weighs ${instead(falling)}`, isWhole };
}

function scaleClause(
  model: ValueModel,
  scenario: Scenario,
  scale: UncertainScale,
  gainIn: (scenario: Scenario) => number,
): Clause {
  const { theCase } = model.formulation;
  const changes = scale.levels
    .map((level) => {
      const point = scenario.point.with(level.variable, level.inUse * scenario.point[scale.concern]!);
      return { level, score: scoreIn(scenario, scale, level), gainWithout: gainIn({ ...scenario, point }) };
    })
    .filter(({ level, score }) => Math.abs(score - level.inUse) > 1e-9)
    .sort((a, b) => a.gainWithout - b.gainWithout);
  const { level, score } = changes[0]!;
  const outline = matricesOf(theCase).find(({ id }) => id === scale.matrix)!;
  const decimals = decimalsToTell(100 * score, 100 * level.inUse, formatNumber);
  const subject = `${quoteName(elementName(outline, level.id))} on ${quoteName(theCase.concerns[scale.concern]!.name)}`;
  const points = `${formatNumber(100 * score, decimals)} points instead of ${formatNumber(100 * level.inUse, decimals)}`;
  return { text: `${subject} is worth ${points}`, isWhole: changes.length === 1 };
}

function figureClause({ formulation }: ValueModel, figure: Figure, position: number, about?: string): Clause {
  const { projects, concerns } = formulation.theCase;
  const { name, levels, unit } = concerns[figure.concern]!;
  const project = quoteName(projects[figure.items[0]!]!.name);
  const isOwn = figure.project === about;
  if (figure.levels.length === 0) {
    const change = `${formatAmount(position, unit)} instead of ${formatAmount(figure.inUse)}`;
    return {
      text: `${isOwn ? "its figure" : `the figure of ${project}`} on ${quoteName(name)} is ${change}`,
      isWhole: true,
    };
  }
  const [below, above] = [Math.floor(position), Math.ceil(position)].map((at) =>
    quoteName(levels.find(({ id }) => id === figure.levels[at])!.name),
  );
  const level = Number.isInteger(position) ? below : `between ${below} and ${above}`;
  return { text: `${isOwn ? "it" : project} is rated ${level} on ${quoteName(name)}`, isWhole: true };
}

/**
 * Gives a function, since many projects can share one scenario. `about` is the project that the sentence is about. Without
 * one, it is about the recommended portfolio's loss.
 */
export function witnessDescriber(
  { model, tolerance }: ScenarioSpace,
  rival: Rival,
  recommended: Solution,
): (about?: string) => Witness {
  const { formulation, preferences } = model;
  const { theCase, columns } = formulation;
  const { scenario } = rival;
  const recommendedValues = columns.valuesOf(recommended);
  const form = gainForm(model, rival.values, recommendedValues, scenario.positions);
  const gainIn = ({ point }: Scenario): number => valueOf(form, point);
  const gain = gainIn(scenario);
  const departures = departuresOf(model, rival, recommendedValues);
  const positionOf = (figure: Figure, index: number): number => snapped(figure, scenario.positions[index]!);

  function clauseOf({ part }: Departure, about?: string): Clause {
    if (part.kind === "weights") return weightsClause(model, scenario, gainIn);
    if (part.kind === "scale") return scaleClause(model, scenario, part.scale, gainIn);
    return figureClause(model, part.figure, positionOf(part.figure, part.index), about);
  }

  function sentence(about?: string): string {
    const project = theCase.projects.find(({ id }) => id === about);
    const isIn = project !== undefined && columns.isSelected(project.id, recommendedValues);
    if (gain <= tolerance)
      return `A portfolio ${isIn ? "without" : "with"} it can be worth exactly as much as the recommended one.`;
    const [leaves, enters] = project?.ongoing ? ["It is stopped", "It continues"] : ["It drops out", "It comes in"];
    const outcome = project === undefined ? "The largest loss found arises" : isIn ? leaves : enters;
    // A sponsor looks for the project's own figures first.
    const isOwn = ({ part }: Departure): number => Number(part.kind === "figure" && part.figure.project === about);
    const clauses = departures
      .toSorted((a, b) => isOwn(b) - isOwn(a))
      .slice(0, MOST_CLAUSES)
      .map((each) => clauseOf(each, about));
    if (clauses.length === 0) return `${outcome} with the weights and figures in use.`;
    const isWhole = departures.length <= MOST_CLAUSES && clauses.every((clause) => clause.isWhole);
    return `${outcome} if ${formatList(clauses.map(({ text }) => text))}${isWhole ? "" : ", among other changes"}.`;
  }

  const numbers = {
    gain: gain > tolerance ? gain : 0,
    ...swapBetween(formulation, recommended, rival.solution),
    weights: theCase.concerns.map(({ id }, index) => ({ concern: id, weight: Math.max(0, scenario.point[index]!) })),
    scores: preferences.scales
      .filter((scale) => departures.some(({ part }) => part.kind === "scale" && part.scale === scale))
      .flatMap((scale) =>
        scale.levels.map((level) => ({
          concern: theCase.concerns[scale.concern]!.id,
          level: level.id,
          score: scoreIn(scenario, scale, level),
        })),
      ),
    figures: departures
      .filter(({ part }) => part.kind === "figure")
      .slice(0, MOST_FIGURES)
      .flatMap(({ part }) => {
        if (part.kind !== "figure") return [];
        const { figure, index } = part;
        const position = positionOf(figure, index);
        const isNumber = figure.levels.length === 0;
        const levels = isNumber ? [] : figure.levels.slice(Math.floor(position), Math.ceil(position) + 1);
        return [
          {
            project: figure.project,
            concern: theCase.concerns[figure.concern]!.id,
            number: isNumber ? position : null,
            levels,
          },
        ];
      }),
  };
  return (about) => ({ description: sentence(about), ...numbers });
}
