import { z } from "zod";
import { caseFileSchema } from "./parse.js";
import { byIdValues } from "../validation/schema-parts.js";

/** The JSON Schema of a case file. It checks shape alone: repeated ids and dangling references need `parseCase`. */
export function caseJsonSchema(): object {
  return { title: "Birnam case file", ...describe(caseFileSchema) };
}

function describe(schema: z.ZodType): Record<string, unknown> {
  return z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const values = byIdValues.get(zodSchema);
      if (values === undefined) return;
      const { $schema, ...additionalProperties } = describe(values);
      Object.assign(jsonSchema, { type: "object", additionalProperties });
    },
  });
}
