import { LRUCache } from "lru-cache";
import { type Agreement, agreementOf, measuredAgreements, type PairAgreement } from "../../consensus/agreement.js";
import { agreementBeyondChance, type MatrixAgreement, type PairSplit } from "../../consensus/beyond-chance.js";
import type { CaseBallot } from "../../consensus/tally.js";
import type { TaskOutput } from "../../jobs/index.js";
import {
  BirnamError,
  type CaseJudgment,
  fixedJudgments,
  roundCovers,
  type MatrixOutline,
  pairKey,
  type Round,
  latestRoundFor,
} from "../../model/index.js";
import { digest } from "../ids.js";
import { computeOnMatrix, Opinion } from "../judging/opinion.js";
import { readSheet } from "../judging/read-sheet.js";
import { assignmentIn } from "../state/state.js";
import { acceptedPairs } from "../reconciling/open-pairs.js";
import type { CaseView } from "../view.js";
import { byPair, mayCompare, type Movement, movementBetween, totalMovement } from "./movement.js";
import { AGREED_SHEET, panelSheet, type Voice, voicesIn } from "./visibility.js";

export interface Vote {
  voice: Voice;
  judgment: CaseJudgment;
  /** The expert did not answer on this pair, but their order of the elements says which is ahead. */
  implied: boolean;
}

export interface PanelPair extends Omit<PairAgreement, "votes" | "impliedVotes">, PairSplit {
  matrix: string;
  votes: Vote[];
  /** The votes that are not implied. */
  answers: Vote[];
}

const agreements = new LRUCache<string, Agreement>({ max: 1_000 });
const correctedAgreements = new LRUCache<string, MatrixAgreement>({ max: 1_000 });

/** What the whole panel said about one matrix in one round. */
export class PanelMatrix {
  readonly opinions: { voice: Voice; opinion: Opinion }[];
  private knownKey?: string;

  constructor(
    readonly view: CaseView,
    readonly round: Round,
    readonly outline: MatrixOutline,
    voices: Voice[] = voicesIn(view, round),
  ) {
    if (!roundCovers(round, outline.id)) {
      throw new BirnamError("NOT_FOUND", `Round ${round.number} is not about “${outline.name}”.`);
    }
    this.opinions = voices.map((voice) => ({ voice, opinion: new Opinion(view, voice, outline) }));
  }

  get agreement(): number | null {
    return this.measured.agreement;
  }

  /** How many experts have answers in it. Agreement rises when dissenters leave, so compare rounds only with this. */
  get answeredBy(): number {
    return this.opinions.filter(({ opinion }) => opinion.judgments.length > 0).length;
  }

  get beyondChance(): MatrixAgreement {
    const fixed = fixedJudgments(this.view.definition, this.outline);
    const key = this.key + digest(fixed);
    const found = correctedAgreements.get(key) ?? agreementBeyondChance(this.elements, this.ballots, fixed);
    correctedAgreements.set(key, found);
    return found;
  }

  get pairAgreements(): number[] {
    return measuredAgreements(this.measured.pairs);
  }

  /** The pairs that have a vote, most disputed first. */
  get pairs(): PanelPair[] {
    const matrix = this.outline.id;
    const sheets = this.opinions.map(({ voice, opinion }) => ({
      voice,
      judged: byPair(opinion.judgments),
      implied: byPair(opinion.impliedVotes),
    }));
    const splits = new Map(this.beyondChance.pairs.map((split) => [pairKey({ ...split, matrix }), split]));
    return this.measured.pairs.map((pair) => {
      const key = pairKey({ ...pair, matrix });
      const votes = sheets.flatMap(({ voice, judged, implied }): Vote[] => {
        const judgment = judged.get(key) ?? implied.get(key);
        return judgment === undefined ? [] : [{ voice, judgment, implied: !judged.has(key) }];
      });
      return { ...pair, ...splits.get(key)!, matrix, votes, answers: votes.filter(({ implied }) => !implied) };
    });
  }

