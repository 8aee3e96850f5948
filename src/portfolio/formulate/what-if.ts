import { type CaseDefinition, validate, type WhatIf, whatIfSchema } from "../../model/index.js";
import { quoteId } from "../../utils/index.js";

/** @throws BirnamError INVALID_INPUT for a malformed what-if, or one that names what the case does not have. */
export function checkWhatIf(theCase: CaseDefinition, input: unknown): WhatIf {
  return validate("The what-if", whatIfSchema, input, (whatIf, report) => {
    const idChecker = (kind: string, known: readonly { id: string }[]) => {
      const ids = new Set(known.map(({ id }) => id));
      return (id: string | undefined, ...path: (string | number)[]): void => {
        if (id !== undefined && !ids.has(id)) report(path, `there is no ${kind} ${quoteId(id)}`);
      };
    };
    const project = idChecker("project", theCase.projects);
    for (const list of ["forceIn", "forceOut"] as const) whatIf[list]?.forEach((id, index) => project(id, list, index));
    whatIf.weights?.forEach(({ concern, area }, index) => {
      idChecker("concern", theCase.concerns)(concern, "weights", index);
      idChecker("area", theCase.areas)(area, "weights", index);
    });
    const budgetsSet = new Set(whatIf.budget === undefined ? [] : [theCase.resources[0]?.id]);
    whatIf.budgets?.forEach(({ resource }, index) => {
      idChecker("resource", theCase.resources)(resource, "budgets", index);
      if (budgetsSet.has(resource)) report(["budgets", index], `the budget of ${quoteId(resource)} is set twice`);
      budgetsSet.add(resource);
    });
  });
}

export function withBudgets<T extends CaseDefinition>(theCase: T, { budget, budgets = [] }: WhatIf): T {
  const resources = theCase.resources.map((resource, index) => {
    const amount =
      budgets.find((entry) => entry.resource === resource.id)?.amount ?? (index === 0 ? budget : undefined);
    return amount === undefined ? resource : { ...resource, budget: amount };
  });
  return { ...theCase, resources };
}
