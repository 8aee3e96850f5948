import { type CaseView, Opinion } from "../cases/index.js";
import type { MatrixOutline } from "../model/index.js";
import type { SheetId, SheetVerdict } from "../protocol/index.js";

const RETRY_MS = 1_000;
/** Judgments that crash the solver must not occupy its threads for ever. */
const MAX_TRIES = 3;

/**
 * Pushes a verdict for each matrix of a sheet that changes. Changes made during a computation are coalesced into the
 * next.
 */
export class VerdictFeed {
  private readonly sent = new Map<string, { outline: MatrixOutline; key: string }>();
  private readonly computing = new Set<string>();
  private view?: CaseView;
  private scheduled?: NodeJS.Immediate;

  constructor(
    private readonly sheet: SheetId,
    private readonly push: (verdict: SheetVerdict) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  update(view: CaseView): void {
    this.view = view;
    // Deferred, so that the edit itself is relayed to every client first.
    this.scheduled ??= setImmediate(() => {
      this.scheduled = undefined;
      try {
        for (const { id } of this.view?.matrices ?? []) this.pushIfChanged(id);
      } catch (error) {
        this.onError(error);
      }
    });
  }

  stop(): void {
    this.view = undefined;
  }

  private pushIfChanged(matrix: string, tries = 1): void {
    const { view, sheet } = this;
    const outline = view?.matrices.find(({ id }) => id === matrix);
    if (view === undefined || outline === undefined || this.computing.has(matrix)) return;
    const opinion = new Opinion(view, sheet, outline);
    const last = this.sent.get(matrix);
    const isUpToDate =
      last === undefined ? opinion.judgments.length === 0 : last.outline === outline && last.key === opinion.key;
    if (isUpToDate) return;

    const checkAgain = (nextTry?: number): void => {
      this.computing.delete(matrix);
      this.pushIfChanged(matrix, nextTry);
    };
    this.computing.add(matrix);
    opinion.verdict().then(
      (verdict) => {
        this.sent.set(matrix, { outline, key: opinion.key });
        if (this.view !== undefined) this.push({ ...verdict, sheet, matrix, revision: view.state.revision });
        checkAgain();
      },
      (error: unknown) => {
        if (this.view === undefined) return;
        this.onError(error);
        const giveUp = tries >= MAX_TRIES;
        if (giveUp) this.sent.set(matrix, { outline, key: opinion.key });
        setTimeout(() => checkAgain(giveUp ? 1 : tries + 1), RETRY_MS).unref();
      },
    );
  }
}
