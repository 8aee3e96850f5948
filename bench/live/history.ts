import type { BirnamClient } from "../../src/client/index.js";

/** Each judgment of these benchmarks has a reason of its own, by which it can be found. */
export async function reasonsInHistory(admin: BirnamClient, caseId: string): Promise<Set<string | undefined>> {
  type Page = { items: { after: { reason: string } | null }[]; nextCursor: string | null };
  const text = `query ($caseId: ID!, $after: String) {
    case(caseId: $caseId) { history(first: 1000, after: $after) { items { after { reason } } nextCursor } } }`;
  const reasons = new Set<string | undefined>();
  let after: string | null = null;
  do {
    const page: Page = (await admin.query<{ case: { history: Page } }>(text, { caseId, after })).case.history;
    for (const item of page.items) reasons.add(item.after?.reason);
    after = page.nextCursor;
  } while (after !== null);
  return reasons;
}
