import { z } from "zod";
import { BirnamError, LIMITS, requireItem, type Role, ROLES, schemas, validate } from "../../model/index.js";
import { addressKey } from "../../utils/email.js";
import { quoteName } from "../../utils/index.js";
import { memberFinder, optionalAddress, withAddress } from "../access/addresses.js";
import { checkRoomFor, membersOf } from "../access/members.js";
import { historyAction, type WordedAction } from "../history/actions.js";
import { newId } from "../ids.js";
import type { Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { indexAddresses } from "./address-index.js";
import { type Mailing, type MailingOptions, sendMailing } from "./mailing.js";

export interface Invitee {
  name: string;
  email?: string;
  role: Role;
  group?: string;
  weight?: number;
  /** A member who is this person, such as an expert of an imported panel. */
  member?: string;
}

const invitee = z.strictObject({
  name: schemas.nonEmptyName,
  email: optionalAddress,
  role: z.enum(ROLES),
  group: schemas.name.trim().optional(),
  weight: schemas.expertWeight.optional(),
  member: schemas.id.optional(),
});
const inviteeList = z.object({ members: schemas.listOf(invitee, LIMITS.members, "members").min(1, "name someone") });

function checkInvitees(members: Invitee[]): Invitee[] {
  return validate("The list", inviteeList, { members }, (list, report) => {
    const seen = new Set<string>();
    for (const [index, { email }] of list.members.entries()) {
      if (!email) continue;
      if (seen.has(addressKey(email))) report(["members", index, "email"], "this address is in the list twice");
      seen.add(addressKey(email));
    }
  }).members;
}

/** Adds everyone or nobody, and sends each a link. Someone whose address is known is invited again, not added twice. */
export async function inviteMembers(view: CaseView, given: Invitee[], options: MailingOptions = {}): Promise<Mailing> {
  view.require("moderator");
  const invitees = checkInvitees(given);
  const mailing = await sendMailing(view, "invitation", options, (current) => {
    const known = membersOf(current);
    const withThisAddress = memberFinder(known);
    const history: WordedAction[] = [];
    const added: Member[] = [];
    const members = invitees.map((person): Member => {
      const { name, role, weight = 1, group, email, member: id } = person;
      const existing = id ? requireItem("member", known, id) : withThisAddress(email);
      if (existing !== undefined) return invitedAgain(current, existing, person, history);
      const member = { id: newId(), name, role, weight, ...(group && { group }), ...(email && { email }), links: [] };
      added.push(member);
      history.push(historyAction("MEMBER_INVITED", { name, role }));
      return member;
    });
    const twice = members.find(({ id }, index) => members.findIndex((other) => other.id === id) < index);
    if (twice) throw new BirnamError("INVALID_INPUT", `members: ${quoteName(twice.name)} is in the list twice.`);
    checkRoomFor(current.state, added);
    return { members, history };
  });
  await indexAddresses(view.services.store, mailing.view.state);
  return mailing;
}

/** Their name and weight stay. A list must not quietly let someone back in, or give them another role. */
function invitedAgain(
  view: CaseView,
  before: Member,
  { email, role, group }: Invitee,
  history: WordedAction[],
): Member {
  const { name } = before;
  if (before.revokedAt !== undefined || before.role !== role) {
    const fact = before.revokedAt ? "has had their access revoked" : `is already a member, as ${before.role}`;
    throw new BirnamError("INVALID_INPUT", `members: ${quoteName(name)} ${fact}. Leave them out of the list.`);
  }
  const member = email ? withAddress(view.state, before, email) : before;
  if (member !== before) history.push(historyAction("ADDRESS_CHANGED", { name }));
  if (!group || group === member.group) return member;
  history.push(historyAction("GROUP_SET", { name, group }));
  return { ...member, group };
}
