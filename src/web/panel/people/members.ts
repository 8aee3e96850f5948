import { formatDateTime } from "../../../utils/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";

export const MEMBERS = graphql(`
  subscription Members($caseId: ID!) {
    case(caseId: $caseId) {
      members {
        id
        name
        role
        invitedAs
        email
        group
        weight
        revokedAt
        mail {
          kind
          status
          at
          error
        }
        links {
          id
          via
          createdAt
          expiresAt
        }
      }
    }
  }
`);

export const UPDATE = graphql(`
  mutation UpdateMember($caseId: ID!, $member: ID!, $name: String, $email: String, $group: String, $weight: Float) {
    updateMember(caseId: $caseId, member: $member, name: $name, email: $email, group: $group, weight: $weight) {
      id
    }
  }
`);

export const REVOKE = graphql(`
  mutation RevokeAccess($caseId: ID!, $member: ID!, $link: ID) {
    revokeAccess(caseId: $caseId, member: $member, link: $link) {
      id
    }
  }
`);

export type Member = NonNullable<ResultOf<typeof MEMBERS>["case"]["members"]>[number];

export const describeRole = (role: string): string => role.charAt(0) + role.slice(1).toLowerCase();

type Expiring = { expiresAt: string | null };

const expiryTime = ({ expiresAt }: Expiring): number => (expiresAt === null ? Number.MAX_VALUE : Date.parse(expiresAt));

export const isUnexpired = (link: Expiring): boolean => expiryTime(link) > Date.now();

export function describeExpiry(link: Expiring): string {
  if (link.expiresAt === null) return "does not expire";
  return `${isUnexpired(link) ? "works until" : "expired on"} ${formatDateTime(link.expiresAt)}`;
}

export const needsLink = ({ links, revokedAt }: Member): boolean => revokedAt === null && !links.some(isUnexpired);

export const groupsOf = (members: Member[]): string[] =>
  [...new Set(members.flatMap(({ group }) => group ?? []))].sort((a, b) => a.localeCompare(b));

/** Describes the link that expires last, if it expires at all. */
export function describeAccess({ links, revokedAt }: Member): string | undefined {
  if (revokedAt !== null) return `Revoked on ${formatDateTime(revokedAt)}`;
  const [longest] = links.toSorted((one, other) => expiryTime(other) - expiryTime(one));
  return longest?.expiresAt ? `Link ${describeExpiry(longest)}` : undefined;
}

const MAIL_NAMES = {
  INVITATION: "Invitation",
  ROUND_OPENED: "Notice of the round",
  REMINDER: "Reminder",
  LOST_LINK: "Link that they asked for",
};

export function describeMail({ kind, status, at, error }: NonNullable<Member["mail"]>): string {
  const [name, time] = [MAIL_NAMES[kind], formatDateTime(at)];
  switch (status) {
    case "WAITING":
      return error === null ? `${name} waiting to be sent` : `${name} not sent yet, and will be tried again. ${error}`;
    case "SENT":
      return `${name} sent on ${time}`;
    case "FAILED":
      return `${name} not sent. ${error}`;
    case "CANCELLED":
      return `${name} no longer needed`;
    case "UNDISCLOSED":
      return `${name} on ${time}, if they had not finished`;
  }
}
