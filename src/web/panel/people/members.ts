import { formatDateTime } from "../../../utils/index.js";
import { type FragmentOf, graphql, type ResultOf } from "../../api/graphql.js";
import { capitalise } from "../../matrix/index.js";

export const MEMBERS = graphql(`
  subscription Members($caseId: ID!) {
    case(caseId: $caseId) {
      members {
        id
        name
        role
        weight
        revokedAt
        links {
          id
          createdAt
          expiresAt
        }
      }
    }
  }
`);

export const INVITATION = graphql(`
  fragment InvitationParts on Invitation {
    url
    expiresAt
    member {
      name
      role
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
export type Invitation = FragmentOf<typeof INVITATION>;

export const describeRole = (role: string): string => capitalise(role.toLowerCase());

type Expiring = { expiresAt: string | null };

const expiryTime = ({ expiresAt }: Expiring): number => (expiresAt === null ? Number.MAX_VALUE : Date.parse(expiresAt));

export const isUnexpired = (link: Expiring): boolean => expiryTime(link) > Date.now();

export function describeExpiry(link: Expiring): string {
  if (link.expiresAt === null) return "does not expire";
  return `${isUnexpired(link) ? "works until" : "expired on"} ${formatDateTime(link.expiresAt)}`;
}

/** Describes the link that expires last. */
export function describeAccess({ links, revokedAt }: Member): string | undefined {
  if (revokedAt !== null) return `Revoked on ${formatDateTime(revokedAt)}`;
  const [longest] = links.toSorted((one, other) => expiryTime(other) - expiryTime(one));
  return longest && `Link ${describeExpiry(longest)}`;
}
