import type { WebApp } from "../../support/browser.js";

/** Imports a case and opens one of its screens as a moderator. `saved` reads the case file back. */
export async function moderate({ host, open }: WebApp, file: object, screen: string) {
  const theCase = await host().importCase(file);
  const page = await open((await theCase.invite("MODERATOR", "Chair")).token, {
    path: `/cases/${theCase.id}/${screen}`,
  });
  const saved = async () => JSON.parse(await theCase.query(host().admin, "exportCase(caseId: $caseId)"));
  return { theCase, page, saved };
}

export const PATIENT = { timeout: 30_000 };
