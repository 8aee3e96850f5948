import { BirnamError, LIMITS } from "../../model/index.js";
import { quoteName } from "../../utils/index.js";
import { newId, now } from "../ids.js";
import { mailSettingsIn } from "../mail/types.js";
import type { CaseState, Link, Member } from "../state/state.js";
import { hasExpired } from "./tokens.js";

/** The token is in the fragment, which a browser never sends. */
export const linkUrl = (publicUrl: string, token: string): string => `${publicUrl.replace(/\/+$/, "")}/join#${token}`;

export const liveLinks = ({ links }: Member): Link[] => links.filter((link) => !hasExpired(link));

export const hasAccess = (member: Member): boolean => liveLinks(member).length > 0;

/** When a member's last link ends. Undefined if one never does, or they have none. */
export function accessEndsAt(member: Member): string | undefined {
  const expiries = liveLinks(member).map(({ expiresAt }) => expiresAt);
  return expiries.includes(undefined) ? undefined : expiries.sort().at(-1);
}

export function checkExpiry(expiry: Date | undefined): string | undefined {
  const expiresAt = expiry?.toISOString();
  if (hasExpired({ expiresAt })) throw new BirnamError("INVALID_INPUT", "expiresAt: a link must expire in the future.");
  return expiresAt;
}

/** With one more link made by hand. Beyond the limit the oldest of those goes, and never one that was sent. */
export function withLink(member: Member, link: Link): Member {
  const links = [...liveLinks(member), link];
  const dropped = links.filter(({ via }) => via === undefined).slice(0, -LIMITS.linksPerMember);
  return { ...member, links: links.filter((other) => !dropped.includes(other)) };
}

/**
 * Every mail to a member carries a new token for one and the same link, as does every draft for another. So no number
 * of reminders can push an earlier link out, and revoking that one link ends all that were sent.
 */
export function withSharedLink(
  member: Member,
  via: NonNullable<Link["via"]>,
  expiresAt = accessEndsAt(member),
): { member: Member; link: Link } {
  const shared = liveLinks(member).filter((link) => link.via === via);
  const existing = shared.find((link) => link.expiresAt === expiresAt);
  if (existing !== undefined) return { member, link: existing };
  if (shared.length >= LIMITS.linksPerMember && expiresAt !== accessEndsAt(member)) {
    throw new BirnamError("LIMIT_EXCEEDED", `${quoteName(member.name)} has too many links. Revoke some first.`);
  }
  const link: Link = { id: newId(), createdAt: now(), expiresAt, via };
  return { member: { ...member, links: [...liveLinks(member), link] }, link };
}

export const isMailOnly = (state: CaseState, { role }: Pick<Member, "role">): boolean =>
  role === "expert" && mailSettingsIn(state).linksByMailOnly;

/** Call it in the commit that makes a link whose token a moderator will see. */
export function checkMayShowLink(state: CaseState, member: Pick<Member, "role">): void {
  if (!isMailOnly(state, member)) return;
  throw new BirnamError("FORBIDDEN", "In this case experts' links go only by mail. Invite them by their address.");
}
