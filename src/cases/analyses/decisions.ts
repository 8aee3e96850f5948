import type { TaskOutput } from "../../jobs/index.js";
import {
  BirnamError,
  caseFileText,
  type Decision,
  type ListRule,
  listRuleSchema,
  requireItem,
  LIMITS,
  schemas,
  validate,
} from "../../model/index.js";
import { resultToRecord } from "../../portfolio/interpret/record.js";
import { checkWhatIf } from "../../portfolio/formulate/what-if.js";
import { loadDecisionInputs, storeDecisionInputs, storeDecisionWarnings } from "../archive/decision-records.js";
import { historyAction } from "../history/actions.js";
import { digest, newId, now } from "../ids.js";
import { analysisInputOf } from "../panel/analysis-input.js";
import { EVERYONE } from "../panel/visibility.js";
import type { DecisionSummary } from "../state/state.js";
import { type CaseView, checkLimit } from "../view.js";
import {
  type SolveSettings,
  solveSettingsOf,
  type Fingerprinted,
  type RunControls,
  GRACE_MS,
  type AnalysisParams,
  analysisFingerprint,
  runAnalysis,
  withRevision,
  whatIfOf,
} from "./requests.js";
import { checkName } from "./scenarios.js";
import { lookup } from "../../utils/index.js";
import { checkMaySeeResults } from "../ratings/conflicts.js";

export interface DecisionRequest extends AnalysisParams {
  name: string;
  note?: string;
  /** Records what this ranked list funds, in place of the best portfolio. */
  list?: ListRule;
  /** The fingerprint of the portfolio on the moderator's screen. */
  fingerprint?: string;
  /** Its projects. A search that runs out of time may give a different portfolio each time. */
  selected?: string[];
  starts?: { project: string; period: string }[];
}

function checkSamePlan({ selected, starts = [] }: DecisionRequest, found: Decision["result"]): void {
  const ids = new Set(selected ?? found.selected);
  const sameProjects = ids.size === found.selected.length && found.selected.every((id) => ids.has(id));
  if (sameProjects && starts.every(({ project, period }) => lookup(found.starts, project) === period)) return;
  throw new BirnamError(
    "VERSION_CONFLICT",
    `The search was run again and ended with other ${sameProjects ? "starts" : "projects"}, so nothing was recorded. Look at the portfolio again.`,
  );
}

/** Records today's portfolio with all its inputs. Nothing changes or removes a decision afterwards. */
export async function recordDecision(
  view: CaseView,
  request: DecisionRequest,
  controls?: RunControls,
): Promise<DecisionSummary> {
  view.require("moderator");
  const { name, note, fingerprint = analysisFingerprint(view, request), selected, starts, list, ...params } = request;
  const checkUnchanged = (current: CaseView): void => {
    checkLimit(current.state.decisions.length, LIMITS.decisions, "decisions");
    if (analysisFingerprint(current, params) === fingerprint) return;
    throw new BirnamError(
      "VERSION_CONFLICT",
      "The case has changed since this portfolio was computed. Look at it again.",
    );
  };
  checkUnchanged(view);
  // Every member can read a decision, so it cannot rest on answers that only moderators see.
  if (analysisInputOf(view, { audience: EVERYONE }).key !== analysisInputOf(view).key) {
    throw new BirnamError("ROUND_OPEN", "The portfolio rests on a blind round that is still open. Close it first.");
  }
  const details = {
    id: newId(),
    name: checkName(name),
    note: validate("The note", schemas.text.optional(), note),
    whatIf: checkWhatIf(view.definition, whatIfOf(view, params)),
    ...(list && { list: validate("The list", listRuleSchema, { ...list }) }),
  };
  const portfolio = await (list
    ? runAnalysis(view, "portfolioByList", { ...params, ...list }, controls)
    : runAnalysis(view, "solvePortfolio", params, controls));
  const decision: DecisionSummary = {
    ...details,
    result: resultToRecord(portfolio),
    recordedAt: now(),
    recordedBy: view.you.name,
  };
  checkSamePlan(request, decision.result);
  const inputs = analysisInputOf(view, { wholePanel: true, audience: EVERYONE }).build();
  decision.secondOpinion = await view.compute({
    task: "askSecondOpinion",
    key: decision.id,
    input: () => ({ ...decision, inputs }),
    lane: "analysis",
    killAfterMs: GRACE_MS,
    ...controls,
  });
  if (decision.secondOpinion.outcome === "better-found") {
    view.services.onError(
      new Error(`glpk.js found a better portfolio than decision ${decision.id} of case ${view.id}.`),
    );
  }
  await storeDecisionInputs(view.services.store, view.id, decision.id, inputs);
  await storeDecisionWarnings(view.services.store, view.id, decision.id, portfolio.warnings);
  await view.commit("moderator", (current) => {
    checkUnchanged(current);
    return {
      changes: [{ kind: "decision", decision }],
      history: [historyAction("DECISION_RECORDED", { name: decision.name })],
    };
  });
  return decision;
}

/** For a request about a recorded decision. */
export function checkNoWhatIf({ whatIf, scenario }: AnalysisParams): void {
  if (whatIf === undefined && scenario === undefined) return;
  throw new BirnamError("INVALID_INPUT", "A decision keeps its own what-if, so give no what-if or scenario with it.");
}

/** A decision with its inputs. They were stored as every member may see them. */
export async function loadDecision(view: CaseView, id: string): Promise<Decision> {
  const decision = requireItem("decision", view.state.decisions, id);
  const inputs = await loadDecisionInputs(view.services.store, view.id, id);
  checkMaySeeResults(view, inputs);
  return { ...decision, inputs };
}

/** The inputs of a decision, as the text of a case file. */
export async function decisionFile(view: CaseView, id: string): Promise<string> {
  return caseFileText((await loadDecision(view, id)).inputs);
}

/** Recomputes a decision, and compares it with the case as this person may know it today. */
export async function reviewDecision(
  view: CaseView,
  request: SolveSettings & { decision: string },
  controls: RunControls = {},
): Promise<Fingerprinted<TaskOutput<"reviewDecision">>> {
  const settings = solveSettingsOf(request);
  const decision = await loadDecision(view, request.decision);
  const analysisInput = analysisInputOf(view, { wholePanel: true });
  const review = await view.compute({
    task: "reviewDecision",
    key: digest([analysisInput.key, decision.id, settings]),
    input: () => ({ decision, theCase: analysisInput.build(), ...settings }),
    lane: "analysis",
    killAfterMs: settings.timeLimitMs + GRACE_MS,
    ...controls,
  });
  return { ...withRevision(view, review), fingerprint: analysisFingerprint(view, {}, { wholePanel: true }) };
}
