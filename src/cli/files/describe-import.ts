import type { Change, ImportPreview } from "../../files/lists/preview.js";
import { formatList, formatNumber, pluralise, quoteName, truncate } from "../../utils/index.js";
import type { ImportFlags } from "./import-flags.js";

/** Pads cells into columns. */
function alignColumns(rows: string[][]): string {
  const widths = rows[0]?.map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0)) ?? [];
  return rows.map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  ")}`.trimEnd()).join("\n");
}

export function describeReading({
  format,
  sheet,
  headerRow,
  lastHeaderRow,
  columns,
  projects,
  leftOut,
  leftOutGroups,
}: ImportPreview): string[] {
  const read = `Read ${pluralise(projects, "project")}`;
  if (format === "mcb") return [`${read} from an M-MACBETH model.`];
  const header = headerRow === lastHeaderRow ? `row ${headerRow}` : `rows ${headerRow} to ${lastHeaderRow}`;
  const used = columns
    .filter(({ role }) => role !== "ignore")
    .map(({ letter, heading, meaning, guessed, sum, unit, decimal }) => [
      letter,
      truncate(heading, 50),
      `→ ${truncate(meaning, 50)}${guessed ? " (guessed)" : ""}`,
      sum === undefined
        ? ""
        : `sum ${formatNumber(sum, 4)}${unit ? ` ${unit}` : ""}${decimal === "comma" ? ", read with a decimal comma" : ""}`,
    ]);
  const unread = columns
    .filter(({ role }) => role === "ignore")
    .map(({ letter, heading }) => (heading === "" ? `column ${letter}` : quoteName(heading)));
  const dropped = leftOutGroups.map(({ rows, count, reason, text }) => {
    if (count > 1) return [`${pluralise(count, "row")}:`, `${reason} (rows ${rows})`];
    return [`Row ${rows}:`, text === "" ? reason : `${reason} (${truncate(text, 50)})`];
  });
  return [
    `${read}${sheet === undefined ? "" : ` from the sheet “${sheet}”`}, ${headerRow === 0 ? "with no header" : `under the header in ${header}`}:\n${alignColumns(used)}`,
    unread.length === 0 ? "" : `Not read: ${formatList(unread)}.`,
    leftOut.length === 0
      ? "No row is left out."
      : `Left out ${pluralise(leftOut.length, "row")}:\n${alignColumns(dropped)}`,
  ];
}

/** What else the file could give, with the flags that ask for it. */
export function describeOffers({ columns, sections }: ImportPreview, { sectionTags }: ImportFlags): string[] {
  const years = columns.filter(({ looksLike, role }) => looksLike === "spend" && role === "ignore");
  const flags = years.map(({ letter }) => `--period-column ${letter}`).join(" ");
  const headings = formatList(years.map(({ heading }) => quoteName(heading)));
  const tiers = `birnam rank CASE --tiers '${sections.join(",").replaceAll("'", "'\\''")}'`;
  return [
    years.length > 1 ? `${headings} look like spending by year. To plan by year, add ${flags}.` : "",
    sections.length === 0
      ? ""
      : sectionTags
        ? `The section headings are now tags. To fund them in that order:\n  ${tiers}`
        : `To keep ${pluralise(sections.length, "section heading")} as tags, for ranking by tier, add --section-tags.`,
  ];
}

function describeChange({ action, part, name, fields }: Change): string {
  const shown = (value: string): string => (value === "" ? "(none)" : truncate(value.replaceAll("\n", " "), 60));
  const details = fields.map(({ field, before, after }) =>
    action === "add" ? `${field}: ${after}` : `${field}: ${shown(before)} → ${shown(after)}`,
  );
  return [`  ${action} ${part} “${name}”`, ...details].join("\n      ");
}

export function describeChanges(changes: Change[]): string {
  if (changes.length === 0) return "The list changes nothing in the case.";
  return [`${pluralise(changes.length, "change")} to the case:`, ...changes.map(describeChange)].join("\n");
}

/** The unit and levels that a new case's concerns are given, and its groups of alternatives. */
export function describeNewConcerns(changes: Change[]): string {
  const described = changes.filter(({ part, fields }) => (part === "concern" || part === "rule") && fields.length > 0);
  return described
    .map(({ name, fields }) => `“${name}”:\n${alignColumns(fields.map(({ field, after }) => [field, after]))}`)
    .join("\n");
}
