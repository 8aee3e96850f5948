import {
  allowedStarts,
  type CaseDefinition,
  type ReportProblem,
  validate,
  type WhatIf,
  whatIfSchema,
} from "../../model/index.js";
import { indexById, quoteId } from "../../utils/index.js";
import { describeStartWindow } from "./start-window.js";

export { withBudgets } from "../../model/index.js";

/** @throws BirnamError INVALID_INPUT for a malformed what-if, or one that names what the case does not have. */
export function checkWhatIf(theCase: CaseDefinition, input: unknown): WhatIf {
  return validate("The what-if", whatIfSchema, input, (whatIf, report) => {
    const idChecker = (kind: string, known: readonly { id: string }[]) => {
      let ids: Set<string> | undefined;
      return (id: string | undefined, ...path: (string | number)[]): void => {
        ids ??= new Set(known.map((item) => item.id));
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
    checkPeriodSettings(theCase, whatIf, report);
  });
}

function checkPeriodSettings(theCase: CaseDefinition, whatIf: WhatIf, report: ReportProblem): void {
  const { periods = [] } = theCase;
  const positionOf = (period: string, ...path: (string | number)[]): number => {
    const position = periods.findIndex(({ id }) => id === period);
    if (position < 0) report(path, `there is no period ${quoteId(period)}`);
    return position;
  };
  const [projects, resources] = [indexById(whatIf.starts ? theCase.projects : []), indexById(theCase.resources)];
  const pinned = new Set<string>();
  whatIf.starts?.forEach(({ project: id, period }, index) => {
    const [project, position] = [projects.get(id), positionOf(period, "starts", index)];
    if (project === undefined) report(["starts", index], `there is no project ${quoteId(id)}`);
    else if (pinned.has(id)) report(["starts", index], `the start of ${quoteId(id)} is set twice`);
    else if (position >= 0 && !allowedStarts(project, periods).includes(position)) {
      report(["starts", index], describeStartWindow(project, periods));
    }
    pinned.add(id);
  });
  whatIf.periodBudgets?.forEach(({ resource: id, period }, index, all) => {
    const fail = (message: string): void => report(["periodBudgets", index], message);
    positionOf(period, "periodBudgets", index);
    if (!resources.has(id)) fail(`there is no resource ${quoteId(id)}`);
    else if (resources.get(id)?.budgetByPeriod === undefined) fail(`${quoteId(id)} has no budget by period`);
    else if (all.findIndex((other) => other.resource === id && other.period === period) < index) {
      fail(`the budget of ${quoteId(id)} in ${quoteId(period)} is set twice`);
    }
  });
}
