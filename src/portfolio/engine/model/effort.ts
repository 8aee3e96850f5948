const WORK_BETWEEN_CHECKS = 200_000;

/**
 * How long a search may go on. Work is counted in arithmetic steps, so that unless time runs out, every machine
 * takes the same path to the same answer.
 */
export class Effort {
  private sinceCheck = 0;

  constructor(
    private readonly deadline: number,
    private work = Infinity,
  ) {}

  /** The same deadline, with an allowance of work of its own. */
  upTo(work: number): Effort {
    return new Effort(this.deadline, this.remainingMs > 0 ? work : 0);
  }

  get remainingMs(): number {
    return this.deadline - performance.now();
  }

  /** Says whether the search may go on. */
  spend(work: number): boolean {
    this.work -= work;
    this.sinceCheck += work;
    if (this.sinceCheck > WORK_BETWEEN_CHECKS) {
      this.sinceCheck = 0;
      if (this.remainingMs <= 0) this.work = 0;
    }
    return this.work > 0;
  }
}
