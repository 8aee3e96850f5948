import { LRUCache } from "lru-cache";
import { type Agreement, agreementOf, type PairAgreement, stepsBetween } from "../../consensus/agreement.js";
import type { TaskOutput } from "../../jobs/index.js";
import {
  BirnamError,
  type CaseJudgment,
  covers,
  judgmentKey,
  type MatrixOutline,
  pairKey,
  type Round,
  standingRound,
  sum,
} from "../../model/index.js";
import { digest } from "../ids.js";
import { computeOnMatrix, Opinion } from "../judging/opinion.js";
import { readSheet } from "../judging/reading.js";
import type { CaseView } from "../view.js";
import { type Voice, voicesIn } from "./voices.js";

export interface Vote {
  voice: Voice;
  judgment: CaseJudgment;
}

export interface PanelPair extends Omit<PairAgreement, "votes"> {
  matrix: string;
  votes: Vote[];
}

/** How far experts moved since the previous round, counting only pairs that they answered in both. */
export interface Movement {
  compared: number;
  changed: number;
  steps: number;
}

const pairIndexes = new WeakMap<CaseJudgment[], Map<string, CaseJudgment>>();

/** Kept, since an expert's judgments in a matrix are the same array until one of them changes. */
function byPair(judgments: CaseJudgment[]): Map<string, CaseJudgment> {
  const index = pairIndexes.get(judgments) ?? new Map(judgments.map((one) => [judgmentKey(one), one]));
  pairIndexes.set(judgments, index);
  return index;
}

const agreements = new LRUCache<string, Agreement>({ max: 1_000 });

/** What the whole panel said about one matrix in one round. */
export class PanelMatrix {
  readonly opinions: { voice: Voice; opinion: Opinion }[];

  constructor(
    private readonly view: CaseView,
    readonly round: Round,
    readonly outline: MatrixOutline,
    voices: Voice[] = voicesIn(view, round),
  ) {
    if (!covers(round, outline.id)) {
      throw new BirnamError("NOT_FOUND", `Round ${round.number} is not about “${outline.name}”.`);
    }
    this.opinions = voices.map((voice) => ({ voice, opinion: new Opinion(view, voice.sheet, outline) }));
  }

  get agreement(): number | null {
    return this.measured.agreement;
  }

  get pairAgreements(): number[] {
    return this.measured.pairs.flatMap(({ agreement }) => agreement ?? []);
  }

  /** The pairs that someone judged, most disputed first. */
  get pairs(): PanelPair[] {
    const matrix = this.outline.id;
    const sheets = this.opinions.map(({ voice, opinion }) => ({ voice, answers: byPair(opinion.judgments) }));
    return this.measured.pairs.map((pair) => {
      const key = pairKey({ ...pair, matrix });
      const votes = sheets.map(({ voice, answers }) => ({ voice, judgment: answers.get(key) }));
      return { ...pair, matrix, votes: votes.filter((vote): vote is Vote => vote.judgment !== undefined) };
    });
  }

  /** The same matrix in the last round before this one that was over it. */
  get previous(): PanelMatrix | undefined {
    const round = standingRound(this.view.state.rounds.slice(0, this.round.number - 1), this.outline.id);
    return round && new PanelMatrix(this.view, round, this.outline);
  }

  get movement(): Movement | undefined {
    const round = this.previous?.round.number;
    if (round === undefined) return undefined;
    const steps = this.opinions.flatMap(({ voice, opinion }) => {
      const earlier = byPair(readSheet(this.view, { ...voice.sheet, round }).in(this.outline.id));
      return [...byPair(opinion.judgments)].flatMap(([key, judgment]) => {
        const before = earlier.get(key);
        return before === undefined ? [] : [stepsBetween(before, judgment)];
      });
    });
    return { compared: steps.length, changed: steps.filter(Boolean).length, steps: sum(steps) };
  }

  proposal(): Promise<TaskOutput<"proposal">> {
    return computeOnMatrix(this.view, this.outline, {
      task: "proposal",
      lane: "search",
      key: this.opinions.map(({ voice, opinion }) => [voice.weight, opinion.key]),
      input: () => ({
        ballots: this.opinions.map(({ voice, opinion }) => ({ weight: voice.weight, judgments: opinion.judgments })),
      }),
    });
  }

  /** Agreement counts heads, so that changing a weight never changes what a closed round showed. */
  private get measured(): Agreement {
    const elements = this.outline.elements.map(({ id }) => id);
    const key = digest([elements, this.opinions.map(({ opinion }) => opinion.key)]);
    const ballots = this.opinions.map(({ opinion }) => ({ weight: 1, judgments: opinion.judgments }));
    const measured = agreements.get(key) ?? agreementOf(elements, ballots);
    agreements.set(key, measured);
    return measured;
  }
}
