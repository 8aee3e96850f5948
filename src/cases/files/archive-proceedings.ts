import type { Proceedings } from "../../files/index.js";
import type { Archive, Decision } from "../../model/index.js";
import { OPERATOR } from "../access/tokens.js";
import { archiveChanges } from "../archive/import.js";
import { now } from "../ids.js";
import { applyChange } from "../state/apply-change.js";
import { emptyState } from "../state/state.js";
import { CaseView } from "../view.js";
import { proceedingsOf } from "./proceedings.js";

/** A case file has no log and no server behind it, and reading its proceedings needs neither. */
const unavailable = <T extends object>(): T =>
  new Proxy({} as T, {
    get() {
      throw new TypeError("A view of a case file can only be read.");
    },
  });

/** The proceedings of a case file, exactly as a server would give them after importing it. */
export function proceedingsOfArchive(archive: Archive, decision?: Decision): Proceedings {
  const state = archiveChanges(archive, now()).reduce(applyChange, emptyState(""));
  const view = new CaseView(unavailable(), OPERATOR, unavailable(), state);
  const proceedings = proceedingsOf(view, decision?.inputs ?? archive, decision);
  if (archive.rounds.length > 0) return proceedings;
  // Importing opens a first round, which never took place.
  return { ...proceedings, rounds: [], experts: proceedings.experts.map((expert) => ({ ...expert, rounds: [] })) };
}
