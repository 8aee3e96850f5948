export { decisionFile, recordDecision, reviewDecision } from "./decisions.js";
export { explainProjects } from "./explanations.js";
export { groupResults } from "./group-results.js";
export { type ProgressUpdate, withProgress } from "./progress.js";
export {
  DEFAULT_SECONDS,
  type RunControls,
  MOST_SECONDS,
  computeNetwork,
  analysisFingerprint,
  runAnalysis,
  computeValuation,
} from "./requests.js";
export { deleteScenario, saveScenario } from "./scenarios.js";
export { runSummary } from "./summary.js";
