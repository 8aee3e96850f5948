import { GraphQLDateTimeISO } from "graphql-scalars";
import { Float, ID } from "type-graphql";
import type { Role } from "../../model/index.js";
import { enumOf, Has, MayHave, Output } from "../fields.js";

export const RoleEnum = enumOf<Role>("Role", "What a member may do in a case.", {
  moderator: "Edits the case, invites people, runs rounds and writes the agreed judgments.",
  expert: "Judges on a sheet of their own, and comments.",
  viewer: "Reads, and writes nothing.",
});

@Output("Person", "Someone in a case.")
export class PersonType {
  @Has(() => ID, "Unique in the case.") id!: string;
  @Has(() => String, "Their name.") name!: string;
  @Has(() => RoleEnum, "What they may do.") role!: Role;
}

@Output("Link", "An invitation link. Its token cannot be read back.")
class LinkType {
  @Has(() => ID, "For revoking it.") id!: string;
  @Has(() => GraphQLDateTimeISO, "When it was made.") createdAt!: string;
  @MayHave(() => GraphQLDateTimeISO, "When it stops working. Null if never.") expiresAt?: string;
}

@Output("Member", "Someone invited to a case, as moderators see them.")
export class MemberType extends PersonType {
  @Has(() => Float, "How much an expert counts in a proposal, except in anonymous rounds.") weight!: number;
  @Has(() => [LinkType], "Their links that have not been revoked.") links!: LinkType[];
  @MayHave(() => GraphQLDateTimeISO, "When they were revoked. Null if they are not.") revokedAt?: string;
}

@Output("Invitation", "A new link. This is the only time its token is shown.")
export class InvitationType {
  @Has(() => MemberType, "Whom it lets in.") member!: MemberType;
  @Has(() => String, "The address to send them.") url!: string;
  @Has(() => String, "For programs: send it as `Authorization: Bearer <token>`.") token!: string;
  @MayHave(() => GraphQLDateTimeISO, "When it stops working. Null if never.") expiresAt?: string;
}

@Output("Me", "What your token stands for.")
export class MeType {
  @Has(() => Boolean, "Whether you may create and delete cases, and moderate all of them.") administrator!: boolean;
  @MayHave(() => ID, "The case you were invited to. Null for an administrator.") caseId?: string;
  @MayHave(() => PersonType, "Who you are in that case. Null for an administrator.") member?: PersonType;
}
