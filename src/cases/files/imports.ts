import { parse } from "node:path";
import type { CaseFilePreview, ImportOptions, ImportPreview } from "../../files/index.js";
import { checkSize, FILE_LIMITS } from "../../files/limits.js";
import type { TaskOutput } from "../../jobs/index.js";
import { BirnamError, problemsError, toCaseFile } from "../../model/index.js";
import type { Principal } from "../access/tokens.js";
import type { Cases } from "../cases.js";
import { editCase } from "../editing.js";
import { digest } from "../ids.js";
import type { CaseView } from "../view.js";

const KILL_AFTER_MS = 120_000;

export interface ImportRequest {
  file: { name?: string; base64: string };
  options?: ImportOptions;
  signal?: AbortSignal;
}

/** Node silently skips invalid characters in base64, so they are refused here. */
export function checkedContent({ base64 }: ImportRequest["file"]): string {
  checkSize(Buffer.byteLength(base64, "base64"), FILE_LIMITS.importBytes);
  if (base64.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(base64.replace(/==?$/, ""))) return base64;
  throw new BirnamError("INVALID_INPUT", "file.base64: give the file's bytes in padded base64, on one line.");
}

function readIntoCase(
  view: CaseView,
  { file, options = {}, signal }: ImportRequest,
): Promise<TaskOutput<"importIntoCase">> {
  view.require("moderator");
  const base64 = checkedContent(file);
  return view.compute({
    task: "importIntoCase",
    key: digest([view.id, view.state.version, base64, options]),
    input: () => ({ base64, options, definition: view.definition }),
    lane: "portfolio",
    killAfterMs: KILL_AFTER_MS,
    signal,
  });
}

function readAsNewCase(
  cases: Cases,
  principal: Principal,
  { file, options = {}, signal }: ImportRequest,
): Promise<TaskOutput<"importAsNewCase">> {
  return cases.compute(principal, () => {
    const base64 = checkedContent(file);
    const { name, ext } = parse(file.name ?? "");
    const named = { ...options, name: options.name ?? (ext.toLowerCase() === ".mcb" ? undefined : name || undefined) };
    return {
      task: "importAsNewCase",
      key: digest([base64, named]),
      input: () => ({ base64, options: named }),
      lane: "portfolio",
      killAfterMs: KILL_AFTER_MS,
      signal,
    };
  });
}

function obstaclesError({ obstacles }: ImportPreview): BirnamError {
  const problems = obstacles.map(({ message }) => ({ place: "", message }));
  return problemsError("INVALID_INPUT", "Nothing was imported.", problems);
}

/** What a list would do to a case, and the version of the case that the preview is valid for. For moderators. */
export async function previewImport(
  view: CaseView,
  request: ImportRequest,
): Promise<ImportPreview & { version: number }> {
  const { preview } = await readIntoCase(view, request);
  view.at().require("moderator");
  return { ...preview, version: view.state.version };
}

/** Makes the changes that the preview of this version showed, whole or not at all. */
export async function applyImport(view: CaseView, version: number, request: ImportRequest): Promise<CaseView> {
  view.require("moderator");
  if (version !== view.state.version) {
    const message = `The case has changed since the preview: it is at version ${view.state.version}, not ${version}. Preview the import again.`;
    throw new BirnamError("VERSION_CONFLICT", message);
  }
  const { preview, edit } = await readIntoCase(view, request);
  if (edit === undefined) throw obstaclesError(preview);
  return editCase(view, version, edit);
}

/** For administrators. */
export async function previewNewCase(
  cases: Cases,
  principal: Principal,
  request: ImportRequest,
): Promise<ImportPreview> {
  return (await readAsNewCase(cases, principal, request)).preview;
}

/** For administrators. */
export function previewCaseFile(
  cases: Cases,
  principal: Principal,
  json: string,
  signal?: AbortSignal,
): Promise<CaseFilePreview> {
  return cases.compute(principal, () => ({
    task: "previewCaseFile",
    key: digest([json]),
    input: () => ({ json }),
    lane: "portfolio",
    killAfterMs: KILL_AFTER_MS,
    signal,
  }));
}

/** For administrators. */
export async function createCaseFromFile(
  cases: Cases,
  principal: Principal,
  request: ImportRequest,
): Promise<CaseView> {
  const { preview, imported } = await readAsNewCase(cases, principal, request);
  if (imported === undefined) throw obstaclesError(preview);
  return cases.import(principal, () => toCaseFile(imported));
}
