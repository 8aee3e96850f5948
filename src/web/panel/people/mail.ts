import { notifications } from "@mantine/notifications";
import { pluralise } from "../../../utils/index.js";
import { type FragmentOf, graphql, type ResultOf } from "../../api/graphql.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";

const CASE_MAIL = graphql(`
  subscription CaseMail($caseId: ID!) {
    case(caseId: $caseId) {
      mail {
        enabled
        message
        timeZone
        reminderHours
        linksByMailOnly
        nextReminderAt
        remindable
      }
    }
  }
`);

export const MAILING = graphql(`
  fragment MailingParts on Mailing {
    queued
    drafts {
      url
      subject
      body
      member {
        id
        name
        email
      }
    }
    xlsx: mailMergeFile(format: XLSX)
    csv: mailMergeFile(format: CSV)
  }
`);

export const MAIL_MEMBERS = graphql(
  `
    mutation MailMembers(
      $caseId: ID!
      $kind: MailingKind!
      $members: [ID!]
      $message: String
      $timeZone: String
      $expiresAt: DateTimeISO
    ) {
      mailMembers(
        caseId: $caseId
        kind: $kind
        members: $members
        message: $message
        timeZone: $timeZone
        expiresAt: $expiresAt
      ) {
        ...MailingParts
      }
    }
  `,
  [MAILING],
);

export type CaseMail = NonNullable<ResultOf<typeof CASE_MAIL>["case"]["mail"]>;
export type Mailing = FragmentOf<typeof MAILING>;

/** The case's mail settings, for a moderator. */
export function useCaseMail(): CaseMail | undefined {
  return useApiSubscription(CASE_MAIL, { caseId: useOutline().caseId }).data?.case.mail ?? undefined;
}

/** Mail states deadlines in the time zone of the moderator who last sent some. */
export const ownTimeZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Says what was queued, and gives the mailing back if it has drafts to show. */
export function reportMailing(mailing: Mailing): Mailing | undefined {
  const { queued, drafts } = mailing;
  if (drafts.length > 0) return mailing;
  const title = queued === 0 ? "Nobody needed it" : "On its way";
  notifications.show({ title, message: `Addressed to ${pluralise(queued, "person", "people")}.` });
  return undefined;
}
