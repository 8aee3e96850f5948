import { type CaseView, Opinion } from "../cases/index.js";
import type { MatrixOutline } from "../model/index.js";
import type { SheetId, SheetVerdict } from "../protocol/index.js";

const RETRY_MS = 1_000;
/** Judgments that crash the solver must not keep it from everyone else's for ever. */
const MOST_TRIES = 3;

/** Pushes a verdict for each matrix of a sheet that changes. While one is being computed, later changes wait as one. */
export class VerdictFeed {
  private readonly sent = new Map<string, { outline: MatrixOutline; key: string }>();
  private readonly computing = new Set<string>();
  private view?: CaseView;
  private due?: NodeJS.Immediate;

  constructor(
    private readonly sheet: SheetId,
    private readonly push: (verdict: SheetVerdict) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  update(view: CaseView): void {
    this.view = view;
    // Later, so that the edit first reaches everyone who is watching.
    this.due ??= setImmediate(() => {
      this.due = undefined;
      try {
        for (const { id } of this.view?.matrices ?? []) this.consider(id);
      } catch (error) {
        this.onError(error);
      }
    });
  }

  stop(): void {
    this.view = undefined;
  }

  private consider(matrix: string, tries = 1): void {
    const { view, sheet } = this;
    const outline = view?.matrices.find(({ id }) => id === matrix);
    if (view === undefined || outline === undefined || this.computing.has(matrix)) return;
    const opinion = new Opinion(view, sheet, outline);
    const last = this.sent.get(matrix);
    if (last === undefined ? opinion.judgments.length === 0 : last.outline === outline && last.key === opinion.key)
      return;

    const carryOn = (nextTry?: number): void => {
      this.computing.delete(matrix);
      this.consider(matrix, nextTry);
    };
    this.computing.add(matrix);
    opinion.verdict().then(
      (verdict) => {
        this.sent.set(matrix, { outline, key: opinion.key });
        if (this.view !== undefined) this.push({ ...verdict, sheet, matrix, revision: view.state.revision });
        carryOn();
      },
      (error: unknown) => {
        if (this.view === undefined) return;
        this.onError(error);
        const giveUp = tries >= MOST_TRIES;
        if (giveUp) this.sent.set(matrix, { outline, key: opinion.key });
        setTimeout(() => carryOn(giveUp ? 1 : tries + 1), RETRY_MS).unref();
      },
    );
  }
}
