import type { TaskOutput } from "../../jobs/index.js";
import { indexById } from "../../utils/index.js";
import { digest } from "../ids.js";
import type { CaseView } from "../view.js";
import { checkNoWhatIf, loadDecision } from "./decisions.js";
import {
  analysisFingerprint,
  type AnalysisRequest,
  type Fingerprinted,
  GRACE_MS,
  runAnalysis,
  type RunControls,
  solveSettingsOf,
  withRevision,
} from "./requests.js";

/** Explains today's portfolio, as this person may know it, or a recorded decision. Any member may. */
export async function explainProjects(
  view: CaseView,
  { decision: id, ...request }: AnalysisRequest<"explainProjects"> & { decision?: string },
  controls: RunControls = {},
): Promise<Fingerprinted<TaskOutput<"explainProjects">>> {
  if (id === undefined) return runAnalysis(view, "explainProjects", request, controls);
  checkNoWhatIf(request);
  const decision = await loadDecision(view, id);
  const known = indexById(decision.inputs.projects);
  const projects = request.projects?.filter((project) => known.has(project));
  const options = { projects, profile: request.profile, remedies: request.remedies, ...solveSettingsOf(request) };
  const explanations = await view.compute({
    task: "explainDecision",
    key: digest([view.id, id, options]),
    input: () => ({ decision, ...options }),
    lane: "analysis",
    killAfterMs: options.timeLimitMs + GRACE_MS,
    ...controls,
  });
  return withRevision(view, { ...explanations, fingerprint: analysisFingerprint(view, {}) });
}
