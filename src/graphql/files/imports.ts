import { Ctx, ID, Int, Mutation, Query, Resolver } from "type-graphql";
import {
  applyImport,
  createCaseFromFile,
  previewCaseFile,
  previewImport,
  previewNewCase,
} from "../../cases/files/index.js";
import { CaseNode } from "../case/case.js";
import type { Context } from "../context.js";
import { CaseId, OptionalArg, RequiredArg } from "../decorators.js";
import { CaseFilePreviewType } from "./case-file.js";
import { FileInput, ImportOptionsInput } from "./options.js";
import { ImportPreviewType } from "./preview.js";

const File = (): ReturnType<typeof RequiredArg> =>
  RequiredArg("file", () => FileInput, "A project list (CSV, XLSX, XLS, ODS) or an M-MACBETH model.");
const Options = (): ReturnType<typeof RequiredArg> =>
  OptionalArg("options", () => ImportOptionsInput, "How to read it.");

@Resolver()
export class ImportResolver {
  @Query(() => ImportPreviewType, {
    description:
      "How a file would be imported. It changes nothing. A file that cannot be read at all fails with INVALID_INPUT " +
      "or LIMIT_EXCEEDED; a problem whose place is `encoding` or `sheet` is settled by that option.",
  })
  async previewImport(
    @Ctx() context: Context,
    @File() file: FileInput,
    @Options() options?: ImportOptionsInput,
    @OptionalArg("caseId", () => ID, "The case to update, for moderators. Left out: a new case, for administrators.")
    caseId?: string,
  ): Promise<ImportPreviewType> {
    const request = { file, options, signal: context.signal };
    if (caseId === undefined) return previewNewCase(context.cases, await context.principal(), request);
    return previewImport(await context.open(caseId), request);
  }

  @Query(() => CaseFilePreviewType, { description: "What `importCase` would make of a case file. For administrators." })
  async previewCaseFile(
    @Ctx() context: Context,
    @RequiredArg("json", () => String, "The text of a case file.") json: string,
  ): Promise<CaseFilePreviewType> {
    return previewCaseFile(context.cases, await context.principal(), json, context.signal);
  }

  @Mutation(() => CaseNode, { description: "Makes the changes of a preview, whole or not at all. For moderators." })
  async applyImport(
    @Ctx() context: Context,
    @CaseId() caseId: string,
    @RequiredArg("version", () => Int, "That of the preview. If it is not the latest: VERSION_CONFLICT.")
    version: number,
    @File() file: FileInput,
    @Options() options?: ImportOptionsInput,
  ): Promise<CaseNode> {
    return new CaseNode(await applyImport(await context.open(caseId), version, { file, options }));
  }

  @Mutation(() => CaseNode, { description: "Creates the case that a preview showed. For administrators." })
  async createCaseFromFile(
    @Ctx() context: Context,
    @File() file: FileInput,
    @Options() options?: ImportOptionsInput,
  ): Promise<CaseNode> {
    return new CaseNode(await createCaseFromFile(context.cases, await context.principal(), { file, options }));
  }
}
