import { type CaseDefinition, validate, type WhatIf, whatIfSchema } from "../model/index.js";
import { quoteId } from "../utils/index.js";

/** @throws BirnamError INVALID_INPUT for a malformed what-if, or one that names what the case does not have. */
export function checkWhatIf(definition: CaseDefinition, input: unknown): WhatIf {
  return validate("The what-if", whatIfSchema, input, (whatIf, report) => {
    const expect = (kind: string, known: readonly { id: string }[]) => {
      const ids = new Set(known.map(({ id }) => id));
      return (id: string | undefined, ...path: (string | number)[]): void => {
        if (id !== undefined && !ids.has(id)) report(path, `there is no ${kind} ${quoteId(id)}`);
      };
    };
    const project = expect("project", definition.projects);
    for (const list of ["forceIn", "forceOut"] as const) whatIf[list]?.forEach((id, index) => project(id, list, index));
    whatIf.weights?.forEach(({ concern, area }, index) => {
      expect("concern", definition.concerns)(concern, "weights", index);
      expect("area", definition.areas)(area, "weights", index);
    });
    const set = new Set(whatIf.budget === undefined ? [] : [definition.resources[0]?.id]);
    whatIf.budgets?.forEach(({ resource }, index) => {
      expect("resource", definition.resources)(resource, "budgets", index);
      if (set.has(resource)) report(["budgets", index], `the budget of ${quoteId(resource)} is set twice`);
      set.add(resource);
    });
  });
}

export function withBudgets<T extends CaseDefinition>(definition: T, { budget, budgets = [] }: WhatIf): T {
  const resources = definition.resources.map((resource, index) => {
    const given = budgets.find((entry) => entry.resource === resource.id)?.amount ?? (index === 0 ? budget : undefined);
    return given === undefined ? resource : { ...resource, budget: given };
  });
  return { ...definition, resources };
}
