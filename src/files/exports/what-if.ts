import { type Case, type CaseDefinition, distinctNames, type Named, type WhatIf } from "../../model/index.js";
import { withBudgets } from "../../portfolio/index.js";
import { formatList, formatQuantity, quoteName } from "../../utils/index.js";
import { type Valuation, valueCase } from "../../valuation/index.js";

/** Each way in which a what-if departs from the case, as a sentence, so that no result is taken for the case's own. */
export function describeWhatIf(
  { resources, areas, concerns, projects, periods = [] }: CaseDefinition,
  whatIf: WhatIf = {},
): string[] {
  const nameIn = (items: Named[], id?: string): string =>
    quoteName(items.find((item) => item.id === id)?.name ?? id ?? "");
  const distinct = [...distinctNames(projects)].map(([id, name]) => ({ id, name }));
  const periodName = (id: string): string => periods.find((period) => period.id === id)?.name ?? id;
  const forced = (ids: string[] = [], where: string): string[] =>
    ids.length > 0 ? [`Forced ${where}: ${formatList(ids.map((id) => nameIn(distinct, id)))}.`] : [];
  const first = whatIf.budget === undefined ? [] : [{ resource: resources[0]?.id, amount: whatIf.budget }];
  return [
    ...[...first, ...(whatIf.budgets ?? [])].map(
      ({ resource, amount }) => `The budget of ${nameIn(resources, resource)} is set to ${formatQuantity(amount)}.`,
    ),
    ...(whatIf.periodBudgets ?? []).map(
      ({ resource, period, amount }) =>
        `The budget of ${nameIn(resources, resource)} in ${periodName(period)} is set to ${formatQuantity(amount)}.`,
    ),
    ...(whatIf.starts ?? []).map(
      ({ project, period }) => `${nameIn(distinct, project)} is set to start in ${periodName(period)}.`,
    ),
    ...(whatIf.interactions === false ? ["Interactions are ignored."] : []),
    ...(whatIf.termination === false ? ["No ongoing project may be stopped."] : []),
    ...forced(whatIf.forceIn, "in"),
    ...forced(whatIf.forceOut, "out"),
    ...(whatIf.weights ?? []).map(
      ({ concern, area, weight }) =>
        `The weight of ${area === undefined ? nameIn(concerns, concern) : nameIn(areas, area)} is set to ${formatQuantity(100 * weight)}%.`,
    ),
  ];
}

/** As `valueCase`, but a what-if may give a budget that the case lacks. */
export const valueCaseWithWhatIf = (theCase: Case, whatIf: WhatIf = {}): Valuation =>
  valueCase(withBudgets(theCase, whatIf));
