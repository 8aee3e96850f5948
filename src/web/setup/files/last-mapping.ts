// How a case's last import read its columns. It is kept in this browser, and offered again for a file like that one.
import { persistentStorage } from "../../api/storage.js";
import { findById } from "../editing/definition.js";
import type { CaseParts } from "./column-mapping.js";
import { choiceFor, type ColumnChoice, type ImportOptions, type Preview } from "./preview.js";

interface LastMapping {
  sheet: string | null;
  options: Pick<ImportOptions, "transpose" | "sectionTags" | "encoding">;
  columns: { heading: string; choice: Omit<ColumnChoice, "column"> }[];
}

export interface RecalledMapping {
  options: ImportOptions;
  newHeadings: string[];
  /** The headings that were read last time, and that this file lacks. */
  missingHeadings: string[];
}

const keyFor = (caseId: string): string => `import:${caseId}`;

export function rememberMapping(caseId: string, preview: Preview, options: ImportOptions): void {
  const columns = preview.columns.map(({ column, heading, role, resource, concern, type, year, period, reviewer }) => {
    // Scores that became the panel's ratings are the panel's to change.
    if (options.combine === "RATINGS" && role === "PERFORMANCE")
      return { heading, choice: { role: "IGNORE" as const } };
    return {
      heading,
      choice: { role, resource, concern, type, year, period, reviewer, yesWords: choiceFor(options, column).yesWords },
    };
  });
  const { transpose, sectionTags, encoding } = options;
  const mapping: LastMapping = { sheet: preview.sheet, options: { transpose, sectionTags, encoding }, columns };
  persistentStorage.write(keyFor(caseId), mapping);
}

/** Undefined if nothing is remembered, or the file has fewer than half of the last one's headings. */
export async function recallMapping(
  caseId: string,
  parts: CaseParts,
  previewWith: (options: ImportOptions) => Promise<Preview>,
): Promise<RecalledMapping | undefined> {
  const last = persistentStorage.read<LastMapping>(keyFor(caseId));
  if (last === undefined) return undefined;
  // An encoding is tried only when needed, since a UTF-8 file read in another would be garbled.
  const { encoding, ...layout } = last.options;
  let options: ImportOptions = layout;
  let preview = await previewWith(options).catch(() => previewWith((options = { ...layout, encoding })));
  if (last.sheet !== null && last.sheet !== preview.sheet && preview.sheets.includes(last.sheet))
    preview = await previewWith((options = { ...options, sheet: last.sheet }));

  const unmatched = last.columns.filter(({ heading }) => heading !== "");
  const newHeadings: string[] = [];
  const columns = preview.columns.flatMap(({ column, heading }): ColumnChoice[] => {
    const at = unmatched.findIndex((each) => each.heading.toLowerCase() === heading.toLowerCase());
    const [match] = at === -1 ? [] : unmatched.splice(at, 1);
    if (match === undefined && heading !== "") newHeadings.push(heading);
    return match !== undefined && isStillInCase(match.choice, parts) ? [{ ...match.choice, column }] : [];
  });
  if (columns.length < unmatched.length || columns.length === 0) return undefined;
  const missingHeadings = unmatched.filter(({ choice }) => choice.role !== "IGNORE").map(({ heading }) => heading);
  return { options: { ...options, columns }, newHeadings, missingHeadings };
}

function isStillInCase({ resource, concern, period }: Omit<ColumnChoice, "column">, parts: CaseParts): boolean {
  const has = (items: { id: string }[], id?: string | null): boolean => id == null || findById(items, id) !== undefined;
  return has(parts.resources, resource) && has(parts.concerns, concern) && has(parts.periods, period);
}
