export { decisionFile, recordDecision, reviewDecision } from "./decisions.js";
export { type Update, withProgress } from "./progress.js";
export {
  DEFAULT_SECONDS,
  type Following,
  MOST_SECONDS,
  networkIn,
  questionKey,
  runAnalysis,
  valuationOf,
} from "./requests.js";
export { deleteScenario, saveScenario } from "./scenarios.js";
