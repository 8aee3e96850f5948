import { type BeyondChance, overallBeyondChance } from "../../consensus/beyond-chance.js";
import { type CaseJudgment, type Round, roundCovers } from "../../model/index.js";
import { RoundAssignment } from "../assignment/round-assignment.js";
import type { CaseView } from "../view.js";
import { sum } from "../../utils/index.js";
import { type Movement, totalMovement } from "./movement.js";
import { PanelMatrix, type PanelPair } from "./panel-matrix.js";
import { type Stability, stabilityIn } from "./stability.js";
import { type Voice, voicesIn } from "./visibility.js";

export interface ExpertProgress {
  voice: Voice;
  /** What they were given. Undefined if the person looking may not know. */
  matrices?: string[];
  finished?: boolean;
  finishedAt?: string;
  asked: number;
  answered: number;
  needingReview: number;
  movement?: Movement;
  inconsistentMatrices(): Promise<string[]>;
}

const needsReview = ({ review }: CaseJudgment): boolean => review === true;

/** One round over all its matrices. */
export class Survey {
  readonly matrices: PanelMatrix[];
  private readonly voices: Voice[];

  constructor(
    private readonly view: CaseView,
    private readonly round: Round,
  ) {
    this.voices = voicesIn(view, round);
    const covered = view.matrices.filter(({ id }) => roundCovers(round, id));
    this.matrices = covered.map((outline) => new PanelMatrix(view, round, outline, this.voices));
  }

  /** The mean over the pairs that two or more experts judged. */
  get agreement(): number | null {
    const measured = this.matrices.flatMap((matrix) => matrix.pairAgreements);
    return measured.length === 0 ? null : sum(measured) / measured.length;
  }

  get beyondChance(): BeyondChance {
    return overallBeyondChance(this.matrices.map(({ beyondChance }) => beyondChance));
  }

  /** Disputes about order first, then by rising agreement. */
  get disagreements(): PanelPair[] {
    return this.matrices
      .flatMap((matrix) => matrix.pairs)
      .filter(({ agreement }) => agreement !== null && agreement < 1)
      .sort((a, b) => Number(b.orderDisputed) - Number(a.orderDisputed) || (a.agreement ?? 1) - (b.agreement ?? 1));
  }

  get movement(): Movement | undefined {
    const all = this.matrices.flatMap((matrix) => matrix.movement ?? []);
    return all.length === 0 ? undefined : totalMovement(all);
  }

  get stability(): Stability | undefined {
    return stabilityIn(this.view, this.round);
  }

  get progress(): ExpertProgress[] {
    // One expert's movement would tie their alias to their answers in the other round.
    const named = this.matrices.filter(({ round, previousRound }) => !round.anonymous && !previousRound?.anonymous);
    const movements = named.map((matrix) => matrix.movements);
    const assignment = new RoundAssignment(this.view, this.round);
    return this.voices.map((voice, index) => {
      const moved = movements.flatMap((ofMatrix) => ofMatrix?.[index] ?? []);
      const opinions = this.matrices.flatMap((matrix) => matrix.opinions[index]?.opinion ?? []);
      const part = assignment.shownFor(voice);
      // Where the assignment is hidden, the counts must not give it away, so they cover what has been answered.
      const counted = opinions.filter(
        ({ outline, judgments }) => part.matrices?.includes(outline.id) ?? judgments.length > 0,
      );
      return {
        voice,
        ...part,
        asked: sum(counted.map(({ asked }) => asked)),
        answered: sum(counted.map(({ answered }) => answered)),
        needingReview: opinions.flatMap(({ judgments }) => judgments).filter(needsReview).length,
        movement: moved.length === 0 ? undefined : totalMovement(moved),
        async inconsistentMatrices() {
          const consistent = await Promise.all(opinions.map((opinion) => opinion.isConsistent()));
          return opinions.filter((_, position) => !consistent[position]).map(({ outline }) => outline.id);
        },
      };
    });
  }
}
