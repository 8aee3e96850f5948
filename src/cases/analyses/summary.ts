import type { TaskInput, TaskOutput } from "../../jobs/index.js";
import { digest } from "../ids.js";
import { analysisInputOf } from "../panel/analysis-input.js";
import type { CaseView } from "../view.js";
import { checkNoWhatIf, loadDecision } from "./decisions.js";
import {
  analysisFingerprint,
  type AnalysisParams,
  bestKnownKey,
  type Fingerprinted,
  GRACE_MS,
  type RunControls,
  solveSettingsOf,
  whatIfOf,
  withRevision,
} from "./requests.js";

interface SummaryRequest extends AnalysisParams {
  /** The id of a recorded decision, in place of today's case. */
  decision?: string;
}

type SummaryTask = "summarisePortfolio" | "assessFirmness";

/** What a summary is about, with a key that changes exactly when that does. */
interface Subject {
  key: unknown;
  input(): TaskInput<SummaryTask>;
}

async function decisionSubject(view: CaseView, id: string, params: AnalysisParams): Promise<Subject> {
  checkNoWhatIf(params);
  const decision = await loadDecision(view, id);
  return { key: [view.id, id], input: () => ({ decision }) };
}

async function todaysSubject(view: CaseView, task: SummaryTask, params: AnalysisParams): Promise<Subject> {
  const wholePanel = task === "assessFirmness";
  const { key, build } = analysisInputOf(view, { wholePanel, underAliases: wholePanel });
  const whatIf = whatIfOf(view, params);
  // Where a search has run out of time, solving again could give another portfolio than the one that people see.
  const recommended = view.services.bestKnown.get(bestKnownKey(view, whatIf));
  const last = task === "summarisePortfolio" ? view.state.decisions.at(-1) : undefined;
  const lastDecision = last && (await loadDecision(view, last.id));
  return {
    key: [key, whatIf, recommended, last?.id],
    input: () => ({ theCase: build(), whatIf, recommended, lastDecision }),
  };
}

/** Summarises today's portfolio, as this person may know it, or a recorded decision. Any member may. */
export async function runSummary<Task extends SummaryTask>(
  view: CaseView,
  task: Task,
  request: SummaryRequest,
  controls: RunControls = {},
): Promise<Fingerprinted<TaskOutput<Task>>> {
  const settings = solveSettingsOf(request);
  const subject = await (request.decision === undefined
    ? todaysSubject(view, task, request)
    : decisionSubject(view, request.decision, request));
  const result: TaskOutput<Task> = await view.compute({
    task,
    key: digest([subject.key, settings]),
    input: () => ({ ...subject.input(), ...settings }) as TaskInput<Task>,
    lane: "analysis",
    killAfterMs: settings.timeLimitMs + GRACE_MS,
    ...controls,
  });
  const fingerprint = analysisFingerprint(view, request, { wholePanel: task === "assessFirmness" });
  return withRevision<TaskOutput<Task> & { fingerprint: string }>(view, { ...result, fingerprint });
}
