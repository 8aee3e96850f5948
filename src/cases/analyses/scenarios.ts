import {
  keepAddedFields,
  LIMITS,
  RELEASED_WHAT_IF,
  requireItem,
  type Scenario,
  schemas,
  validate,
  type WhatIf,
} from "../../model/index.js";
import { checkWhatIf } from "../../portfolio/formulate/what-if.js";
import { historyAction } from "../history/actions.js";
import { newId } from "../ids.js";
import { type CaseView, checkLimit } from "../view.js";

export const checkName = (name: string): string => validate("The name", schemas.nonEmptyName, name);

export function scenarioIn({ state }: CaseView, id: string): Scenario {
  return requireItem("scenario", state.scenarios, id);
}

/** Saves a new scenario, or replaces the one with this id, keeping what `keepAddedFields` keeps. */
export async function saveScenario(
  view: CaseView,
  given: { id?: string; name: string; whatIf: WhatIf },
): Promise<Scenario> {
  const id = given.id ?? newId();
  const after = await view.commit("moderator", (current) => {
    if (given.id === undefined) checkLimit(current.state.scenarios.length, LIMITS.scenarios, "scenarios");
    const stored = given.id === undefined ? undefined : scenarioIn(current, id);
    const whatIf = keepAddedFields(stored?.whatIf, given.whatIf, RELEASED_WHAT_IF);
    const scenario = { ...stored, id, name: checkName(given.name), whatIf: checkWhatIf(current.definition, whatIf) };
    return {
      changes: [{ kind: "scenario", scenario }],
      history: [historyAction("SCENARIO_SAVED", { name: scenario.name })],
    };
  });
  return scenarioIn(after, id);
}

export async function deleteScenario(view: CaseView, id: string): Promise<void> {
  await view.commit("moderator", (current) => ({
    changes: [{ kind: "scenario-removed", id }],
    history: [historyAction("SCENARIO_DELETED", { name: scenarioIn(current, id).name })],
  }));
}
