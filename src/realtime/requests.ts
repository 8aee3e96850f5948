import { z } from "zod";
import { schemas } from "../model/index.js";
import { type Handshake, PROTOCOL_VERSION, type Requests } from "../protocol/index.js";

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, "expected binary data");

const sheet = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("agreed") }),
  z.object({ kind: z.literal("expert"), round: z.int().min(1), expert: schemas.id }),
]);

export const handshakeSchema: z.ZodType<Handshake> = z.object({
  protocol: z.literal(PROTOCOL_VERSION, `this server speaks version ${PROTOCOL_VERSION}`),
  token: z.string().default(""),
  caseId: schemas.id.optional(),
});

export const focusSchema = z.object({
  matrix: schemas.reference.optional(),
  pair: z.tuple([schemas.reference, schemas.reference]).optional(),
});

/** Unknown keys are stripped, so a client cannot add fields to what is relayed to others, such as its presence. */
export const requestSchemas: { [Name in keyof Requests]: z.ZodType<Requests[Name]["request"]> } = {
  "sheet:open": z.object({ sheet, stateVector: bytes.optional() }),
  "sheet:close": z.object({ sheet }),
  "sheet:update": z.object({ sheet, update: bytes }),
  "conflict:declare": z.object({ project: schemas.id, declared: z.boolean() }),
  "presence:focus": focusSchema,
};
