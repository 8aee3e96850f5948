import { prepareRule } from "../assignment/settings.js";
import { applyChange } from "../state/apply-change.js";
import { openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { planOpening, type RoundSettings } from "./rounds.js";
import { planUpdate } from "./update-round.js";

/** The case as it would be if the open round, or else the next, had these settings. Nothing is stored. */
export async function draftRound(view: CaseView, settings: RoundSettings): Promise<CaseView> {
  view.require("moderator");
  const setting = await prepareRule(view, settings.rule);
  const open = openRoundIn(view.state);
  const { changes } =
    open === undefined
      ? planOpening(view, settings, setting)
      : planUpdate(view, open.number, { matrices: settings.matrices ?? null }, setting);
  return view.at(changes.reduce(applyChange, view.state));
}
