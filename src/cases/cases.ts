import type { JobRunner, TaskName, TaskOutput } from "../jobs/index.js";
import { BirnamError, parseArchive, toCaseFile } from "../model/index.js";
import type { Store } from "../store/index.js";
import { addressKey, isEmailAddress } from "../utils/email.js";
import { RateLimits } from "./access/rate-limits.js";
import { ADDRESS_EXPECTED } from "./access/addresses.js";
import { linkUrl } from "./access/links.js";
import { rateLimitKey, isAuthenticationFailure, OPERATOR, type Principal, Tokens } from "./access/tokens.js";
import { planImport } from "./archive/import.js";
import { Lineage } from "./cycles/lineage.js";
import { newCaseId } from "./ids.js";
import type { DeliveryTimes, SendMail } from "./mail/delivery.js";
import { Mailer } from "./mail/mailer.js";
import { closeDueRounds } from "./panel/closing.js";
import { mayRead } from "./panel/visibility.js";
import { type TaskRequest, TaskCache } from "./task-cache.js";
import type { StateUpdate } from "./state/case-log.js";
import { type CaseListing, CaseRegistry, listingOf, noSuchCase } from "./state/registry.js";
import type { CaseState } from "./state/state.js";
import { CaseView, type Services } from "./view.js";
import { BestKnown } from "./analyses/best-known.js";

export interface CasesOptions {
  store: Store;
  runner: JobRunner;
  publicUrl: () => string;
  /** This server changed a case. Other servers that hear of it call `refresh`. */
  onStored?: (caseId: string) => void;
  /** A failure that no caller is waiting for. */
  onError: (error: unknown) => void;
  /** How long a case that nobody watches stays in memory. Default: a minute. */
  idleMs?: number;
  /** How often to look for expired links, due rounds and mail, idle cases and other servers' changes. Default: 2 seconds. */
  sweepMs?: number;
  /** Multiplies each person's rate limits. Default: 1. */
  limitFactor?: number;
  /** Switches mail on. */
  sendMail?: SendMail;
  deliveryTimes?: DeliveryTimes;
}

/** An authenticated person. */
export interface Caller {
  principal: Principal;
  moderates: boolean;
  /** A member's own case. */
  view?: CaseView;
}

export interface Follower {
  /** Changes to sheets that the follower may not read are left out. */
  onChange?(view: CaseView, update: StateUpdate, previous: CaseState): void;
  /** The follower has lost access. Nothing is called after this. */
  onEnd(reason: BirnamError): void;
}

/** The entry point to every case, for GraphQL, sockets and the command line alike. */
export class Cases {
  readonly tokens: Tokens;
  readonly rateLimits: RateLimits;
  readonly lineage: Lineage;
  private readonly registry: CaseRegistry;
  private readonly services: Services;
  private readonly accessChecks = new Set<() => Promise<void>>();
  private readonly sweeper: NodeJS.Timeout;
  private closingRounds?: Promise<void>;

  constructor(options: CasesOptions) {
    const { store, runner, publicUrl, onStored, onError, idleMs = 60_000, sweepMs = 2_000 } = options;
    this.tokens = new Tokens(store);
    this.rateLimits = new RateLimits(options.limitFactor);
    const { sendMail: send, deliveryTimes: times } = options;
    const open = (id: string): Promise<CaseView> => this.open(OPERATOR, id);
    const mailer = send && new Mailer({ store, send, times, onError, open, isListening: () => publicUrl() !== "" });
    this.services = {
      store,
      tokens: this.tokens,
      results: new TaskCache(runner),
      bestKnown: new BestKnown(),
      onError,
      publicUrl,
      mailer,
    };
    const announce = (id: string): void => {
      mailer?.noteChange(id);
      onStored?.(id);
    };
    this.registry = new CaseRegistry(store, { idleMs, onError, onStored: announce });
    this.lineage = new Lineage({
      open: (principal, id) => this.open(principal, id),
      create: (id, plan) => this.registry.create(id, plan),
      delete: (id) => this.delete(OPERATOR, id),
    });
    this.sweeper = setInterval(() => {
      this.registry.sweep();
      mailer?.poll();
      if (this.closingRounds === undefined) this.closeDueRounds().catch(onError);
      for (const check of this.accessChecks) check().catch(onError);
    }, sweepMs).unref();
  }

