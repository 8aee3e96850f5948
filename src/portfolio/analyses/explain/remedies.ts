// What would get a project in: each of its costs and each concern, changed alone.
import { formatNames, lookup } from "../../../utils/index.js";
import { solutionIn } from "../../solve/best-portfolio.js";
import { findCostRemedy } from "./cost-remedy.js";
import { FundingTest } from "./funding-test.js";
import type { SharedContext } from "./inquiry.js";
import { findLevelRemedy } from "./level-remedy.js";
import type { FollowedList } from "./list-causes.js";
import type { CostRemedy, LevelRemedy, Remedies } from "./result.js";
import type { Trials } from "./trials.js";

export async function findRemedies(context: SharedContext, trials: Trials, list?: FollowedList): Promise<Remedies> {
  const { session, formulation } = context;
  const { resources, concerns } = formulation.theCase;
  const { project, answers } = trials;
  const witnesses = [...answers.values()]
    .map(({ found }) => solutionIn(found) ?? [])
    .filter((solution) => formulation.columns.selectedProjects(solution).includes(project.id));
  const test = new FundingTest(context, project.id, witnesses, list);
  const drawnOn = resources.filter(({ id }) => (lookup(project.cost, id) ?? 0) > 0);
  const [costs, levels]: [CostRemedy[], LevelRemedy[]] = [[], []];
  const report = (): void =>
    session.reportProgress(
      "Finding what would get it in",
      costs.length + levels.length,
      drawnOn.length + concerns.length,
    );
  for (const resource of drawnOn) {
    report();
    costs.push(await findCostRemedy(test, project, resource));
  }
  for (const position of concerns.keys()) {
    report();
    levels.push(await findLevelRemedy(test, project, position));
  }
  return { summary: summarise(costs, levels, project.ongoing !== undefined), costs, concerns: levels };
}

function summarise(costs: CostRemedy[], levels: LevelRemedy[], isOngoing: boolean): string {
  const verb = isOngoing ? "keep it going" : "get it funded";
  const byCost = costs.some(({ cost }) => cost !== null);
  const byLevel = levels.filter(({ level, figure }) => level !== null || figure !== null).map(({ name }) => name);
  const better = `a better result on ${byLevel.length > 1 ? `any one of ${byLevel.length} criteria` : formatNames(byLevel)}`;
  if (byCost) return `A lower cost would ${verb}${byLevel.length > 0 ? `, and so would ${better}` : ""}.`;
  const noCost = costs.length > 0 && costs.every(({ exact }) => exact);
  if (byLevel.length > 0)
    return noCost ? `No lower cost would ${verb}, but ${better} would.` : `A${better.slice(1)} would ${verb}.`;
  if (![...costs, ...levels].every(({ exact }) => exact))
    return `Nothing that would ${verb} was established in the time.`;
  return `No lower cost, and no better result on any one criterion, would ${verb}.`;
}
