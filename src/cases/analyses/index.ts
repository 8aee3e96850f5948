export { decisionFile, recordDecision, reviewDecision } from "./decisions.js";
export { type Update, withProgress } from "./progress.js";
export {
  DEFAULT_SECONDS,
  type Following,
  MOST_SECONDS,
  networkIn,
  panelKey,
  type Question,
  questionKey,
  runAnalysis,
  type Stamped,
  valuationOf,
} from "./requests.js";
export { deleteScenario, saveScenario } from "./scenarios.js";
