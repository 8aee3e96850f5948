import { z } from "zod";
import { BirnamError, LIMITS, requireItem, type Role, ROLES, schemas, validate } from "../../model/index.js";
import { withReassignment } from "../assignment/reassign.js";
import { historyAction, type WordedAction } from "../history/actions.js";
import { newId, now } from "../ids.js";
import { quoteId } from "../../utils/index.js";
import { isAlias } from "../panel/aliases.js";
import { indexAddresses } from "../mail/address-index.js";
import type { CaseState, Link, Member } from "../state/state.js";
import { type CaseView, checkLimit, type Commit } from "../view.js";
import { optionalAddress, withAddress } from "./addresses.js";
import { checkExpiry, checkMayShowLink, linkUrl, withLink } from "./links.js";

/** The only time a token is ever shown. */
export interface Invitation {
  member: Member;
  token: string;
  url: string;
  expiresAt?: string;
}

/** An empty group is no group. */
const details = { name: schemas.nonEmptyName, weight: schemas.expertWeight, group: schemas.name.trim().optional() };
const newMember = z.strictObject({ ...details, role: z.enum(ROLES), weight: details.weight.default(1) });
const memberChanges = z.strictObject({ ...details, email: optionalAddress }).partial();

export function membersOf(view: CaseView): Member[] {
  view.require("moderator");
  return view.state.members.filter(({ id }) => !isAlias(id));
}

function memberOf(view: CaseView, memberId: string): Member {
  return requireItem("member", membersOf(view), memberId);
}

const memberCommit = (view: CaseView, member: Member, ...history: WordedAction[]): Commit => ({
  changes: withReassignment(view, [{ kind: "member", member }]),
  history,
});

export function checkRoomFor({ members }: CaseState, added: Member[]): void {
  const experts = (some: Member[]): number => some.filter(({ role }) => role === "expert").length;
  if (added.length > 0) checkLimit(members.length + added.length - 1, LIMITS.members, "members");
  if (experts(added) > 0) checkLimit(experts(members) + experts(added) - 1, LIMITS.experts, "experts");
}

export function inviteMember(
  view: CaseView,
  input: { name: string; role: Role; weight?: number; group?: string },
  expiresAt?: Date,
): Promise<Invitation> {
  view.require("moderator");
  const { group, ...given } = validate("The member", newMember, input);
  const member: Member = { id: newId(), ...given, ...(group && { group }), links: [] };
  return issueLink(view, member.id, expiresAt, (current, link) => {
    checkRoomFor(current.state, [member]);
    checkMayShowLink(current.state, member);
    return memberCommit(
      current,
      { ...member, links: [link] },
      historyAction("MEMBER_INVITED", { name: member.name, role: member.role }),
    );
  });
}

/** Another link for a member, who is let in again if they were revoked. */
export function createLink(view: CaseView, memberId: string, expiresAt?: Date): Promise<Invitation> {
  memberOf(view, memberId);
  return issueLink(view, memberId, expiresAt, (current, link) => {
    const { revokedAt, ...member } = memberOf(current, memberId);
    checkMayShowLink(current.state, member);
    return memberCommit(current, withLink(member, link), historyAction("LINK_CREATED", { name: member.name }));
  });
}

async function issueLink(
  view: CaseView,
  memberId: string,
  expiry: Date | undefined,
  propose: (current: CaseView, link: Link) => Commit,
): Promise<Invitation> {
  const link: Link = { id: newId(), createdAt: now(), expiresAt: checkExpiry(expiry) };
  const { tokens, publicUrl } = view.services;
  // Stored first: a token whose link never reached the case lets nobody in.
  const token = await tokens.issue({ kind: "member", caseId: view.id, memberId, linkId: link.id });
  const after = await view.commit("moderator", (current) => propose(current, link));
  return { member: memberOf(after, memberId), token, url: linkUrl(publicUrl(), token), expiresAt: link.expiresAt };
}

export async function updateMember(
  view: CaseView,
  memberId: string,
  input: { name?: string; weight?: number; group?: string; email?: string },
): Promise<Member> {
  const after = await view.commit("moderator", (current) => {
    const member = memberOf(current, memberId);
    const changes = validate("The member", memberChanges, input);
    const { name = member.name, weight = member.weight } = changes;
    const group = (changes.group ?? member.group) || undefined;
    const newName = name === member.name ? undefined : name;
    const history = group === member.group ? [] : [historyAction("GROUP_SET", { name, group })];
    const { email } = changes;
    const addressed = email === undefined ? member : withAddress(current.state, member, email || undefined);
    if (addressed !== member) history.push(historyAction("ADDRESS_CHANGED", { name }));
    if (history.length === 0 || newName !== undefined || weight !== member.weight) {
      history.unshift(historyAction("MEMBER_CHANGED", { name: member.name, newName, weight }));
    }
    const invitedAs = newName === undefined ? member.invitedAs : undefined;
    return memberCommit(current, { ...addressed, name, invitedAs, weight, group }, ...history);
  });
  if (input.email) await indexAddresses(view.services.store, after.state);
  return memberOf(after, memberId);
}

/** Ends one link, or all of a member's. What the member has judged stays. */
export async function revokeAccess(view: CaseView, memberId: string, linkId?: string): Promise<Member> {
  const after = await view.commit("moderator", (current) => {
    const member = memberOf(current, memberId);
    const links = linkId === undefined ? [] : member.links.filter(({ id }) => id !== linkId);
    if (linkId !== undefined && links.length === member.links.length) {
      throw new BirnamError("NOT_FOUND", `“${member.name}” has no link ${quoteId(linkId)}.`);
    }
    const own =
      current.principal.kind === "member" && current.you.id === memberId ? current.principal.linkId : undefined;
    if (own !== undefined && !links.some(({ id }) => id === own)) {
      throw new BirnamError("INVALID_INPUT", "You cannot revoke the link you are using. Ask another moderator.");
    }
    return linkId === undefined
      ? memberCommit(
          current,
          { ...member, links, revokedAt: now() },
          historyAction("MEMBER_REVOKED", { name: member.name }),
        )
      : memberCommit(current, { ...member, links }, historyAction("LINK_REVOKED", { name: member.name }));
  });
  return memberOf(after, memberId);
}
