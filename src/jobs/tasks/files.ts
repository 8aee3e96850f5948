import * as files from "../../files/index.js";
import * as people from "../../files/people/read-people.js";
import type { Case, CaseDefinition, CaseEdit, Decision } from "../../model/index.js";
import type { AnalysisProgress } from "../../portfolio/index.js";

interface ImportInput {
  base64: string;
  options: files.ImportOptions;
}

export function importAsNewCase({ base64, options }: ImportInput): { preview: files.ImportPreview; imported?: Case } {
  return files.importAsNewCase(Buffer.from(base64, "base64"), options);
}

export const previewCaseFile = ({ json }: { json: string }): files.CaseFilePreview => files.previewCaseFile(json);

/** The edit holds only what the import changes, and is left out while the preview has obstacles. */
export function importIntoCase({ base64, options, definition }: ImportInput & { definition: CaseDefinition }): {
  preview: files.ImportPreview;
  edit?: CaseEdit;
} {
  const { preview, imported } = files.importIntoCase(Buffer.from(base64, "base64"), definition, options);
  if (imported === undefined) return { preview };
  const touched = (part: files.Change["part"], removed: boolean): string[] =>
    preview.changes
      .filter((change) => change.part === part && (change.action === "remove") === removed)
      .map(({ id }) => id);
  const saved = <T extends { id: string }>(part: files.Change["part"], items: T[]): T[] => {
    const ids = new Set(touched(part, false));
    return items.filter(({ id }) => ids.has(id));
  };
  const save = {
    resources: saved("resource", imported.resources),
    concerns: saved("concern", imported.concerns),
    projects: saved("project", imported.projects),
    rules: saved("rule", imported.rules),
  };
  const remove = { projects: touched("project", true), rules: touched("rule", true) };
  const periods = definition.periods === undefined ? imported.periods : undefined;
  return {
    preview,
    edit: { discountRate: imported.discountRate, periods, save, remove },
  };
}

export function readPeople({ base64 }: { base64: string }): people.PeopleList {
  return people.readPeople(Buffer.from(base64, "base64"));
}

export async function exportFile(
  { source, ...request }: { source: Case | Decision } & Omit<files.ExportRequest, "decision" | "onProgress">,
  onProgress?: (progress: AnalysisProgress) => void,
): Promise<Omit<files.ExportedFile, "bytes"> & { base64: string }> {
  const withProgress = { ...request, onProgress };
  const { bytes, ...file } = await ("inputs" in source
    ? files.exportDecision(source, withProgress)
    : files.exportCase(source, withProgress));
  return { ...file, base64: Buffer.from(bytes).toString("base64") };
}

export function exportFeed({
  source,
  ...request
}: { source: Case | Decision } & Omit<files.FeedRequest, "decision" | "onProgress">): Promise<string> {
  return files.writeFeed(source, request);
}
