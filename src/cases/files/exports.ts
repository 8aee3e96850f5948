import { fileNameSlug } from "../../files/exports/file-name.js";
import type { ExportFormat, FeedFormat, FeedTable, ReportSection, TableName } from "../../files/index.js";
import type { TaskInput } from "../../jobs/index.js";
import { BirnamError, isRaterSlot } from "../../model/index.js";
import { loadDecision } from "../analyses/decisions.js";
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
} from "../analyses/requests.js";
import { digest, now } from "../ids.js";
import { analysisInputOf } from "../panel/analysis-input.js";
import type { CaseView } from "../view.js";
import { proceedingsOf } from "./proceedings.js";

const FILE_NAME_LENGTH = 80;

export interface Download {
  name: string;
  mediaType: string;
  base64: string;
  warnings: string[];
  complete: boolean;
}

interface FileRequest extends AnalysisParams {
  format: ExportFormat;
  table?: TableName;
  sections?: ReportSection[];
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

/** A report also tells how the case was judged, and compares today's portfolio with the last decision. */
async function forReport(view: CaseView, { key, input }: Source): Promise<Source> {
  const given = input();
  const { source } = given;
  if ("inputs" in source) {
    const proceedings = proceedingsOf(view, source.inputs, source);
    return { key: [key, proceedings], input: () => ({ ...given, proceedings }) };
  }
  const proceedings = proceedingsOf(view, source);
  const last = view.state.decisions.at(-1);
  const lastDecision = last && (await loadDecision(view, last.id));
  const linked = source.panel.some(({ id }) => isRaterSlot(id))
    ? analysisInputOf(view, { wholePanel: true, underAliases: true })
    : undefined;
  return {
    key: [key, proceedings, last?.id],
    input: () => ({ ...given, proceedings, lastDecision, linkedPanel: linked?.build().panel }),
  };
}

/** A file made from today's case, or from a recorded decision. Any member may ask for one. */
export async function exportFile(
  view: CaseView,
  request: FileRequest,
  controls: RunControls = {},
): Promise<Fingerprinted<Download>> {
  const { format, table, sections, decision } = request;
  if (table !== undefined && format !== "csv")
    throw new BirnamError("INVALID_INPUT", "table: this goes with CSV only.");
  if (sections !== undefined && format !== "report")
    throw new BirnamError("INVALID_INPUT", "sections: these go with REPORT only.");
  const options = { format, table, sections, ...solveSettingsOf(request) };
  const subject = decision === undefined ? caseSource(view, request) : await decisionSource(view, decision, request);
  const source = format === "report" ? await forReport(view, subject) : subject;
  const solves = format === "xlsx" || format === "report" || table !== undefined;
  const { ending, mediaType, base64, warnings, unfinished, found } = await view.compute({
    task: "exportFile",
    // A report shows today's date, so the date is part of the key.
    key: digest([source.key, options, now().slice(0, 10)]),
    input: () => ({ ...source.input(), ...options }),
    lane: solves ? "analysis" : "portfolio",
    killAfterMs: options.timeLimitMs + GRACE_MS,
    ...controls,
  });
  // The screens then show any better portfolio that the report came upon.
  if (found && decision === undefined)
    view.services.bestKnown.offer(bestKnownKey(view, whatIfOf(view, request)), found);
  return withRevision(view, {
    name: fileNameSlug(view.definition.name, FILE_NAME_LENGTH, "case") + ending,
    mediaType,
    base64,
    warnings,
    complete: !unfinished,
    fingerprint: analysisFingerprint(view, request, { wholePanel: true }),
  });
}

/** One table of today's case, or of a recorded decision, as text, for a dashboard. Any member may ask for one. */
export async function exportFeed(
  view: CaseView,
  request: AnalysisParams & { table: FeedTable; format: FeedFormat; decision?: string },
  controls: RunControls = {},
): Promise<string> {
  const options = { table: request.table, format: request.format, ...solveSettingsOf(request) };
  const { decision } = request;
  const source = decision === undefined ? caseSource(view, request) : await decisionSource(view, decision, request);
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
