import { hasAddress } from "../access/addresses.js";
import { hasAccess } from "../access/links.js";
import type { CaseState, Change } from "../state/state.js";
import { queueMail } from "./queue.js";
import { isPending, latestMail } from "./types.js";

/** Kept in the case, so it holds across servers and restarts, as the rate limits do not. */
const LEAST_GAP_MS = 5 * 60_000;

/** Mails a link to the member with this address. It never gives more or longer access than they already have. */
export function lostLinkMail(state: CaseState, address: string): Change[] {
  const member = state.members.find((one) => hasAddress(one, address) && hasAccess(one));
  if (member === undefined) return [];
  const last = latestMail(state, member.id, "lost-link");
  const isRecent = last !== undefined && (isPending(last) || Date.parse(last.queuedAt) > Date.now() - LEAST_GAP_MS);
  return isRecent ? [] : queueMail(state, member, { kind: "lost-link" });
}
