import { z } from "zod";
import type { Archive } from "./archive.js";
import { archiveShape, checkArchive } from "./archive-schema.js";
import { archiveFormat, CASE_FILE_UPGRADES, FORMATS, LATEST_FORMAT, upgrade } from "./formats/index.js";
import type { Case, CaseDefinition } from "../definition/types.js";
import { caseShape, definitionShape } from "../definition/schema.js";
import { checkDefinition } from "../definition/check.js";
import { checkMatrix, checkAgreedAndPanel } from "../judgments/check.js";
import { BirnamError } from "../errors.js";
import type { Matrix } from "../judgments/judgment.js";
import { LIMITS, tooManyMessage } from "../limits.js";
import { NONE } from "../judgments/matrices.js";
import { getProperty } from "../validation/error-path.js";
import { judgment, reference } from "../validation/schema-parts.js";
import { validate } from "../validation/validate.js";

const CASE_FORMAT = "birnam-case";

export const caseFileSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(CASE_FORMAT),
  version: z.literal(FORMATS),
  ...caseShape,
  ...archiveShape,
});

/** JSON that is not a case file of any version is returned as it is, for the schema to say what is wrong. */
function upgradeCaseFile(json: unknown): unknown {
  const version = getProperty(json, "version");
  if (getProperty(json, "format") !== CASE_FORMAT || typeof version !== "number") return json;
  if (version > LATEST_FORMAT) {
    throw new BirnamError(
      "NEWER_FORMAT",
      `This case file has version ${version}, but this Birnam reads up to version ${LATEST_FORMAT}. Upgrade Birnam to open it.`,
    );
  }
  return upgrade(json, version, CASE_FILE_UPGRADES);
}

/** Validates a case file's JSON and fills in its defaults, keeping its rounds, comments, scenarios and decisions. */
export function parseArchive(json: unknown): Archive {
  const file = upgradeCaseFile(json);
  const { $schema, format, version, ...archive } = validate("The case", caseFileSchema, file, (parsed, report) => {
    checkDefinition(parsed, report);
    checkAgreedAndPanel(parsed, report);
    checkArchive(parsed, report);
  });
  return archive;
}

/** Validates a case file's JSON and fills in its defaults. The case may still be incomplete: see `missingParts`. */
export function parseCase(json: unknown): Case {
  const { rounds, threads, scenarios, decisions, setAside, ...theCase } = parseArchive(json);
  return theCase;
}

/** The JSON of a case file, which `parseCase` reads back. Its version is the lowest that holds the case. */
export function toCaseFile<T extends Partial<CaseDefinition>>(theCase: T): { format: string; version: number } & T {
  return { format: CASE_FORMAT, version: archiveFormat(theCase), ...theCase };
}

export const caseFileText = (theCase: CaseDefinition): string => `${JSON.stringify(toCaseFile(theCase), null, 2)}\n`;

const definitionSchema = z.strictObject(definitionShape);

export function parseDefinition(json: unknown): CaseDefinition {
  return validate("The case", definitionSchema, json, checkDefinition);
}

const matrixSchema = z.strictObject({
  elements: z
    .array(reference)
    .min(1, "a matrix needs at least one element")
    .refine(
      (elements) => elements.filter((id) => id !== NONE).length <= LIMITS.matrixElements,
      tooManyMessage(LIMITS.matrixElements, "elements in a matrix"),
    ),
  judgments: z.array(judgment),
});

/** Validates a matrix file's JSON. */
export function parseMatrix(json: unknown): Matrix {
  return validate("The matrix", matrixSchema, json, checkMatrix);
}
