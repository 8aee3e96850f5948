import { GraphQLDateTimeISO } from "graphql-scalars";
import { Ctx, Float, ID, Mutation, Query, Resolver } from "type-graphql";
import { createLink, inviteMember, revokeAccess, updateMember } from "../../cases/index.js";
import type { Role } from "../../model/index.js";
import type { Context } from "../context.js";
import { CaseId, OptionalArg, RequiredArg } from "../decorators.js";
import { InvitationType, MemberType, MeType, RoleEnum } from "./member.js";

type Argument = ReturnType<typeof RequiredArg>;
const MemberId = (): Argument => RequiredArg("member", () => ID, "The member.");
const Expiry = (): Argument =>
  OptionalArg("expiresAt", () => GraphQLDateTimeISO, "When the link ends. By default, never.");

@Resolver()
export class PeopleResolver {
  @Query(() => MeType, { description: "Who you are." })
  async me(@Ctx() context: Context): Promise<MeType> {
    const principal = await context.principal();
    if (principal.kind === "administrator") return { administrator: true };
    return { administrator: false, caseId: principal.caseId, member: (await context.open(principal.caseId)).you };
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
    return inviteMember(await context.open(caseId), { name, role, weight, group }, expiresAt);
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
    return createLink(await context.open(caseId), memberId, expiresAt);
  }

  @Mutation(() => MemberType, { description: "Renames a member or changes their weight or group. For moderators." })
  async updateMember(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @MemberId() memberId: string,
    @OptionalArg("name", () => String, "A new name.") name?: string,
    @OptionalArg("weight", () => Float, "A new weight in proposals.") weight?: number,
    @OptionalArg("group", () => String, "A new group. An empty text takes them out of theirs.") group?: string,
  ): Promise<MemberType> {
    return updateMember(await context.open(caseId), memberId, { name, weight, group });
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
    return revokeAccess(await context.open(caseId), memberId, linkId);
  }
}
