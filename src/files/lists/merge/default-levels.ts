import { Decimal } from "decimal.js";

const MOST_STEPS = 4;
const ROUND_STEPS = [1, 2, 2.5, 5];

/**
 * Up to five round, evenly spaced numbers, lowest first, that cover the values, like the "nice" ticks of an axis.
 * The range includes 0, because a project is measured against doing nothing, and not against the worst project.
 */
export function defaultLevels(values: number[]): number[] {
  const lowest = values.reduce((least, value) => Math.min(least, value), 0);
  const highest = values.reduce((most, value) => Math.max(most, value), 0);
  if (lowest === highest) return [0, 1];
  const areWhole = values.every(Number.isInteger);
  for (let power = Math.floor(Math.log10(highest - lowest)) - 1; ; power++) {
    for (const step of ROUND_STEPS.map((round) => new Decimal(`${round}e${power}`))) {
      const first = Decimal.div(lowest, step).floor().toNumber();
      const steps = Decimal.div(highest, step).ceil().toNumber() - first;
      if (steps > MOST_STEPS || (areWhole && !step.isInteger())) continue;
      return Array.from({ length: steps + 1 }, (_, at) => step.times(first + at).toNumber());
    }
  }
}
