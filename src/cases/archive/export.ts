import { type Archive, caseFileText, type Expert, parseArchive, type Round, toCaseFile } from "../../model/index.js";
import { indexById } from "../../utils/index.js";
import { readSheet } from "../judging/read-sheet.js";
import { agreedOf, analysisInputOf, inPanelOrder } from "../panel/analysis-input.js";
import { isActiveExpert, tookPart, visibleRounds, type Voice, voicesIn } from "../panel/visibility.js";
import { threadsOf } from "../reconciling/comments.js";
import { hasSheet } from "../state/sheet-set.js";
import { type CaseState, memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { exportedAssignment } from "./export-assignment.js";
import { ratedSheets, slotsAmong } from "./export-ratings.js";
import { loadDecision } from "../analyses/decisions.js";

/** The case file's text: all that this person may see of the case, and no links or tokens. */
export async function exportCase(view: CaseView): Promise<string> {
  // Reading it back puts every key in one order, and proves that the file can be imported.
  const archive = parseArchive(JSON.parse(JSON.stringify(toCaseFile(await archiveOf(view)))));
  return caseFileText(archive);
}

/** An alias that finished with no answers has nothing to show but that. */
const isListed = (state: CaseState, round: Round, sheet: Voice["sheet"]): boolean =>
  round.anonymous ? hasSheet(state.sheets, sheet) : tookPart(state, round, sheet.expert);

async function archiveOf(view: CaseView): Promise<Archive> {
  const { state } = view;
  const rounds = visibleRounds(view).map((round) => ({
    round,
    voices: voicesIn(view, round).filter(({ sheet }) => isListed(state, round, sheet)),
    rated: ratedSheets(view, round),
  }));
  const current = analysisInputOf(view, { wholePanel: true }).build();
  const currentPanel = indexById(current.panel);
  const experts = indexById([
    ...current.panel.filter(({ recused }) => recused !== undefined),
    ...state.members.filter(isActiveExpert),
    ...rounds.flatMap(({ voices, rated }) => [...voices, ...slotsAmong(rated)]),
  ]);
  const panel = [...experts.values()].map(({ id, name, weight }): Expert => {
    const group = view.moderates ? memberIn(state, id)?.group : undefined;
    const { judgments = [], ratings, recused } = currentPanel.get(id) ?? {};
    return { id, name, group, weight, judgments, ratings, recused };
  });
  return {
    ...state.definition,
    ...agreedOf(view),
    panel: inPanelOrder(view, panel),
    provisionalRatings: current.provisionalRatings,
    rounds: rounds.map(({ round, voices, rated }) => ({
      ...round,
      assignment: exportedAssignment(view, round, new Set(experts.keys())),
      sheets: [
        ...voices
          .filter(({ sheet }) => hasSheet(state.sheets, sheet))
          .map(({ id, sheet }) => {
            const { judgments, setAside } = readSheet(view, sheet);
            return { expert: id, judgments: [...judgments, ...setAside], ratings: rated.get(id)?.ratings };
          }),
        ...slotsAmong(rated).map(({ id }) => ({ expert: id, judgments: [], ratings: rated.get(id)?.ratings })),
      ],
    })),
    threads: threadsOf(view).map((thread) => ({
      ...thread,
      comments: thread.comments.map(({ isYours, ...comment }) => comment),
    })),
    scenarios: state.scenarios,
    decisions: await Promise.all(state.decisions.map(({ id }) => loadDecision(view, id))),
  };
}
