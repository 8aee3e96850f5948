import { fileNameSlug } from "../../files/exports/file-name.js";
import type { ExportFormat, FeedFormat, FeedTable, TableName } from "../../files/index.js";
import type { TaskInput } from "../../jobs/index.js";
import { BirnamError } from "../../model/index.js";
import { loadDecision } from "../analyses/decisions.js";
import {
  type AnalysisParams,
  bestKnownKey,
  GRACE_MS,
  type RunControls,
  solveSettingsOf,
  whatIfOf,
  withRevision,
  type WithRevision,
} from "../analyses/requests.js";
import { digest, now } from "../ids.js";
import { analysisInputOf } from "../panel/analysis-input.js";
import type { CaseView } from "../view.js";

const FILE_NAME_LENGTH = 80;

export interface Download {
  name: string;
  mediaType: string;
  base64: string;
  warnings: string[];
}

interface FileRequest extends AnalysisParams {
  format: ExportFormat;
  table?: TableName;
  /** The id of a recorded decision, in place of today's case. */
  decision?: string;
}

/** What a file is made from, with a key that changes exactly when it does. */
interface Source<Input = Omit<TaskInput<"exportFile">, "format">> {
  key: unknown;
  input(): Input;
}

/** What this person may know of the case: no open blind round, and aliases for an anonymous one. */
function caseSource(view: CaseView, params: AnalysisParams): Source<Omit<TaskInput<"exportFeed">, "format" | "table">> {
  const analysisInput = analysisInputOf(view, { wholePanel: true });
  const variations = { scenarios: view.state.scenarios, whatIf: whatIfOf(view, params) };
  const resumeFrom = view.services.bestKnown.get(bestKnownKey(view, variations.whatIf));
  return {
    key: [analysisInput.key, variations, resumeFrom?.value],
    input: () => ({ source: analysisInput.build(), ...variations, resumeFrom }),
  };
}

async function decisionSource(view: CaseView, id: string, { whatIf, scenario }: AnalysisParams): Promise<Source> {
  if (whatIf !== undefined || scenario !== undefined) {
    throw new BirnamError("INVALID_INPUT", "A decision keeps its own what-if, so give no what-if or scenario with it.");
  }
  const source = await loadDecision(view, id);
  return { key: [view.id, id], input: () => ({ source }) };
}

/** A file made from today's case, or from a recorded decision. Any member may ask for one. */
export async function exportFile(
  view: CaseView,
  request: FileRequest,
  controls: RunControls = {},
): Promise<WithRevision<Download>> {
  const { format, table, decision } = request;
  if (table !== undefined && format !== "csv")
    throw new BirnamError("INVALID_INPUT", "table: this goes with CSV only.");
  const options = { format, table, ...solveSettingsOf(request) };
  const source = decision === undefined ? caseSource(view, request) : await decisionSource(view, decision, request);
  const solves = format === "xlsx" || format === "report" || table !== undefined;
  const { ending, mediaType, base64, warnings } = await view.compute({
    task: "exportFile",
    // A report shows today's date, so the date is part of the key.
    key: digest([source.key, options, now().slice(0, 10)]),
    input: () => ({ ...source.input(), ...options }),
    lane: solves ? "analysis" : "portfolio",
    killAfterMs: options.timeLimitMs + GRACE_MS,
    ...controls,
  });
  return withRevision(view, {
    name: fileNameSlug(view.definition.name, FILE_NAME_LENGTH, "case") + ending,
    mediaType,
    base64,
    warnings,
  });
}

/** One table of today's case as text, for a dashboard. Any member may ask for one. */
export async function exportFeed(
  view: CaseView,
  request: AnalysisParams & { table: FeedTable; format: FeedFormat },
  controls: RunControls = {},
): Promise<string> {
  const options = { table: request.table, format: request.format, ...solveSettingsOf(request) };
  const source = caseSource(view, request);
  const text = await view.compute({
    task: "exportFeed",
    key: digest([source.key, options]),
    input: () => ({ ...source.input(), ...options }),
    lane: "analysis",
    killAfterMs: options.timeLimitMs + GRACE_MS,
    ...controls,
  });
  view.assertAccess();
  return text;
}
