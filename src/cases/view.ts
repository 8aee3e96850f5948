import type { TaskInput, TaskName, TaskOutput } from "../jobs/index.js";
import {
  BirnamError,
  type CaseDefinition,
  type Concern,
  matricesOf,
  type MatrixOutline,
  requireItem,
  type Role,
  type Round,
} from "../model/index.js";
import type { Store } from "../store/index.js";
import { formatNumber } from "../utils/index.js";
import { type Person, personIn } from "./access/person.js";
import { rateLimitKey, type Principal, type Tokens } from "./access/tokens.js";
import type { HistoryAction } from "./history/actions.js";
import { now } from "./ids.js";
import type { Mailer } from "./mail/mailer.js";
import type { TaskRequest, TaskCache } from "./task-cache.js";
import type { LiveCase } from "./state/live-case.js";
import type { CaseState, Change } from "./state/state.js";
import type { BestKnown } from "./analyses/best-known.js";

export interface Services {
  store: Store;
  tokens: Tokens;
  results: TaskCache;
  bestKnown: BestKnown;
  /** Logs a fault that does not fail the request. */
  onError: (error: unknown) => void;
  /** Where people reach this server, for the links that it makes. */
  publicUrl: () => string;
  /** Left out when there is no mail server. */
  mailer?: Mailer;
}

/** Changes to store, and what the history should say of them. */
export interface Commit {
  changes: Change[];
  history: HistoryAction[];
}

const outlines = new WeakMap<Concern[], MatrixOutline[]>();

/** A case at one revision, as one person may see it. Making a view checks that the person has access. */
export class CaseView {
  readonly you: Person;

  constructor(
    readonly live: LiveCase,
    readonly principal: Principal,
    readonly services: Services,
    readonly state: CaseState = live.state,
  ) {
    this.you = personIn(state, principal);
  }

  get id(): string {
    return this.state.id;
  }

  get definition(): CaseDefinition {
    return this.state.definition;
  }

  get moderates(): boolean {
    return this.you.role === "moderator";
  }

  /** The same array for as long as the concerns do not change. */
  get matrices(): MatrixOutline[] {
    const matrices = outlines.get(this.definition.concerns) ?? matricesOf(this.definition);
    outlines.set(this.definition.concerns, matrices);
    return matrices;
  }

  matrix(id: string): MatrixOutline {
    return requireItem("matrix", this.matrices, id);
  }

  /** By default, the latest. */
  round(number: number = this.state.rounds.length): Round {
    const round = this.state.rounds[number - 1];
    if (round === undefined) throw new BirnamError("NOT_FOUND", `The case has no round ${number}.`);
    return round;
  }

  require(...roles: Role[]): void {
    if (roles.includes(this.you.role)) return;
    throw new BirnamError("FORBIDDEN", `Only ${roles.map((role) => `${role}s`).join(" and ")} may do this.`);
  }

  /** The same person's view of another state. It throws if they have lost their access. */
  at(state: CaseState = this.live.state): CaseView {
    return new CaseView(this.live, this.principal, this.services, state);
  }

  /** Throws if the person has lost their access since this view was made. */
  assertAccess(): void {
    personIn(this.live.state, this.principal);
  }

  /**
   * The one way to change a case. `propose` sees the latest state, in which access is checked again; it may run more
   * than once, and refuses by throwing. Resolves, once the changes are stored, with the view after them.
   */
  async commit(roles: Role | Role[], propose: (current: CaseView) => Commit): Promise<CaseView> {
    const stored = await this.live.write((state) => {
      const current = this.at(state);
      current.require(...[roles].flat());
      const { changes, history } = propose(current);
      const { principal } = current;
      const stamp = {
        at: now(),
        ...(principal.kind === "member" ? { by: current.you.id } : { byName: principal.name }),
      };
      return { changes, history: history.map((action) => ({ ...action, ...stamp })) };
    });
    return this.at(stored);
  }

  /** The one way to compute something: off the event loop, within this person's quota, shared with others, and cached. */
  compute<Name extends TaskName>(request: TaskRequest<Name>): Promise<TaskOutput<Name>> {
    const input = (): TaskInput<Name> => {
      // Access may have ended during the wait.
      this.assertAccess();
      return request.input();
    };
    const requester = { holder: rateLimitKey(this.principal), moderates: this.moderates };
    return this.services.results.get({ ...request, input }, requester);
  }
}

/** @throws BirnamError LIMIT_EXCEEDED unless there is room for one more. */
export function checkLimit(count: number, most: number, plural: string): void {
  if (count < most) return;
  throw new BirnamError("LIMIT_EXCEEDED", `A case may have at most ${formatNumber(most)} ${plural}.`);
}
