import { isRaterSlot, missingParts, parseArchive } from "../model/index.js";
import { pluralise } from "../utils/index.js";
import { parseJson } from "./json.js";

const MISSING_PARTS_SHOWN = 5;

type Counted = "projects" | "concerns" | "resources" | "periods" | "rules" | "experts" | "rounds" | "decisions";

export interface CaseFilePreview extends Record<Counted, number> {
  name: string;
  description?: string;
  /** The first few things that the case lacks before it can be solved. */
  missing: string[];
}

/** @throws BirnamError if the text is not a valid case file. */
export function previewCaseFile(json: string): CaseFilePreview {
  const archive = parseArchive(parseJson(Buffer.from(json)));
  const missing = missingParts(archive).map(({ message }) => message);
  const more = missing.splice(MISSING_PARTS_SHOWN).length;
  return {
    name: archive.name,
    description: archive.description,
    projects: archive.projects.length,
    concerns: archive.concerns.length,
    resources: archive.resources.length,
    periods: archive.periods?.length ?? 0,
    rules: archive.rules.length,
    experts: archive.panel.filter(({ id }) => !isRaterSlot(id)).length,
    rounds: archive.rounds.length,
    decisions: archive.decisions.length,
    missing: more > 0 ? [...missing, `And ${pluralise(more, "more thing")}.`] : missing,
  };
}
