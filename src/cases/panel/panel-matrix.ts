import { LRUCache } from "lru-cache";
import {
  type Agreement,
  agreementOfTallies,
  measuredAgreements,
  type PairAgreement,
} from "../../consensus/agreement.js";
import { beyondChanceOfTallies, type MatrixAgreement, type PairSplit } from "../../consensus/beyond-chance.js";
import { type CaseBallot, talliesOf } from "../../consensus/tally.js";
import type { TaskOutput } from "../../jobs/index.js";
import {
  BirnamError,
  type CaseJudgment,
  fixedJudgments,
  type Judgment,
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
  /** Listed on demand, since most screens show only a pair's figures. */
  votes: () => Vote[];
  /** How many votes are not implied. */
  answerCount: number;
}

/** What the votes on a matrix add up to. It names nobody. */
interface Figures {
  measured: Agreement;
  beyondChance: MatrixAgreement;
  pairs: Omit<PanelPair, "matrix" | "votes">[];
}

/**
 * By a digest of the answers that a watcher may read. So a matrix is tallied once for all who see the same answers, and
 * again only when one of those changes.
 */
const knownFigures = new LRUCache<string, Figures>({ max: 1_000 });

function figuresOf(elements: string[], ballots: CaseBallot[], fixed: Judgment[]): Figures {
  const tallies = talliesOf(elements, ballots);
  const measured = agreementOfTallies(tallies);
  const beyondChance = beyondChanceOfTallies(tallies, fixed);
  const keyOf = ({ a, b }: { a: string; b: string }): string => JSON.stringify([a, b]);
  const splits = new Map(beyondChance.pairs.map((split) => [keyOf(split), split]));
  const pairs = measured.pairs.map(({ votes, impliedVotes = 0, ...pair }) => ({
    ...pair,
    ...splits.get(keyOf(pair))!,
    answerCount: votes - impliedVotes,
  }));
  return { measured, beyondChance, pairs };
}

/** What the whole panel said about one matrix in one round. */
export class PanelMatrix {
  readonly opinions: { voice: Voice; opinion: Opinion }[];
  private known?: Figures;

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
    return this.figures.measured.agreement;
  }

  /** How many experts have answers in it. Agreement rises when dissenters leave, so compare rounds only with this. */
  get answeredBy(): number {
    return this.opinions.filter(({ opinion }) => opinion.judgments.length > 0).length;
  }

  get beyondChance(): MatrixAgreement {
    return this.figures.beyondChance;
  }

  get pairAgreements(): number[] {
    return measuredAgreements(this.figures.measured.pairs);
  }

  /** The pairs that have a vote, most disputed first. */
  get pairs(): PanelPair[] {
    const matrix = this.outline.id;
    return this.figures.pairs.map((pair) => ({
      ...pair,
      matrix,
      votes: () => this.votesOn(pairKey({ ...pair, matrix })),
    }));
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

  private votesOn(key: string): Vote[] {
    return this.opinions.flatMap(({ voice, opinion }): Vote[] => {
      const answer = byPair(opinion.judgments).get(key);
      const judgment = answer ?? byPair(opinion.impliedVotes).get(key);
      return judgment === undefined ? [] : [{ voice, judgment, implied: answer === undefined }];
    });
  }

  /** Every expert has weight 1 here, so that changing a weight never changes what a closed round showed. */
  private get ballots(): CaseBallot[] {
    return this.opinions.map(({ opinion }) => ({
      weight: 1,
      judgments: opinion.judgments,
      implied: opinion.impliedVotes,
    }));
  }

  private get figures(): Figures {
    if (this.known !== undefined) return this.known;
    const elements = this.outline.elements.map(({ id }) => id);
    const fixed = fixedJudgments(this.view.definition, this.outline);
    const key = digest([elements, fixed, this.opinions.map(({ opinion }) => opinion.key)]);
    this.known = knownFigures.get(key) ?? figuresOf(elements, this.ballots, fixed);
    knownFigures.set(key, this.known);
    return this.known;
  }
}
