import { readFile } from "node:fs/promises";
import { type Cases, createLink, type Invitation, inviteMember, membersOf, OPERATOR } from "../cases/index.js";
import { mailSettingsIn } from "../cases/mail/index.js";
import { BirnamError, type Role } from "../model/index.js";
import type { Store } from "../store/index.js";

const SEEDED = { collection: "settings", id: "examples", owner: "@server" };

/** Adds the examples to a database once. If they are deleted, they stay deleted. */
export async function seedExamples(cases: Cases, store: Store): Promise<void> {
  // Claimed first, so that two servers starting together do not both seed.
  if (!(await store.put({ ...SEEDED, version: 1, body: "{}" }))) return;
  const seed = async (name: string): Promise<string> => {
    const text = await readFile(new URL(`../../examples/${name}.json`, import.meta.url), "utf8");
    return (await cases.import(OPERATOR, () => JSON.parse(text))).id;
  };
  const panelCase = await seed("panel");
  const ratingCase = await seed("research-fund");
  await seed("gas-pipelines");
  await store.put({ ...SEEDED, version: 2, body: JSON.stringify({ panelCase, ratingCase }) });
}

/** New links into each example of a panel, one for each role. None for an example that is not there. */
export async function exampleLinks(
  cases: Cases,
  store: Store,
  expiresAt: Date,
): Promise<Record<"judging" | "rating", Invitation[]>> {
  const seeded = JSON.parse((await store.get(SEEDED))?.body ?? "{}") as { panelCase?: string; ratingCase?: string };
  return {
    judging: await linksInto(cases, seeded.panelCase, expiresAt),
    rating: await linksInto(cases, seeded.ratingCase, expiresAt),
  };
}

async function linksInto(cases: Cases, caseId: string | undefined, expiresAt: Date): Promise<Invitation[]> {
  if (caseId === undefined) return [];
  const view = await cases.open(OPERATOR, caseId).catch((error: unknown) => {
    if (!(error instanceof BirnamError && error.code === "NOT_FOUND")) throw error;
  });
  if (view === undefined) return [];
  const linkFor = (role: Role, name: string): Promise<Invitation> => {
    const member = membersOf(view).find((known) => known.role === role && known.revokedAt === undefined);
    return member ? createLink(view, member.id, expiresAt) : inviteMember(view, { name, role }, expiresAt);
  };
  const moderator = await linkFor("moderator", "Moderator");
  const expert = mailSettingsIn(view.state).linksByMailOnly ? [] : [await linkFor("expert", "Expert")];
  return [moderator, ...expert, await linkFor("viewer", "Board")];
}
