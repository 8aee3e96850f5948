import type { Archive, Case, Expert } from "../../model/index.js";
import { type ById, compareText, lookup } from "../../utils/index.js";
import { digest } from "../ids.js";
import { readSheet } from "../judging/read-sheet.js";
import { acceptedPairs } from "../reconciling/open-pairs.js";
import type { CaseView } from "../view.js";
import { isAlias } from "./aliases.js";
import { AGREED_SHEET, type Audience, visibleRoundOver, visibleRounds, type Voice, voicesIn } from "./visibility.js";
import { refusalOfResults } from "../ratings/conflicts.js";
import { provisionalRatings, ratingsKey, withRatings } from "../ratings/panel-entries.js";

/** Each voice whose answers count, with the matrices for which its round is the latest visible one. */
function currentVoices(view: CaseView, matrices: string[], audience: Audience): [Voice, string[]][] {
  return visibleRounds(view, audience).flatMap((round) => {
    const current = matrices.filter((matrix) => visibleRoundOver(view, matrix, audience) === round);
    return current.length === 0 ? [] : voicesIn(view, round).map((voice): [Voice, string[]] => [voice, current]);
  });
}

/** Named experts in the order they joined, then aliases. */
export function inPanelOrder(view: CaseView, experts: Expert[]): Expert[] {
  const joined = new Map(view.state.members.map(({ id }, index) => [id, index]));
  const rank = ({ id }: Expert): number => (isAlias(id) ? joined.size : (joined.get(id) ?? 0));
  return experts.toSorted((a, b) => rank(a) - rank(b) || compareText(a.id, b.id));
}

function currentPanel(view: CaseView, matrices: string[], audience: Audience): Expert[] {
  const experts = new Map<string, Expert>();
  for (const [{ id, name, weight, sheet }, current] of currentVoices(view, matrices, audience)) {
    const reading = readSheet(view, sheet);
    const judgments = [...(experts.get(id)?.judgments ?? []), ...current.flatMap((matrix) => reading.in(matrix))];
    experts.set(id, { id, name, weight, judgments });
  }
  return inPanelOrder(view, [...experts.values()]);
}

/** What moderators agreed, split into what concerns current elements and what concerns removed ones. */
export function agreedOf(view: CaseView): Pick<Archive, "agreed" | "setAside"> {
  const scores = (present: boolean): ById<ById<number>> =>
    Object.fromEntries(
      Object.entries(view.state.scores)
        .sort(([a], [b]) => compareText(a, b))
        .flatMap(([matrix, all]) => {
          const elements = view.matrices.find(({ id }) => id === matrix)?.elements ?? [];
          const kept = Object.entries(all).filter(([element]) => elements.some(({ id }) => id === element) === present);
          return kept.length === 0 ? [] : [[matrix, Object.fromEntries(kept)] as const];
        }),
    );
  const { judgments, setAside } = readSheet(view, AGREED_SHEET);
  const inUse = scores(true);
  const scoresToReview = Object.keys(inUse).filter((matrix) => view.state.scoresToReview.includes(matrix));
  const partial = view.matrices.flatMap(({ id }) => {
    const accepted = acceptedPairs(view, id);
    return accepted === undefined ? [] : [[id, accepted] as const];
  });
  return {
    agreed: {
      judgments,
      scores: inUse,
      ...(scoresToReview.length > 0 && { scoresToReview }),
      ...(partial.length > 0 && { partial: Object.fromEntries(partial) }),
    },
    setAside: { judgments: setAside, scores: scores(false) },
  };
}

/** The input of an analysis, with a key that changes exactly when it does. */
export interface AnalysisInput {
  key: string;
  build(): Case;
}

export interface AnalysisInputOptions {
  /** Default: only the answers to matrices that are not yet agreed, which are all that a portfolio rests on. */
  wholePanel?: boolean;
  /** Default: the person looking. What is stored for others to read must be built for `EVERYONE`. */
  audience?: Audience;
  /** Links an anonymous round's ratings to their aliases. Only for an analysis that shows no single rating. */
  underAliases?: boolean;
}

/**
 * The case as this person may know it: without an open blind round, and with aliases for anonymous ones. For an expert
 * with a conflict of interest, `build` throws FORBIDDEN.
 */
export function analysisInputOf(
  view: CaseView,
  { wholePanel = false, audience = view, underAliases }: AnalysisInputOptions = {},
): AnalysisInput {
  const refusal = refusalOfResults(view);
  if (refusal !== undefined) {
    // A key of its own, under which no cached result can be found.
    const build = (): never => {
      throw refusal;
    };
    return { key: digest([view.id, refusal.message]), build };
  }
  const { agreed } = agreedOf(view);
  const agreedSheet = readSheet(view, AGREED_SHEET);
  const all = view.matrices.map(({ id }) => id);
  const undecided = (id: string): boolean =>
    lookup(agreed.scores, id) === undefined &&
    (agreedSheet.in(id).length === 0 || lookup(agreed.partial, id) !== undefined);
  const matrices = wholePanel ? all : all.filter(undecided);
  const answers = currentVoices(view, matrices, audience).map(([{ id, name, weight, sheet }, current]) => {
    const reading = readSheet(view, sheet);
    return [id, name, weight, current.map((matrix) => reading.digestOf(matrix))];
  });
  const agreement = [agreed.scores, agreed.scoresToReview, agreed.partial, all.map((id) => agreedSheet.digestOf(id))];
  const rated = { wholePanel, audience, underAliases };
  return {
    key: digest([view.id, view.state.version, agreement, answers, ...ratingsKey(view, rated)]),
    build() {
      const panel = inPanelOrder(view, withRatings(view, currentPanel(view, matrices, audience), rated));
      const open = provisionalRatings(view);
      return { ...view.definition, agreed, panel, ...(open && { provisionalRatings: open }) };
    },
  };
}
