import { z } from "zod";
import { BirnamError } from "../../model/index.js";
import { addressKey, isEmailAddress } from "../../utils/email.js";
import { quoteName } from "../../utils/index.js";
import { hasSheet } from "../state/sheet-set.js";
import type { CaseState, Member } from "../state/state.js";
import { isMailOnly } from "./links.js";

export const ADDRESS_EXPECTED = "expected one address, such as name@example.org";

/** Empty text is no address. */
export const optionalAddress = z
  .string()
  .trim()
  .refine((text) => text === "" || isEmailAddress(text), ADDRESS_EXPECTED)
  .optional();

export const hasAddress = ({ email }: Member, address: string): boolean =>
  email !== undefined && addressKey(email) === addressKey(address);

/** Finds members by address, for a long list. */
export function memberFinder(members: Member[]): (address?: string) => Member | undefined {
  const byAddress = new Map(members.map((member) => [addressKey(member.email ?? ""), member]));
  return (address) => (address ? byAddress.get(addressKey(address)) : undefined);
}

/**
 * Whoever sets an address receives the link, so where links go only by mail an address is fixed once it has worked.
 * A sheet counts too, in case a server stopped between sending a mail and recording that.
 */
function isAddressFixed(state: CaseState, member: Member): boolean {
  const hasSheetIn = (round: number): boolean => hasSheet(state.sheets, { kind: "expert", round, expert: member.id });
  return (
    isMailOnly(state, member) &&
    (member.mailedAt !== undefined || state.rounds.some(({ number, anonymous }) => anonymous && hasSheetIn(number)))
  );
}

/** With another address, or none. The links that were mailed to the old one end. */
export function withAddress(state: CaseState, member: Member, email: string | undefined): Member {
  if (email === undefined ? member.email === undefined : hasAddress(member, email)) return member;
  if (isAddressFixed(state, member)) {
    throw new BirnamError(
      "FORBIDDEN",
      `Experts' links go only by mail, so the address of ${quoteName(member.name)} cannot be changed: ` +
        "that would hand their answers to someone else. Revoke their access, and invite the new address as a new person.",
    );
  }
  const holder = email && state.members.find((other) => hasAddress(other, email));
  if (holder) throw new BirnamError("INVALID_INPUT", `email: ${quoteName(holder.name)} already has this address.`);
  return { ...member, email, mailedAt: undefined, links: member.links.filter(({ via }) => via !== "mail") };
}
