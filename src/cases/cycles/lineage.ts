// Starting a case's next cycle, and finding the others. Each cycle is a case of its own, with its own members and links.
import { BirnamError } from "../../model/index.js";
import { quoteName } from "../../utils/index.js";
import { personIn } from "../access/person.js";
import { isAuthenticationFailure, OPERATOR, type Principal } from "../access/tokens.js";
import { historyAction } from "../history/actions.js";
import { newCaseId } from "../ids.js";
import { indexAddresses } from "../mail/address-index.js";
import { planClosing } from "../panel/closing.js";
import type { WritePlan } from "../state/live-case.js";
import { type CaseState, type Change, openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { type CycleSettings, planNextCycle } from "./plan.js";
import { type Cycles, NO_CYCLES } from "./types.js";

/** A moderator needs no administrator to start a cycle, so their number is bounded. */
const MOST_CYCLES = 100;

export interface CaseAccess {
  open(principal: Principal, caseId: string): Promise<CaseView>;
  create(caseId: string, plan: WritePlan): Promise<void>;
  delete(caseId: string): Promise<void>;
}

const cyclesIn = (state: CaseState): Cycles => state.cycles ?? NO_CYCLES;

export class Lineage {
  constructor(private readonly cases: CaseAccess) {}

  /** Those that this person may open, oldest first. */
  earlier(view: CaseView): Promise<CaseView[]> {
    return this.openAll(view.principal, cyclesIn(view.state).earlier);
  }

  later(view: CaseView): Promise<CaseView[]> {
    return this.openAll(view.principal, cyclesIn(view.state).later);
  }

  /** Also closes the old case's open round. The new case is stored first, so a failure leaves the old one as it was. */
  async startNext(view: CaseView, settings: CycleSettings): Promise<CaseView> {
    view.require("moderator");
    const { earlier, later } = cyclesIn(view.state);
    const [existing] = await this.openAll(OPERATOR, later);
    if (existing !== undefined) {
      throw new BirnamError(
        "INVALID_INPUT",
        `This case has a later cycle already: ${quoteName(existing.definition.name)}.`,
      );
    }
    if (earlier.length + 1 >= MOST_CYCLES)
      throw new BirnamError("LIMIT_EXCEEDED", `A case may have at most ${MOST_CYCLES} cycles.`);
    const id = newCaseId();
    await this.cases.create(id, await planNextCycle(view, id, settings));
    const announce = (state: CaseState): Change => {
      const cycles = cyclesIn(state);
      return { kind: "cycles", cycles: { ...cycles, later: [...cycles.later, id] } };
    };
    try {
      for (const ancestor of await this.openAll(OPERATOR, earlier)) {
        await ancestor.commit("moderator", ({ state }) => ({ changes: [announce(state)], history: [] }));
      }
      await view.commit("moderator", (current) => {
        checkUnchanged(view.state, current.state);
        const open = openRoundIn(current.state);
        const closing = open && planClosing(current, open, historyAction("ROUND_CLOSED", { round: open.number }));
        const started = historyAction("CYCLE_STARTED", { name: settings.name, earlier: current.definition.name });
        return {
          changes: [...(closing?.changes ?? []), announce(current.state)],
          history: [...(closing?.history ?? []), started],
        };
      });
    } catch (error) {
      // After a failure of the database the commit may have been stored, and the new case must then stay.
      if (error instanceof BirnamError && error.code !== "UNAVAILABLE") await this.cases.delete(id);
      throw error;
    }
    const next = await this.cases.open(view.principal, id);
    await indexAddresses(view.services.store, next.state);
    return next;
  }

  /** A case's tokens are erased with it. Before that, each that still works moves to the first later cycle that takes it. */
  async handOverTokens({ state, services }: CaseView): Promise<void> {
    const later = await this.openAll(OPERATOR, cyclesIn(state).later);
    if (later.length === 0) return;
    for (const principal of await services.tokens.ofCase(state.id)) {
      const heir = opens(principal, state) ? later.find((view) => opens(principal, view.state)) : undefined;
      if (heir !== undefined) await services.tokens.moveTo(principal.tokenHash, heir.id);
    }
  }

  private async openAll(principal: Principal, ids: string[]): Promise<CaseView[]> {
    const views: CaseView[] = [];
    for (const id of ids) {
      try {
        views.push(await this.cases.open(principal, id));
      } catch (error) {
        if (!isAuthenticationFailure(error)) throw error;
      }
    }
    return views;
  }
}

function opens(principal: Principal, state: CaseState): boolean {
  try {
    personIn(state, principal);
    return true;
  } catch {
    return false;
  }
}

function checkUnchanged(before: CaseState, now: CaseState): void {
  const summary = (state: CaseState): string =>
    JSON.stringify([state.version, state.decisions.length, state.members, cyclesIn(state).later]);
  if (summary(before) === summary(now)) return;
  throw new BirnamError(
    "VERSION_CONFLICT",
    "Someone else changed the case, or started its next cycle, just now. Look at it again.",
  );
}
