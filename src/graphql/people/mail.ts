import { GraphQLDateTimeISO } from "graphql-scalars";
import { Float, ID, Int } from "type-graphql";
import type { CaseView } from "../../cases/index.js";
import {
  type Draft,
  type Invitee,
  type Mailing,
  type MailingKind,
  mailMergeFile,
  type MailSettings,
  mailSettingsOf,
  reminderTimes,
  roundRecipients,
} from "../../cases/mail/index.js";
import type { Role } from "../../model/index.js";
import {
  type HasFieldsOf,
  Input,
  OptionalField,
  Output,
  registerEnum,
  RequiredArg,
  RequiredField,
} from "../decorators.js";
import { MemberType, RoleEnum, toMemberType } from "./member.js";

export const MailingKindEnum = registerEnum<MailingKind>("MailingKind", "What a moderator can send.", {
  invitation: "Lets someone in, even if they were revoked. By default, for those who have no link.",
  "round-opened": "Says that the round is open. For the experts who have something to do in it.",
  reminder: "For the experts who have not finished the open round.",
});

const MailMergeFormatEnum = registerEnum<"csv" | "xlsx">("MailMergeFormat", "A kind of mail-merge file.", {
  xlsx: "A workbook.",
  csv: "UTF-8. Text that a spreadsheet would run as a formula starts with an apostrophe.",
});

@Input("MemberInput", "Someone to invite.")
export class MemberInput implements HasFieldsOf<Invitee, MemberInput> {
  @RequiredField(() => String, "Their name, which other members see.") name!: string;
  @OptionalField(() => String, "Their e-mail address, which only moderators see.") email?: string;
  @RequiredField(() => RoleEnum, "What they may do.", "expert") role!: Role;
  @OptionalField(() => String, "The group that they belong to.") group?: string;
  @OptionalField(() => Float, "How much a new expert counts in a proposal. By default, 1.") weight?: number;
  @OptionalField(() => ID, "The member that they already are. By default, whoever has this address, or a new one.")
  member?: string;
}

@Output("ListedPerson", "Someone in a pasted or uploaded list.")
class ListedPersonType {
  @RequiredField(() => Int, "The line or row, from 1.") line!: number;
  @RequiredField(() => String, "Their name.") name!: string;
  @RequiredField(() => Boolean, "The list gave no name, so one was made from the address.") nameGuessed!: boolean;
  @OptionalField(() => String, "Their address, as it is written.") email?: string;
  @OptionalField(() => String, "Their group.") group?: string;
  @OptionalField(() => RoleEnum, "If the list gives one.") role?: Role;
  @OptionalField(() => String, "Why they cannot be invited. Null if they can.") problem?: string;
  @OptionalField(() => MemberType, "The member with this address, or the only one with this name and no other address.")
  member?: MemberType;
}

@Output("MemberListPreview", "How a list of people was read.")
export class MemberListPreviewType {
  @RequiredField(() => [ListedPersonType], "In the order of the list.") people!: ListedPersonType[];
  @RequiredField(() => [String], "What was not read.") warnings!: string[];
}

@Output("MailDraft", "A mail for you to send. This is the only time that its link is shown.")
class MailDraftType {
  @RequiredField(() => MemberType, "Whom it is for.") member!: MemberType;
  @RequiredField(() => String, "Their link.") url!: string;
  @RequiredField(() => String, "One line.") subject!: string;
  @RequiredField(() => String, "Plain text, with the link in it.") body!: string;
}

@Output("Mailing", "What came of writing to some members.")
export class MailingNode {
  constructor(private readonly mailing: Mailing) {}

  @RequiredField(
    () => [MemberType],
    "Those who were written to. In an anonymous round, a reminder lists the finished too.",
  )
  members(): MemberType[] {
    return this.mailing.members.map((member) => toMemberType(this.mailing.view, member));
  }

  @RequiredField(() => Int, "How many of them Birnam mails. `Member.mail` says how that goes.")
  queued(): number {
    return this.mailing.queued;
  }

  @RequiredField(() => [MailDraftType], "For the others: those with no address, or all if the server cannot send mail.")
  drafts(): MailDraftType[] {
    return this.mailing.drafts.map((draft: Draft) => ({
      ...draft,
      member: toMemberType(this.mailing.view, draft.member),
    }));
  }

  @OptionalField(() => String, "The drafts as a spreadsheet with a row for each, in base64. Null if there are none.")
  async mailMergeFile(
    @RequiredArg("format", () => MailMergeFormatEnum, "Which kind.", "xlsx") format: "csv" | "xlsx",
  ): Promise<string | undefined> {
    const { drafts } = this.mailing;
    return drafts.length === 0 ? undefined : Buffer.from(await mailMergeFile(drafts, format)).toString("base64");
  }
}

@Output("CaseMail", "A case's mail settings, and the reminders to come.")
export class CaseMailType implements HasFieldsOf<MailSettings, CaseMailType> {
  @RequiredField(() => Boolean, "Whether the server can send mail.") enabled!: boolean;
  @RequiredField(
    () => String,
    "For mail with no message of its own. At first, that of the first invitation to experts.",
  )
  message!: string;
  @RequiredField(() => String, "The IANA time zone in which mail states deadlines.") timeZone!: string;
  @RequiredField(
    () => [Float],
    "Automatic reminders go out this many hours before a deadline, but not before half-time.",
  )
  reminderHours!: number[];
  @RequiredField(() => Boolean, "No moderator is shown an expert's link.") linksByMailOnly!: boolean;
  @OptionalField(() => GraphQLDateTimeISO, "The next automatic reminder, if there is one.") nextReminderAt?: string;
  @RequiredField(
    () => [ID],
    "The members to whom a reminder would be addressed. In an anonymous round, every expert with a link.",
  )
  remindable!: string[];
}

export function toCaseMailType(view: CaseView): CaseMailType {
  const settings = mailSettingsOf(view);
  const enabled = view.services.mailer !== undefined;
  const next = enabled ? reminderTimes(view.state).find((time) => time > Date.now()) : undefined;
  const nextReminderAt = next === undefined ? undefined : new Date(next).toISOString();
  return { ...settings, enabled, nextReminderAt, remindable: roundRecipients(view).map(({ id }) => id) };
}
