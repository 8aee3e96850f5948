import { GraphQLDateTimeISO } from "graphql-scalars";
import { Ctx, Float, ID, Mutation, Query, Resolver } from "type-graphql";
import { ADMINISTRATOR, createLink, inviteMember, revokeAccess, setOwnName, updateMember } from "../../cases/index.js";
import type { Role } from "../../model/index.js";
import type { Context } from "../context.js";
import { CaseId, OptionalArg, RequiredArg } from "../decorators.js";
import { InvitationType, MemberType, MeType, RoleEnum, toInvitationType, toMemberType } from "./member.js";

type Argument = ReturnType<typeof RequiredArg>;
const MemberId = (): Argument => RequiredArg("member", () => ID, "The member.");
const Expiry = (): Argument =>
  OptionalArg("expiresAt", () => GraphQLDateTimeISO, "When the link ends. By default, never.");

@Resolver()
export class PeopleResolver {
  @Query(() => MeType, { description: "Who you are." })
  async me(@Ctx() context: Context): Promise<MeType> {
    const principal = await context.principal();
    if (principal.kind === "administrator") return { administrator: true, name: principal.name ?? ADMINISTRATOR.name };
    const { you } = await context.open(principal.caseId);
    return { administrator: false, name: you.name, caseId: principal.caseId, member: you };
  }

  @Mutation(() => MeType, {
    description:
      "Sets your display name. It must not look like another member's or like an alias. An expert cannot change " +
      "it while an anonymous round is open. An administrator's goes with their link.",
  })
  async setMyName(
    @Ctx() context: Context,
    @RequiredArg("name", () => String, "Up to 100 characters.") name: string,
  ): Promise<MeType> {
    const stored = await setOwnName(context.cases, await context.principal(), name);
    return { ...(await this.me(context)), name: stored };
  }

  @Mutation(() => InvitationType, { description: "Adds a member and makes their link. For moderators." })
  async inviteMember(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("name", () => String, "Their name.") name: string,
    @RequiredArg("role", () => RoleEnum, "What they may do.") role: Role,
    @OptionalArg("weight", () => Float, "How much an expert counts in a proposal. By default, 1.") weight?: number,
    @Expiry() expiresAt?: Date,
    @OptionalArg("group", () => String, "Their group. By default, none.") group?: string,
  ): Promise<InvitationType> {
    const view = await context.open(caseId);
    return toInvitationType(view, await inviteMember(view, { name, role, weight, group }, expiresAt));
  }

  @Mutation(() => InvitationType, {
    description: "Makes another link for a member, letting a revoked one in again. For moderators.",
  })
  async createLink(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MemberId() memberId: string,
    @Expiry() expiresAt?: Date,
  ): Promise<InvitationType> {
    const view = await context.open(caseId);
    return toInvitationType(view, await createLink(view, memberId, expiresAt));
  }

  @Mutation(() => MemberType, {
    description: "Renames a member or changes their weight, group or address. For moderators.",
  })
  async updateMember(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MemberId() memberId: string,
    @OptionalArg("name", () => String, "A new name.") name?: string,
    @OptionalArg("weight", () => Float, "A new weight in proposals.") weight?: number,
    @OptionalArg("group", () => String, "A new group. An empty text takes them out of theirs.") group?: string,
    @OptionalArg(
      "email",
      () => String,
      "A new address, or an empty text for none. Links that were mailed to the old one end. " +
        "While links go only by mail, an expert's address is fixed once a mail to it has been accepted.",
    )
    email?: string,
  ): Promise<MemberType> {
    const view = await context.open(caseId);
    return toMemberType(view, await updateMember(view, memberId, { name, weight, group, email }));
  }

  @Mutation(() => MemberType, {
    description: "Ends a member's links and open connections. Their answers so far still count. For moderators.",
  })
  async revokeAccess(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MemberId() memberId: string,
    @OptionalArg("link", () => ID, "Only this link. By default, all.") linkId?: string,
  ): Promise<MemberType> {
    const view = await context.open(caseId);
    return toMemberType(view, await revokeAccess(view, memberId, linkId));
  }
}
