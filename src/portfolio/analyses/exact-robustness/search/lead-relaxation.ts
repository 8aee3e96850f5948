// The McCormick relaxation of "the portfolio with the greatest lead over some rivals". A column x of value g, which
// lies between L and U, earns x·g = L·x + (U − L)·e, where e ≤ x and e ≤ (g − L) / (U − L).
// See docs/method/robustness.md, "The search".
import type { Term } from "../../../../solver/index.js";
import type { ColumnValues } from "../../../formulate/column-map.js";
import type { Fixings } from "../linear/binary-rows.js";
import type { Relaxation } from "../linear/branch-and-bound.js";
import { added, difference, scaled } from "../linear/forms.js";
import { ScenarioProgram, type ScenarioSpace } from "../scenarios/scenario-space.js";
import { itemsBetween } from "../scenarios/value-model.js";

/** The inverse of a basis is dense, so memory and the time of a pivot grow with the square of this. */
export const MOST_VARIABLES = 2_000;

/** Its objective is the lead, in the space's units. `rivals` may grow while it is in use. */
export function relaxLead(
  space: ScenarioSpace,
  rivals: readonly ColumnValues[],
  fixings: Fixings,
  free: readonly number[],
): Relaxation | undefined {
  const { model, intervalModel, columnForms, unit } = space;
  const intervals = new Set(free.flatMap((column) => columnForms[column]!.map(([variable]) => variable)));
  const keep = [...intervals].filter((variable) => variable >= intervalModel.firstInterval);
  if (intervalModel.firstInterval + keep.length + 2 * free.length > MOST_VARIABLES) return undefined;

  const program = new ScenarioProgram(intervalModel, unit, keep);
  const fixedIn = Array.from(fixings, (value) => value === 1);
  const gainOverRival = (rival: ColumnValues): Term[] =>
    program.termsOf(intervalModel.formOf(itemsBetween(model, fixedIn, rival)));
  const overFirst = gainOverRival(rivals[0]!);
  // How much more the best rival is worth than the first. No two portfolios differ by more than all the columns.
  const excess = program.addVariable(0, 2 * columnForms.length + 1);
  const objective: Term[] = [...overFirst, [excess, -1]];
  const firstColumn = program.lower.length;
  free.forEach(() => program.addVariable(0, 1));

  // A project's starts exclude one another and rise and fall together, so they share one row: Σ e ≤ (g − L) / (U − L).
  const shares = new Map<string, { terms: Term[]; max: number }>();
  free.forEach((column, at) => {
    const [least, most] = space.rangeOf(column).map((value) => value / unit) as [number, number];
    const width = most - least;
    if (width < 1e-12) return void objective.push([firstColumn + at, most]);
    const share = program.addVariable(0, 1);
    objective.push([firstColumn + at, least], [share, width]);
    program.rows.push({
      terms: [
        [share, 1],
        [firstColumn + at, -1],
      ],
      min: -Infinity,
      max: 0,
    });
    const items = model.columnItems[column]!;
    const isStart = column < model.formulation.columns.decisionCount && items.length === 1 && items[0]![1] > 0;
    const key = isStart ? `item ${items[0]![0]}` : `column ${column}`;
    const row = shares.get(key) ?? {
      terms: scaled(program.termsOf(columnForms[column]!), -1 / width),
      max: -least / width,
    };
    row.terms.push([share, 1]);
    shares.set(key, row);
  });
  for (const row of shares.values()) program.rows.push({ ...row, min: -Infinity });

  const lp = program.build(objective);
  let known = 1;
  return {
    lp,
    firstColumn,
    addLazyRows() {
      for (; known < rivals.length; known++) {
        const terms = added([[excess, 1]], difference(gainOverRival(rivals[known]!), overFirst));
        lp.addRow({ terms, min: 0, max: Infinity });
      }
    },
  };
}
