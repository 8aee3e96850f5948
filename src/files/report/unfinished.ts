import { formatList } from "../../utils/index.js";
import { type Content, markup } from "./markup.js";
import type { ReportData } from "./report-data.js";
import type { ReportSection } from "./sections.js";

export const describeUnfinished = (parts: string[]): string =>
  `Time ran out before these were finished: ${formatList(parts, Infinity)}. Make the report again with more time.`;

export function unfinishedNote({ unfinished }: ReportData, section: ReportSection): Content {
  const parts = unfinished.filter(({ sections }) => sections.includes(section)).map(({ part }) => part);
  return parts.length > 0 && markup`<p class="caution">${describeUnfinished(parts)}</p>`;
}
