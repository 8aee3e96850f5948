import type { Expert } from "../../model/index.js";
import { truncate } from "../../utils/index.js";
import { type Content, markup } from "./markup.js";
import type { ReportData } from "./report-data.js";

const QUOTE_LENGTH = 600;
export const UNNAMED = "An expert";

export function quote(text: string, speaker: string, stance?: string): Content {
  return markup`<blockquote><p>${truncate(text, QUOTE_LENGTH)}</p><footer><b>${truncate(speaker, 80)}</b>${stance && ` · ${stance}`}</footer></blockquote>`;
}

/** Even an alias is withheld, since it would link one quotation to another. */
export const speakerOf = ({ proceedings }: ReportData, { id }: Pick<Expert, "id">): string =>
  proceedings?.experts.find((expert) => expert.id === id)?.name ?? UNNAMED;

/** At most `most` of the items, taken from both ends in turn, so that each side is heard. They stay in order. */
export function fromBothEnds<T>(sorted: T[], most: number): T[] {
  return sorted.toSpliced(Math.ceil(most / 2), Math.max(0, sorted.length - most));
}
