// The implicit hitting set method, which finds the consistent matrix of least cost. Repairs and proposals both use it.
// See docs/method/judgments.md, "The search and its time limit".
import { cheapestSpan, costAt, type Costs, EXTREME, isCheaper, type Span } from "./axis.js";
import { strengthen, findShortCertificates } from "./farkas-certificates.js";
import { HittingSet } from "./hitting-set.js";
import { annealRanks, type PairCosts } from "./annealing.js";
import { solveBasicScale } from "./scale.js";
import { type FarkasCertificate, type RankBound, ConsistencyLp } from "./consistency-lp.js";

export const DEFAULT_TIME_LIMIT_MS = 5000;
const SHORT_CERTIFICATES_PER_ROUND = 300;

export interface Nearest {
  /** Equally cheap choices of a span for each pair: its cheapest span, or one rank outside it. Never empty. */
  choices: Span[][];
  /** False when time ran out before every cheaper choice was ruled out. */
  proven: boolean;
}

interface Choice {
  spans: Span[];
  /** Its cost − the cost of the cheapest spans. */
  cost: number;
}

/**
 * The consistent spans of least total cost. The cheapest hitting set of the known Farkas certificates is a lower bound.
 * Where it leaves the matrix inconsistent it reveals more certificates, and a greedy repair of those is an upper bound.
 * The ranks of finite cost must allow a consistent matrix.
 */
export function findNearestConsistent(size: number, pairs: PairCosts[], most: number, timeLimitMs: number): Nearest {
  return new ImplicitHittingSetSearch(size, pairs, most, performance.now() + timeLimitMs).run();
}

class ImplicitHittingSetSearch {
  private readonly lp: ConsistencyLp;
  private readonly cheapest: Span[];
  private readonly initialMinRanks: Int8Array;
  /** The costs of `a` over `b`, at `a * size + b`. */
  private readonly costs: Costs[] = [];
  private readonly typicalStep: number;
  private readonly hittingSet: HittingSet;
  private best: Choice[] = [];

  constructor(
    private readonly size: number,
    private readonly pairs: PairCosts[],
    private readonly most: number,
    private readonly deadline: number,
  ) {
    this.lp = new ConsistencyLp(size);
    this.cheapest = pairs.map(({ costs }) => cheapestSpan(costs));
    for (const { a, b, costs } of pairs) {
      this.costs[a * size + b] = costs;
      this.costs[b * size + a] = costs.toReversed();
    }
    this.applySteps([]);
    this.initialMinRanks = this.lp.minRanks.slice();
    const stepCosts = this.rankBounds().map((rankBound) => this.stepCost(rankBound));
    const finite = stepCosts.filter(Number.isFinite).sort((a, b) => a - b);
    this.typicalStep = finite[Math.floor(finite.length / 2)] ?? 1;
    this.hittingSet = new HittingSet(
      (a, b) => this.initialMinRank(a, b),
      (step) => this.stepCost(step),
    );
  }

  run(): Nearest {
    if (this.lp.findCertificate() === undefined) return { choices: [this.cheapest], proven: true };
    this.anneal(0);
    let proven = false;
    this.applySteps([]);
    for (let round = 1; this.timeLeft() > 0; round++) {
      this.repairGreedily();
      if (proven && this.best.length >= this.most) break;
      if (!proven && round > 2) this.anneal(round);
      const solution = this.hittingSet.solve(this.best[0]!.cost, this.timeLeft());
      if (!("steps" in solution)) {
        proven ||= solution.status === "infeasible";
        break;
      }
      this.applySteps(solution.steps);
      if (solution.status === "feasible") {
        if (this.lp.findCertificate() === undefined) this.trimAndRecord();
        break;
      }
      const bound = this.currentChoice().cost;
      const least = this.best[0]!.cost;
      proven ||= !isCheaper(bound, least);
      if (isCheaper(least, bound) || (proven && this.best.length >= this.most)) break;
    }
    return { choices: this.best.map(({ spans }) => spans), proven };
  }

  /** Takes steps until the matrix is consistent, and records the certificates met on the way. */
  private repairGreedily(): void {
    const { lp } = this;
    for (const certificate of findShortCertificates(lp, SHORT_CERTIFICATES_PER_ROUND)) this.addCertificate(certificate);
    const paid = new Float64Array(this.size ** 2);
    for (let certificate = lp.findCertificate(); certificate !== undefined; certificate = lp.findCertificate()) {
      if (this.timeLeft() <= 0) return;
      this.addCertificate(certificate);
      // The primal-dual rule: each certificate pays towards all its steps, so a step that many share is soon taken.
      const owed = certificate.map(
        (rankBound) => this.stepCost(rankBound) - paid[rankBound.a * this.size + rankBound.b]!,
      );
      const least = Math.min(...owed);
      if (least === Infinity) throw new Error("The judgments that must hold are inconsistent.");
      for (const { a, b } of certificate) paid[a * this.size + b]! += least;
      const { a, b, minRank } = certificate[owed.indexOf(least)]!;
      paid[a * this.size + b] = 0;
      lp.setMinRank(a, b, minRank - 1);
    }
    this.trimAndRecord();
  }

