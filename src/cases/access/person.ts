import type { Role } from "../../model/index.js";
import { noSuchCase } from "../state/registry.js";
import { type CaseState, memberIn } from "../state/state.js";
import { hasExpired, linkNotValid, type Principal } from "./tokens.js";

export interface Person {
  id: string;
  name: string;
  role: Role;
}

/** An administrator moderates every case. No member's id can start with "@". */
export const ADMINISTRATOR: Person = { id: "@administrator", name: "Administrator", role: "moderator" };

const carried = new WeakMap<string[], Set<string>>();

/** Whether a token of an earlier cycle was carried into this one. Its link must be valid here too. */
function isCarriedInto({ cycles }: CaseState, { tokenHash }: Principal): boolean {
  if (cycles === undefined) return false;
  if (!carried.has(cycles.carriedTokens)) carried.set(cycles.carriedTokens, new Set(cycles.carriedTokens));
  return carried.get(cycles.carriedTokens)?.has(tokenHash) ?? false;
}

/** Authorises a principal for a case, and says who they are in it. Every read and write starts here. */
export function personIn(state: CaseState, principal: Principal): Person {
  if (state.deleted) throw noSuchCase();
  if (principal.kind === "administrator") {
    if (hasExpired(principal)) throw linkNotValid();
    return principal.name === undefined ? ADMINISTRATOR : { ...ADMINISTRATOR, name: principal.name };
  }
  if (principal.caseId !== state.id && !isCarriedInto(state, principal)) throw noSuchCase();
  const member = memberIn(state, principal.memberId);
  const link = member?.links.find(({ id }) => id === principal.linkId);
  if (member === undefined || link === undefined || hasExpired(link)) throw linkNotValid();
  return { id: member.id, name: member.name, role: member.role };
}
