// Levels that no judgment limits are held to LEVEL_CAP. These functions find out whether a result depends on that.
import type { ColumnValues } from "../../../formulate/column-map.js";
import { FREE } from "../linear/binary-rows.js";
import { added, type Form, scaled } from "../linear/forms.js";
import { isAtCap, LEVEL_CAP, type UncertainScale } from "../scenarios/preferences.js";
import type { ValueModel } from "../scenarios/value-model.js";
import type { Pool } from "./pool.js";

/** The scales that have a level at the cap on which one of these items depends. */
function cappedScales(
  { preferences, items, figures }: ValueModel,
  isCounted: (item: number) => boolean,
): UncertainScale[] {
  const { polytope, scales } = preferences;
  const capped = scales.flatMap((scale) =>
    scale.levels
      .filter(({ variable, least, most }) =>
        // Settling a pair narrows the polytope, so it is asked whether the cap can still be approached.
        [least, most].some(
          (score) =>
            isAtCap(score) &&
            polytope.maximum(added([[variable, Math.sign(score)]], scaled(scale.unit, -0.99 * LEVEL_CAP))) > 1e-9,
        ),
      )
      .map(({ variable }) => ({ scale, variable })),
  );
  if (capped.length === 0) return [];
  const forms: Form[] = [
    ...items.filter((_, item) => isCounted(item)),
    ...figures
      .filter((figure) => figure.items.some(isCounted))
      .flatMap((figure) => figure.breakpoints.flatMap((at) => figure.formsAt(at))),
  ];
  const used = new Set(forms.flatMap((form) => form.map(([variable]) => variable)));
  return [...new Set(capped.filter(({ variable }) => used.has(variable)).map(({ scale }) => scale))];
}

export const cappedConcerns = (model: ValueModel): number[] =>
  cappedScales(model, () => true).map(({ concern }) => concern);

/** Whether such a level counts in a column on which the potentially optimal portfolios, or this one, may differ. */
export function dependsOnCap({ space: { model }, rows, proven }: Pool, portfolio?: ColumnValues): boolean {
  if (cappedConcerns(model).length === 0) return false;
  const fixings = rows.presolve(rows.fixings, [...proven.values()])?.fixings ?? rows.fixings;
  const mayDiffer = (column: number): boolean =>
    fixings[column] === FREE || (portfolio !== undefined && portfolio[column] !== (fixings[column] === 1));
  const items = new Set(
    model.columnItems.flatMap((terms, column) => (mayDiffer(column) ? terms.map(([item]) => item) : [])),
  );
  return cappedScales(model, (item) => items.has(item)).length > 0;
}