  private anneal(seed: number): void {
    const required = new ConsistencyLp(this.size);
    this.pairs.forEach(({ a, b, costs }) => {
      required.setSpan(a, b, [
        costs.findIndex(Number.isFinite) - EXTREME,
        costs.findLastIndex(Number.isFinite) - EXTREME,
      ]);
    });
    // Doubling keeps halves apart when they are rounded.
    const start = solveBasicScale(required).map((score) => 2 * score);
    const ranks = annealRanks(this.pairs, start, this.typicalStep, seed);
    this.pairs.forEach(({ a, b }, index) => {
      const [lo, hi] = this.cheapest[index]!;
      const rank = ranks[index]!;
      this.lp.setSpan(a, b, [Math.min(lo, rank), Math.max(hi, rank)]);
    });
    this.trimAndRecord();
  }

  /** Undoes the steps that consistency does not need, dearest first, and records the result if it is among the best. */
  private trimAndRecord(): void {
    const { lp } = this;
    const lastStepCost = (rankBound: RankBound): number =>
      this.stepCost({ ...rankBound, minRank: rankBound.minRank + 1 });
    for (const { a, b } of this.loweredBounds().sort((one, other) => lastStepCost(other) - lastStepCost(one))) {
      while (lp.minRank(a, b) < this.initialMinRank(a, b)) {
        lp.setMinRank(a, b, lp.minRank(a, b) + 1);
        const certificate = lp.findCertificate();
        if (certificate === undefined) continue;
        this.addCertificate(certificate);
        lp.setMinRank(a, b, lp.minRank(a, b) - 1);
        break;
      }
    }
    const choice = this.currentChoice();
    const least = this.best[0]?.cost ?? Infinity;
    if (isCheaper(choice.cost, least)) this.best = [];
    else if (isCheaper(least, choice.cost) || this.best.length >= this.most) return;
    if (this.best.some(({ spans }) => spans.join() === choice.spans.join())) return;
    this.best.push(choice);
    if (this.most > 1)
      this.hittingSet.forbid(
        this.loweredBounds().map((rankBound) => ({ ...rankBound, minRank: rankBound.minRank + 1 })),
      );
  }

  private addCertificate(certificate: FarkasCertificate): void {
    this.hittingSet.require(strengthen(certificate));
    this.hittingSet.require(strengthen(certificate.toReversed()));
  }

  private applySteps(steps: RankBound[]): void {
    this.pairs.forEach(({ a, b }, index) => this.lp.setSpan(a, b, this.cheapest[index]!));
    for (const { a, b, minRank } of steps) this.lp.setMinRank(a, b, Math.min(minRank - 1, this.lp.minRank(a, b)));
  }

  /** Where a step is needed, every scale has the rank that the step admits, so that rank alone is the new span. */
  private currentChoice(): Choice {
    let cost = 0;
    const spans = this.pairs.map(({ a, b, costs }, index): Span => {
      const [lo, hi] = this.cheapest[index]!;
      const [newLo, newHi] = this.lp.span(a, b);
      cost += costAt(costs, newLo) - costAt(costs, lo) + (costAt(costs, newHi) - costAt(costs, hi));
      return newLo < lo ? [newLo, newLo] : newHi > hi ? [newHi, newHi] : [lo, hi];
    });
    return { spans, cost };
  }

  private rankBounds(): RankBound[] {
    const rankBound = (a: number, b: number): RankBound => ({ a, b, minRank: this.lp.minRank(a, b) });
    return this.pairs.flatMap(({ a, b }) => [rankBound(a, b), rankBound(b, a)]);
  }

  private loweredBounds(): RankBound[] {
    return this.rankBounds().filter(({ a, b, minRank }) => minRank < this.initialMinRank(a, b));
  }

  private initialMinRank(a: number, b: number): number {
    return this.initialMinRanks[a * this.size + b]!;
  }

  private stepCost({ a, b, minRank }: RankBound): number {
    const costs = this.costs[a * this.size + b]!;
    const below = costAt(costs, minRank - 1);
    return below === Infinity ? Infinity : below - costAt(costs, minRank);
  }

  private timeLeft(): number {
    return this.deadline - performance.now();
  }
}