  get casesInMemory(): number {
    return this.registry.casesInMemory;
  }

  get canMail(): boolean {
    return this.services.mailer !== undefined;
  }

  /** Has a link mailed to whoever has this address. Nothing about the outcome depends on whether anyone does. */
  async requestLink(email: string, ipAddress: string): Promise<void> {
    const { mailer } = this.services;
    if (mailer === undefined) {
      throw new BirnamError("FORBIDDEN", "This server cannot send mail. Ask the case's moderator for a new link.");
    }
    const address = addressKey(email);
    if (!isEmailAddress(address)) throw new BirnamError("INVALID_INPUT", `email: ${ADDRESS_EXPECTED}.`);
    await this.rateLimits.countLostLink(ipAddress, address);
    mailer.requestLink(address);
  }

  /**
   * Checks a token and counts the request against its owner's rate limit. Only unauthenticated requests are counted
   * by IP address, so they never lock out members who share that address.
   */
  async authenticate(token: string | undefined, address: string): Promise<Caller> {
    try {
      const principal = await this.tokens.identify(token);
      const view = principal.kind === "member" ? await this.open(principal, principal.caseId) : undefined;
      await this.rateLimits.countRequest(principal);
      return { principal, view, moderates: view?.moderates ?? true };
    } catch (error) {
      if (isAuthenticationFailure(error)) await this.rateLimits.countUnauthenticated(address);
      throw error;
    }
  }

  /** A non-member gets NOT_FOUND, so that they cannot learn whether the case exists. */
  async open(principal: Principal, caseId: string): Promise<CaseView> {
    if (principal.kind === "member" && principal.caseId !== caseId) {
      const own = await this.open(principal, principal.caseId);
      if (!own.state.cycles?.later.includes(caseId)) throw noSuchCase();
    }
    return new CaseView(await this.registry.open(caseId), principal, this.services);
  }

  /** Oldest first. A member has only their own, and its later cycles. */
  async list(principal: Principal, limit: number, after?: string): Promise<CaseListing[]> {
    if (principal.kind === "administrator") return this.registry.list(limit, after);
    const own = await this.open(principal, principal.caseId);
    const listings = [own, ...(await this.lineage.later(own))].map(({ state }) => listingOf(state));
    return listings.filter(({ id }) => after === undefined || id > after).slice(0, limit);
  }

  create(principal: Principal, details: { name: string; description?: string }): Promise<CaseView> {
    return this.import(principal, () => toCaseFile({ ...details, resources: [], concerns: [], projects: [] }));
  }

  /** `readFile` gives the JSON of a case file, and is called only for an administrator. */
  async import(principal: Principal, readFile: () => unknown): Promise<CaseView> {
    await this.requireAdministrator(principal);
    const archive = parseArchive(readFile());
    const id = newCaseId();
    await this.registry.create(id, await planImport(this.services.store, id, archive));
    return this.open(principal, id);
  }

  async delete(principal: Principal, caseId: string): Promise<void> {
    const view = await this.open(principal, caseId);
    const { live } = view;
    await this.requireAdministrator(principal);
    await this.lineage.handOverTokens(view);
    await live.write(() => ({ changes: [{ kind: "deleted" }], history: [] }));
    await this.registry.erase(live);
  }

  /** For work on a file that is not yet a case. `request` is called only for an administrator. */
  async compute<Name extends TaskName>(
    principal: Principal,
    request: () => TaskRequest<Name>,
  ): Promise<TaskOutput<Name>> {
    await this.requireAdministrator(principal);
    return this.services.results.get(request(), { holder: rateLimitKey(principal), moderates: true });
  }

