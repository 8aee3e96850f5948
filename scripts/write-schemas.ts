// Writes the generated schemas. A test fails when they are stale.
import { writeFileSync } from "node:fs";
import { schemaText } from "../src/graphql/schema.js";
import { caseJsonSchema } from "../src/model/case-file/json-schema.js";

writeFileSync("schema.graphql", schemaText());
writeFileSync("case.schema.json", `${JSON.stringify(caseJsonSchema(), null, 2)}\n`);
