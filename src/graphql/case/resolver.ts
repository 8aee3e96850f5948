import { Ctx, ID, Int, Mutation, Query, Resolver, Root, type SubscribeResolverData, Subscription } from "type-graphql";
import { type CaseView, editCase, exportCase } from "../../cases/index.js";
import { parseJson } from "../../files/json.js";
import type { Context } from "../context.js";
import { CaseSummary } from "../cycles/summary.js";
import { CaseId, RequiredField, OptionalField, OptionalArg, Output, RequiredArg } from "../decorators.js";
import { checkPageSize } from "../paging.js";
import { CaseNode } from "./case.js";
import { CaseEditInput, fromEditInput } from "./edit.js";

const CASE_THROTTLE_MS = 100;

@Output("CasePage", "Some cases, oldest first.")
class CasePage {
  @RequiredField(() => [CaseSummary], "This page.") items!: CaseSummary[];
  @OptionalField(() => String, "Pass this as `after` for the next page. Null on the last.") nextCursor?: string;
}

@Resolver()
export class CaseResolver {
  @Query(() => CasePage, {
    description: "The cases you may read: all for an administrator, and for a member their own and its later cycles.",
  })
  async cases(
    @Ctx() context: Context,
    @RequiredArg("first", () => Int, "How many, up to 500.", 50) first: number,
    @OptionalArg("after", () => String, "The `nextCursor` of the page before.") after?: string,
  ): Promise<CasePage> {
    const found = await context.cases.list(await context.principal(), checkPageSize(first, 500) + 1, after);
    const items = found.slice(0, first).map((listing) => new CaseSummary(listing, () => context.open(listing.id)));
    return { items, nextCursor: found.length > first ? found[first - 1]?.id : undefined };
  }

  @Query(() => CaseNode, { description: "One case." })
  async case(@Ctx() context: Context, @CaseId() caseId: string): Promise<CaseNode> {
    return new CaseNode(await context.open(caseId));
  }

  @Subscription(() => CaseNode, {
    description: "The case now, and again after anything in it changes. Changes in quick succession come as one.",
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { caseId: string }, Context>) =>
      context.watch(args.caseId, { everyMs: CASE_THROTTLE_MS, paced: true }),
    name: "case",
  })
  liveCase(@Root() view: CaseView, @CaseId() _caseId: string): CaseNode {
    return new CaseNode(view);
  }

  @Query(() => String, {
    description: "The text of a case file, with all of the case that you may see and no secrets.",
  })
  async exportCase(@Ctx() context: Context, @CaseId() caseId: string): Promise<string> {
    return exportCase(await context.open(caseId));
  }

  @Mutation(() => CaseNode, { description: "Creates an empty case. For administrators." })
  async createCase(
    @Ctx() context: Context,
    @RequiredArg("name", () => String, "Its name.") name: string,
    @OptionalArg("description", () => String, "More about it.") description?: string,
  ): Promise<CaseNode> {
    return new CaseNode(await context.cases.create(await context.principal(), { name, description }));
  }

  @Mutation(() => CaseNode, {
    description: "Creates a case from a case file. Its experts become members with no link yet. For administrators.",
  })
  async importCase(
    @Ctx() context: Context,
    @RequiredArg("json", () => String, "The text of a case file.") json: string,
  ): Promise<CaseNode> {
    return new CaseNode(await context.cases.import(await context.principal(), () => parseJson(Buffer.from(json))));
  }

  @Mutation(() => CaseNode, { description: "Changes the definition of a case. For moderators." })
  async editCase(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("version", () => Int, "The version you edited. If it is not the latest: VERSION_CONFLICT.")
    version: number,
    @RequiredArg("edit", () => CaseEditInput, "The changes.") edit: CaseEditInput,
  ): Promise<CaseNode> {
    const view = await context.open(caseId);
    view.require("moderator");
    return new CaseNode(await editCase(view, version, fromEditInput(edit)));
  }

  @Mutation(() => ID, { description: "Deletes a case for good, and gives its id. For administrators." })
  async deleteCase(@Ctx() context: Context, @CaseId() caseId: string): Promise<string> {
    await context.cases.delete(await context.principal(), caseId);
    return caseId;
  }
}
