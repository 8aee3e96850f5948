import { setTimeout as pause } from "node:timers/promises";
import { BirnamError } from "../../model/index.js";
import type { Store } from "../../store/index.js";
import { type CaseState, type Change, type Member, memberIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { casesKnowing, indexAddresses } from "./address-index.js";
import {
  attemptMail,
  claimMails,
  DELIVERY_TIMES,
  type DeliveryTimes,
  dueMails,
  outcomeChanges,
  type SendMail,
} from "./delivery.js";
import { casesWithMailDue, markMailDue, readMarker, removeMarker, setMailDue } from "./due-index.js";
import { minutesIn } from "./letters.js";
import { lostLinkMail } from "./lost-link.js";
import { dueReminders, reminderTimes } from "./reminders.js";
import { isPending, type Mail } from "./types.js";

/** Mail providers allow few connections at once. */
const MAILS_AT_ONCE = 3;
const MOST_WAITING_REQUESTS = 10_000;
const RECORD_AGAIN_MS = 1_000;
/** How long a shutdown waits for the mail server to answer. */
const CLOSING_MS = 3_000;

export interface MailerOptions {
  store: Store;
  send: SendMail;
  times?: DeliveryTimes;
  /** Until the server listens, it may not know the address that links must have. */
  isListening(): boolean;
  /** Opens a case as the operator. */
  open(caseId: string): Promise<CaseView>;
  onError(error: unknown): void;
}

const hasCode = (error: unknown, code: BirnamError["code"]): boolean =>
  error instanceof BirnamError && error.code === code;

/** Sends the mail of all cases in the background. Any number of servers may run one. */
export class Mailer {
  private readonly times: DeliveryTimes;
  /** Cases to look at, in turn. */
  private readonly ready = new Set<string>();
  /** Cases that have changed since the last poll: a deadline or an address may be new. */
  private readonly changed = new Set<string>();
  private readonly lostLinkRequests = new Set<string>();
  private readonly indexed = new WeakSet<Member[]>();
  private readonly abandon = new AbortController();
  private polling?: Promise<void>;
  private working?: Promise<void>;
  private closing = false;

  constructor(private readonly options: MailerOptions) {
    this.times = options.times ?? DELIVERY_TIMES;
  }

  noteChange(caseId: string): void {
    this.changed.add(caseId);
  }

  /** Nothing is looked up until the next poll, so the caller's answer takes the same time for any address. */
  requestLink(address: string): void {
    if (this.lostLinkRequests.size < MOST_WAITING_REQUESTS) this.lostLinkRequests.add(address);
  }

  wake(caseId: string): void {
    if (this.closing) return;
    this.ready.add(caseId);
    this.working ??= this.work();
  }

  poll(): void {
    if (this.closing || !this.options.isListening()) return;
    this.polling ??= this.findWork()
      .catch(this.options.onError)
      .finally(() => (this.polling = undefined));
  }

  /** What is not sent by then stays in the queue. */
  async close(): Promise<void> {
    this.closing = true;
    const timer = setTimeout(() => this.abandon.abort(), CLOSING_MS);
    await Promise.all([this.polling, this.working]);
    await this.answerLostLinks().catch(this.options.onError);
    clearTimeout(timer);
  }

  private async findWork(): Promise<void> {
    const due = await casesWithMailDue(this.options.store);
    for (const caseId of [...due, ...this.changed]) this.wake(caseId);
    this.changed.clear();
    await this.answerLostLinks();
  }

  private async answerLostLinks(): Promise<void> {
    const { store, onError } = this.options;
    for (const address of this.lostLinkRequests) {
      for (const caseId of await casesKnowing(store, address)) await this.queueLostLink(caseId, address).catch(onError);
      this.lostLinkRequests.delete(address);
    }
  }

  private async queueLostLink(caseId: string, address: string): Promise<void> {
    const view = await this.options.open(caseId);
    if (lostLinkMail(view.state, address).length === 0) return;
    await markMailDue(this.options.store, caseId);
    await commit(view, ({ state }) => lostLinkMail(state, address));
    this.wake(caseId);
  }

  /** A case with more to send goes to the back, so that a large panel does not hold up the others. */
  private async work(): Promise<void> {
    for (const caseId of this.ready) {
      this.ready.delete(caseId);
      await this.visit(caseId).catch(this.options.onError);
      if (this.closing) break;
    }
    this.working = undefined;
  }

  private async visit(caseId: string): Promise<void> {
    const { store, open } = this.options;
    try {
      const marker = await readMarker(store, caseId);
      const view = await open(caseId);
      const startedAt = Date.now();
      await this.indexIfChanged(view.state);
      if (dueReminders(view).length > 0) await commit(view, dueReminders);
      if (dueMails(view.at()).length > 0) await this.sendSome(view);
      const next = nextDueAt(view.at().state, startedAt);
      if (!(await setMailDue(store, caseId, marker, next)) || next <= Date.now()) this.ready.add(caseId);
    } catch (error) {
      if (!hasCode(error, "NOT_FOUND")) throw error;
      await removeMarker(store, caseId);
    }
  }

  private async indexIfChanged(state: CaseState): Promise<void> {
    if (this.indexed.has(state.members) || !state.members.some(({ email }) => email)) return;
    await indexAddresses(this.options.store, state);
    this.indexed.add(state.members);
  }

  private async sendSome(view: CaseView): Promise<void> {
    const { times, options } = this;
    // Worked out before the claim, which a slow computation could otherwise outlast.
    const current = view.at();
    const minutesOf = await minutesIn(
      current,
      dueMails(current).map(({ member }) => memberIn(current.state, member)),
    );
    if (this.closing) return;
    const claimed = await claimMails(view, MAILS_AT_ONCE, times);
    const timeout = new AbortController();
    const abort = (): void => timeout.abort();
    const timer = setTimeout(abort, times.claimMs / 2);
    this.abandon.signal.addEventListener("abort", abort);
    const context = { send: options.send, times, signal: timeout.signal, minutesOf };
    const deliver = async (mail: Mail): Promise<void> => this.record(view, await attemptMail(view.at(), mail, context));
    await Promise.all(claimed.map((mail) => deliver(mail).catch(options.onError)));
    clearTimeout(timer);
    this.abandon.signal.removeEventListener("abort", abort);
  }

  /** Waits for a database that is down, since a mail that is not recorded as sent would be sent again. */
  private async record(view: CaseView, outcome: Mail): Promise<void> {
    for (;;) {
      try {
        return void (await commit(view, (current) => outcomeChanges(current, outcome)));
      } catch (error) {
        if (!hasCode(error, "UNAVAILABLE") || this.abandon.signal.aborted) throw error;
        await pause(RECORD_AGAIN_MS);
      }
    }
  }
}

const commit = (view: CaseView, plan: (current: CaseView) => Change[]): Promise<CaseView> =>
  view.commit("moderator", (current) => ({ changes: plan(current), history: [] }));

/** Infinity if nothing is planned. Reminders that were due at `since` have been queued. */
function nextDueAt(state: CaseState, since: number): number {
  const attempts = state.mails?.filter(isPending).map(({ at }) => Date.parse(at)) ?? [];
  const reminders = state.members.some(({ email }) => email) ? reminderTimes(state) : [];
  return Math.min(...attempts, ...reminders.filter((time) => time > since));
}
