import { z } from "zod";
import { BirnamError, LIMITS, requireItem, type Role, ROLES, schemas, validate } from "../../model/index.js";
import { withReassignment } from "../assignment/reassign.js";
import { historyAction, type WordedAction } from "../history/actions.js";
import { newId, now } from "../ids.js";
import { quoteId } from "../../utils/index.js";
import { isAlias } from "../panel/aliases.js";
import type { Link, Member } from "../state/state.js";
import { type CaseView, checkLimit, type Commit } from "../view.js";
import { hasExpired } from "./tokens.js";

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
const memberChanges = z.strictObject(details).partial();

/** The token is in the fragment, which a browser never sends. */
export const linkUrl = (publicUrl: string, token: string): string => `${publicUrl.replace(/\/+$/, "")}/join#${token}`;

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

export function inviteMember(
  view: CaseView,
  input: { name: string; role: Role; weight?: number; group?: string },
  expiresAt?: Date,
): Promise<Invitation> {
  view.require("moderator");
  const { group, ...given } = validate("The member", newMember, input);
  const member: Member = { id: newId(), ...given, ...(group && { group }), links: [] };
  return issueLink(view, member.id, expiresAt, (current, link) => {
    const { state } = current;
    checkLimit(state.members.length, LIMITS.members, "members");
    const experts = state.members.filter(({ role }) => role === "expert");
    if (member.role === "expert") checkLimit(experts.length, LIMITS.experts, "experts");
    return memberCommit(
      current,
      { ...member, links: [link] },
      historyAction("MEMBER_INVITED", { name: member.name, role: member.role }),
    );
  });
}

/** Another link for a member, who is let in again if they were revoked. Their oldest link goes when they have too many. */
export function createLink(view: CaseView, memberId: string, expiresAt?: Date): Promise<Invitation> {
  memberOf(view, memberId);
  return issueLink(view, memberId, expiresAt, (current, link) => {
    const { revokedAt, ...member } = memberOf(current, memberId);
    const links = [...member.links.filter((other) => !hasExpired(other)), link].slice(-LIMITS.linksPerMember);
    return memberCommit(current, { ...member, links }, historyAction("LINK_CREATED", { name: member.name }));
  });
}

async function issueLink(
  view: CaseView,
  memberId: string,
  expiry: Date | undefined,
  propose: (current: CaseView, link: Link) => Commit,
): Promise<Invitation> {
  const link: Link = { id: newId(), createdAt: now(), expiresAt: expiry?.toISOString() };
  if (hasExpired(link)) throw new BirnamError("INVALID_INPUT", "expiresAt: a link must expire in the future.");
  const { tokens, publicUrl } = view.services;
  // Stored first: a token whose link never reached the case lets nobody in.
  const token = await tokens.issue({ kind: "member", caseId: view.id, memberId, linkId: link.id });
  const after = await view.commit("moderator", (current) => propose(current, link));
  return { member: memberOf(after, memberId), token, url: linkUrl(publicUrl(), token), expiresAt: link.expiresAt };
}

export async function updateMember(
  view: CaseView,
  memberId: string,
  input: { name?: string; weight?: number; group?: string },
): Promise<Member> {
  const after = await view.commit("moderator", (current) => {
    const member = memberOf(current, memberId);
    const changes = validate("The member", memberChanges, input);
    const { name = member.name, weight = member.weight } = changes;
    const group = (changes.group ?? member.group) || undefined;
    const newName = name === member.name ? undefined : name;
    const history = group === member.group ? [] : [historyAction("GROUP_SET", { name, group })];
    if (history.length === 0 || newName !== undefined || weight !== member.weight) {
      history.unshift(historyAction("MEMBER_CHANGED", { name: member.name, newName, weight }));
    }
    return memberCommit(current, { ...member, name, weight, group }, ...history);
  });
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
