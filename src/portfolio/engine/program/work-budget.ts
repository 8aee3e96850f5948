/** The clock is read only once in this many steps. */
const WORK_BETWEEN_CHECKS = 200_000;

/**
 * A deadline and a deterministic work limit. Work is counted in arithmetic steps, so that unless time runs out, every
 * machine takes the same path to the same answer.
 */
export class WorkBudget {
  private sinceCheck = 0;

  constructor(
    private readonly deadline: number,
    private work = Infinity,
  ) {}

  /** A new budget with the same deadline and its own work limit. */
  upTo(work: number): WorkBudget {
    return new WorkBudget(this.deadline, this.remainingMs > 0 ? work : 0);
  }

  get remainingMs(): number {
    return this.deadline - performance.now();
  }

  /** Returns whether the search may go on. */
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