  /** The last round before this one that covered the matrix. */
  get previousRound(): Round | undefined {
    return latestRoundFor(this.view.state.rounds.slice(0, this.round.number - 1), this.outline.id);
  }

  get previous(): PanelMatrix | undefined {
    const round = this.previousRound;
    return round && new PanelMatrix(this.view, round, this.outline);
  }

  /** Each expert's movement since the previous round, in the order of `opinions`. */
  get movements(): Movement[] | undefined {
    const round = this.previousRound;
    if (round === undefined || !mayCompare(round, this.round)) return undefined;
    const { view, outline } = this;
    const finishes = assignmentIn(view.state, this.round.number)?.finished ?? [];
    const finished = new Set(
      finishes.filter(({ matrices }) => matrices.includes(outline.id)).map(({ expert }) => expert),
    );
    return this.opinions.map(({ voice: { sheet }, opinion }) => {
      const earlier = readSheet(view, panelSheet(view, round, sheet.expert)).in(outline.id);
      const movement = movementBetween(earlier, opinion.judgments);
      if (this.round.anonymous) return movement;
      return { ...movement, kept: finished.has(sheet.expert) ? movement.compared - movement.changed : 0 };
    });
  }

  get movement(): Movement | undefined {
    const { movements } = this;
    return movements && totalMovement(movements);
  }

  proposal(): Promise<TaskOutput<"proposal">> {
    return computeOnMatrix(this.view, this.outline, {
      task: "proposal",
      lane: "search",
      key: this.opinions.map(({ voice, opinion }) => [voice.weight, opinion.key]),
      input: () => ({ ballots: this.weightedBallots }),
    });
  }

  /** The agreed judgments with the nearest answers on the other pairs. Null when the agreed ones are inconsistent. */
  proposalKeepingAgreed(): Promise<TaskOutput<"proposalKeepingAgreed">> {
    const judgments = readSheet(this.view, AGREED_SHEET).in(this.outline.id);
    if (judgments.length === 0) return this.proposal();
    const agreed = { judgments, accepted: acceptedPairs(this.view, this.outline.id) ?? [] };
    return computeOnMatrix(this.view, this.outline, {
      task: "proposalKeepingAgreed",
      lane: "search",
      key: [agreed, this.opinions.map(({ voice, opinion }) => [voice.weight, opinion.key])],
      input: () => ({ agreed, ballots: this.weightedBallots }),
    });
  }

  scales(): Promise<TaskOutput<"panelScales">> {
    return computeOnMatrix(this.view, this.outline, {
      task: "panelScales",
      lane: "search",
      key: this.opinions.map(({ voice, opinion }) => [voice.id, voice.weight, opinion.key]),
      input: () => ({
        panel: this.opinions.map(({ voice, opinion }) => ({
          expert: voice.id,
          weight: voice.weight,
          judgments: opinion.judgments,
        })),
      }),
    });
  }

  private get weightedBallots(): CaseBallot[] {
    return this.opinions.map(({ voice, opinion }) => ({ weight: voice.weight, judgments: opinion.judgments }));
  }

  private get elements(): string[] {
    return this.outline.elements.map(({ id }) => id);
  }

  private get key(): string {
    return (this.knownKey ??= digest([this.elements, this.opinions.map(({ opinion }) => opinion.key)]));
  }

  /** Every expert has weight 1 here, so that changing a weight never changes what a closed round showed. */
  private get ballots(): CaseBallot[] {
    return this.opinions.map(({ opinion }) => ({
      weight: 1,
      judgments: opinion.judgments,
      implied: opinion.impliedVotes,
    }));
  }

  private get measured(): Agreement {
    const measured = agreements.get(this.key) ?? agreementOf(this.elements, this.ballots);
    agreements.set(this.key, measured);
    return measured;
  }
}
