import { GraphQLDateTimeISO } from "graphql-scalars";
import { Float, ID } from "type-graphql";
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

@Output("Link", "An invitation link. Its token cannot be read back.")
class LinkType {
  @RequiredField(() => ID, "For revoking it.") id!: string;
  @RequiredField(() => GraphQLDateTimeISO, "When it was made.") createdAt!: string;
  @OptionalField(() => GraphQLDateTimeISO, "When it stops working. Null if never.") expiresAt?: string;
}

@Output("Member", "Someone invited to a case, as moderators see them.")
export class MemberType extends PersonType {
  @RequiredField(() => Float, "How much an expert counts in a proposal, except in anonymous rounds.") weight!: number;
  @OptionalField(() => String, "Such as a department. A round can give matrices to a group.") group?: string;
  @RequiredField(() => [LinkType], "Their links that have not been revoked.") links!: LinkType[];
  @OptionalField(() => GraphQLDateTimeISO, "When they were revoked. Null if they are not.") revokedAt?: string;
}

@Output("Invitation", "A new link. This is the only time its token is shown.")
export class InvitationType {
  @RequiredField(() => MemberType, "Whom it lets in.") member!: MemberType;
  @RequiredField(() => String, "The address to send them.") url!: string;
  @RequiredField(() => String, "For programs: send it as `Authorization: Bearer <token>`.") token!: string;
  @OptionalField(() => GraphQLDateTimeISO, "When it stops working. Null if never.") expiresAt?: string;
}

@Output("Me", "What your token stands for.")
export class MeType {
  @RequiredField(() => Boolean, "Whether you may create and delete cases, and moderate all of them.")
  administrator!: boolean;
  @OptionalField(() => ID, "The case you were invited to. Null for an administrator.") caseId?: string;
  @OptionalField(() => PersonType, "Who you are in that case. Null for an administrator.") member?: PersonType;
}
