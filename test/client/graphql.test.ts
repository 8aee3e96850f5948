import { expect, it } from "vitest";
import { useServer } from "../support/server.js";

const host = useServer();

it("A subscription that is too large for a message is refused, and the others go on", async () => {
  const {
    id,
    host: { admin },
  } = await host().importCase();
  const text = "subscription ($caseId: ID!) { case(caseId: $caseId) { name } }";
  const watching = admin.subscribe(text, { caseId: id });
  await watching.next();

  const tooLarge = admin.subscribe(text, { caseId: "é".repeat(600_000) });
  await expect(tooLarge.next()).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });

  await admin.query('mutation ($id: ID!) { editCase(caseId: $id, version: 1, edit: { name: "Renamed" }) { id } }', {
    id,
  });
  expect((await watching.next()).value).toEqual({ case: { name: "Renamed" } });
  await watching.return();
});
