import { GraphQLDateTimeISO } from "graphql-scalars";
import { Float, ID } from "type-graphql";
import type { CaseView, Invitation, Member } from "../../cases/index.js";
import { type MailKind, type VisibleMail, visibleMail } from "../../cases/mail/index.js";
import type { Role } from "../../model/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../decorators.js";

export const RoleEnum = registerEnum<Role>("Role", "What a member may do in a case.", {
  moderator: "Edits the case, invites people, runs rounds and writes the agreed judgments.",
  expert: "Judges on a sheet of their own, and comments.",
  viewer: "Reads, and writes nothing.",
});

@Output("Person", "Someone in a case.")
export class PersonType {
  @RequiredField(() => ID, "Unique in the case.") id!: string;
  @RequiredField(() => String, "Their name.") name!: string;
  @RequiredField(() => RoleEnum, "What they may do.") role!: Role;
}

const LinkChannelEnum = registerEnum<"mail" | "draft">("LinkChannel", "How a link's tokens are handed out.", {
  mail: "In Birnam's mail. Every mail to a member has a new token for the same link.",
  draft: "In drafts and mail-merge files, likewise.",
});

const MailKindEnum = registerEnum<MailKind>("MailKind", "What a mail is about.", {
  invitation: "An invitation.",
  "round-opened": "A round has opened.",
  reminder: "The round is still waiting.",
  "lost-link": "A link that its owner asked for. It is shown only if it failed.",
});

const MailStatusEnum = registerEnum<VisibleMail["status"]>("MailStatus", "How far a mail has got.", {
  waiting: "In the queue. With an `error`, it will be tried again.",
  sent: "The mail server took it. It may still bounce later.",
  failed: "Birnam has given up.",
  cancelled: "It was no longer needed when its turn came.",
  undisclosed: "A reminder in an anonymous round, which is sent only if they have not finished.",
});

@Output("MemberMail", "The latest mail to a member.")
class MemberMailType {
  @RequiredField(() => MailKindEnum, "What it is about.") kind!: MailKind;
  @RequiredField(() => MailStatusEnum, "How far it has got.") status!: VisibleMail["status"];
  @RequiredField(() => GraphQLDateTimeISO, "When it got there or, while it waits, when it is due.") at!: string;
  @OptionalField(() => String, "Why the last attempt failed.") error?: string;
}

@Output("Link", "An invitation link. Its token cannot be read back.")
class LinkType {
  @RequiredField(() => ID, "For revoking it.") id!: string;
  @RequiredField(() => GraphQLDateTimeISO, "When it was made.") createdAt!: string;
  @OptionalField(() => GraphQLDateTimeISO, "When it stops working. Null if never.") expiresAt?: string;
  @OptionalField(() => LinkChannelEnum, "Null for a link that was made singly.") via?: "mail" | "draft";
}

@Output("Member", "Someone invited to a case, as moderators see them.")
export class MemberType extends PersonType {
  @RequiredField(() => Float, "How much an expert counts in a proposal, except in anonymous rounds.") weight!: number;
  @OptionalField(() => String, "Such as a department. A round can give matrices to a group.") group?: string;
  @RequiredField(() => [LinkType], "Their links that have not been revoked.") links!: LinkType[];
  @OptionalField(() => GraphQLDateTimeISO, "When they were revoked. Null if they are not.") revokedAt?: string;
  @OptionalField(() => String, "Their e-mail address.") email?: string;
  @OptionalField(() => String, "The name that a moderator gave them, if they have chosen another.") invitedAs?: string;
  @OptionalField(() => MemberMailType, "Null if none was sent, or its link has been revoked.") mail?: MemberMailType;
}

export const toMemberType = ({ state }: CaseView, member: Member): MemberType => ({
  ...member,
  mail: visibleMail(state, member),
});

@Output("Invitation", "A new link. This is the only time its token is shown.")
export class InvitationType {
  @RequiredField(() => MemberType, "Whom it lets in.") member!: MemberType;
  @RequiredField(() => String, "The address to send them.") url!: string;
  @RequiredField(() => String, "For programs: send it as `Authorization: Bearer <token>`.") token!: string;
  @OptionalField(() => GraphQLDateTimeISO, "When it stops working. Null if never.") expiresAt?: string;
}

export const toInvitationType = (view: CaseView, invitation: Invitation): InvitationType => ({
  ...invitation,
  member: toMemberType(view, invitation.member),
});

@Output("Me", "What your token stands for.")
export class MeType {
  @RequiredField(() => Boolean, "Whether you may create and delete cases, and moderate all of them.")
  administrator!: boolean;
  @RequiredField(() => String, "Your display name.") name!: string;
  @OptionalField(() => ID, "The case you were invited to. Null for an administrator.") caseId?: string;
  @OptionalField(() => PersonType, "Who you are in that case. Null for an administrator.") member?: PersonType;
}
