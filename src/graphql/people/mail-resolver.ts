import { GraphQLDateTimeISO } from "graphql-scalars";
import { Ctx, Float, ID, Mutation, Query, Resolver } from "type-graphql";
import {
  inviteMembers,
  type MailingKind,
  mailMembers,
  previewMembers,
  setMailSettings,
} from "../../cases/mail/index.js";
import type { Context } from "../context.js";
import { CaseId, OptionalArg, RequiredArg } from "../decorators.js";
import { FileInput } from "../files/options.js";
import {
  CaseMailType,
  MailingKindEnum,
  MailingNode,
  MemberInput,
  MemberListPreviewType,
  toCaseMailType,
} from "./mail.js";
import { toMemberType } from "./member.js";

type Argument = ReturnType<typeof RequiredArg>;
const Message = (): Argument => OptionalArg("message", () => String, "Your own words. By default, `CaseMail.message`.");
const TimeZone = (): Argument =>
  OptionalArg("timeZone", () => String, "For deadlines in this and later mail, such as Europe/Lisbon.");
const Expiry = (): Argument =>
  OptionalArg(
    "expiresAt",
    () => GraphQLDateTimeISO,
    "When an invitation's link ends. By default, when the member's others do, or never.",
  );

@Resolver()
export class MailResolver {
  @Query(() => Boolean, { description: "Whether this server can send mail. It needs no token." })
  mailEnabled(@Ctx() context: Context): boolean {
    return context.cases.canMail;
  }

  @Mutation(() => Boolean, {
    description:
      "Mails a new link to whoever has this address and still has access. The answer is always true, so it does not " +
      "say whether anyone does. It needs no token, and is rate-limited.",
  })
  async requestLink(
    @Ctx() context: Context,
    @RequiredArg("email", () => String, "The address that the invitation went to.") email: string,
  ): Promise<boolean> {
    await context.cases.requestLink(email, context.address);
    return true;
  }

  @Query(() => MemberListPreviewType, { description: "Who is in a list. It changes nothing. For moderators." })
  async previewMembers(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg(
      "file",
      () => FileInput,
      "Text from a mail program or a spreadsheet, a CSV file or a workbook, up to 5 MB.",
    )
    file: FileInput,
  ): Promise<MemberListPreviewType> {
    const view = await context.open(caseId);
    const { people, warnings } = await previewMembers(view, file, context.signal);
    return {
      warnings,
      people: people.map((one) => ({ ...one, member: one.member && toMemberType(view, one.member) })),
    };
  }

  @Mutation(() => MailingNode, {
    description:
      "Adds members, all or none, and mails each a link of their own. With no mail server it gives drafts instead. " +
      "Someone whose address is known is invited again, and keeps their name and weight. For moderators.",
  })
  async inviteMembers(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("members", () => [MemberInput], "Whom to invite.") members: MemberInput[],
    @Message() message?: string,
    @TimeZone() timeZone?: string,
    @Expiry() expiresAt?: Date,
  ): Promise<MailingNode> {
    const invitees = members.map((member) => ({ ...member }));
    return new MailingNode(await inviteMembers(await context.open(caseId), invitees, { message, timeZone, expiresAt }));
  }

  @Mutation(() => MailingNode, {
    description: "Writes to members, each with a new link. Their earlier links keep working. For moderators.",
  })
  async mailMembers(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("kind", () => MailingKindEnum, "What to send.") kind: MailingKind,
    @OptionalArg("members", () => [ID], "Only to these.") members?: string[],
    @Message() message?: string,
    @TimeZone() timeZone?: string,
    @Expiry() expiresAt?: Date,
  ): Promise<MailingNode> {
    const view = await context.open(caseId);
    return new MailingNode(await mailMembers(view, kind, { members, message, timeZone, expiresAt }));
  }

  @Mutation(() => CaseMailType, {
    description: "Changes a case's mail settings. What is left out stays. For moderators.",
  })
  async setMailSettings(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @OptionalArg("message", () => String, "For mail with no message of its own.") message?: string,
    @TimeZone() timeZone?: string,
    @OptionalArg("reminderHours", () => [Float], "Up to 5. An empty list switches automatic reminders off.")
    reminderHours?: number[],
    @OptionalArg(
      "linksByMailOnly",
      () => Boolean,
      "True ends every expert's link that a moderator has seen, and mails them a new one. " +
        "It cannot be undone once the case has an anonymous round.",
    )
    linksByMailOnly?: boolean,
  ): Promise<CaseMailType> {
    const view = await context.open(caseId);
    return toCaseMailType(await setMailSettings(view, { message, timeZone, reminderHours, linksByMailOnly }));
  }
}