  async administratorLink(expiresAt?: Date): Promise<{ token: string; url: string }> {
    const token = await this.tokens.issue({ kind: "administrator", expiresAt: expiresAt?.toISOString() });
    return { token, url: linkUrl(this.services.publicUrl(), token) };
  }

  /** Tells a follower of each change for as long as they have access. Returns the function that stops it. */
  follow({ live, principal }: CaseView, follower: Follower): () => void {
    const viewOrEnd = (): CaseView | undefined => {
      try {
        return new CaseView(live, principal, this.services);
      } catch (error) {
        return void end(error);
      }
    };
    let stopFollowingOwn: (() => void) | undefined;
    const check = async (): Promise<void> => {
      if (viewOrEnd() === undefined) return;
      if (principal.kind === "administrator") await this.tokens.byHash(principal.tokenHash).catch(end);
      else if (principal.caseId !== live.state.id && stopFollowingOwn === undefined) {
        // A token from an earlier cycle also ends if it is revoked there.
        const own = await this.open(principal, principal.caseId).catch(end);
        if (own && this.accessChecks.has(check)) stopFollowingOwn ??= this.follow(own, { onEnd: end });
      }
    };
    const unwatch = live.watch((update, previous) => {
      const view = viewOrEnd();
      if (view === undefined || follower.onChange === undefined) return;
      const changes = update.changes?.filter((change) => change.kind !== "sheet" || mayRead(view, change.sheet));
      follower.onChange(view, { ...update, changes }, previous);
    });
    const stop = (): boolean => {
      unwatch();
      stopFollowingOwn?.();
      return this.accessChecks.delete(check);
    };
    const end = (error: unknown): void => {
      if (!(error instanceof BirnamError) || error.code === "UNAVAILABLE") throw error;
      if (stop()) follower.onEnd(error);
    };
    this.accessChecks.add(check);
    return stop;
  }

  /** Calls `onEnd` when a caller's link expires or is revoked, for a connection that is tied to no case. Returns the function that stops it. */
  followCaller({ principal, view }: Caller, onEnd: Follower["onEnd"]): () => void {
    if (view !== undefined) return this.follow(view, { onEnd });
    const check = async (): Promise<void> => {
      await this.tokens.byHash(principal.tokenHash).catch((error: unknown) => {
        if (!isAuthenticationFailure(error)) throw error;
        if (this.accessChecks.delete(check)) onEnd(error as BirnamError);
      });
    };
    this.accessChecks.add(check);
    return () => void this.accessChecks.delete(check);
  }

  /** Another server changed this case. */
  refresh(caseId: string): void {
    this.registry.refresh(caseId);
  }

  /** Completes deletions that a crash cut short. */
  finishErasures(): Promise<void> {
    return this.registry.finishErasures();
  }

  /** Closes the rounds that were set to close at a deadline that has passed. */
  closeDueRounds(): Promise<void> {
    this.closingRounds ??= closeDueRounds(this.services.store, (id) => this.open(OPERATOR, id)).finally(
      () => (this.closingRounds = undefined),
    );
    return this.closingRounds;
  }

  /** Lets mail that is on its way finish. Call it while computations still run, since mail states the expected minutes. */
  async stopMail(): Promise<void> {
    await this.services.mailer?.close();
  }

  /** Waits for writes that are under way. */
  async close(): Promise<void> {
    clearInterval(this.sweeper);
    await Promise.allSettled([this.closingRounds]);
    await this.registry.settled();
  }

  private async requireAdministrator(principal: Principal): Promise<void> {
    if (principal.kind === "administrator") return;
    // A revoked member is told that their link is not valid, as everywhere else.
    await this.open(principal, principal.caseId);
    throw new BirnamError("FORBIDDEN", "Only an administrator may do this.");
  }
}
