import type { Host, TestCase, TestClient } from "../support/server.js";

const SCORES = { top: 10, good: 7, fair: 3, none: 0 };

/** Projects `p0`, `p1` and so on that cost 1 each, rated on `fit` and `need`. The budget funds one. */
export function ratedCase(projects = 2, changes: object = {}): any {
  const levels = Object.keys(SCORES).map((id) => ({ id, name: id[0].toUpperCase() + id.slice(1) }));
  const concern = (id: string, name: string) => ({
    id,
    name,
    kind: "qualitative",
    rated: "mean",
    levels,
    upper: "top",
    lower: "none",
  });
  return {
    format: "birnam-case",
    version: 1,
    name: "Rated case",
    resources: [{ id: "money", budget: 1 }],
    concerns: [concern("fit", "Fit"), concern("need", "Need")],
    projects: Array.from({ length: projects }, (_, index) => ({
      id: `p${index}`,
      name: `Project ${index}`,
      tags: [index % 2 ? "odd" : "even"],
      cost: { money: 1 },
    })),
    agreed: { scores: { weights: { fit: 1, need: 1 }, "levels:fit": SCORES, "levels:need": SCORES } },
    ...changes,
  };
}

/** The same level on both concerns. */
export const both = (project: string, level: any, reason?: string) =>
  ["fit", "need"].map((concern) => ({ project, concern, level, ...(reason && { reason }) }));

export async function ratedPanel(host: Host, experts: number, file = ratedCase()) {
  const theCase = await host.importCase(file);
  const panel = [];
  for (let index = 0; index < experts; index++)
    panel.push(await theCase.invite("EXPERT", `Reviewer ${"ABCDEFGH"[index]}`));
  return { theCase, panel, ...callsOn(theCase) };
}

export function callsOn(theCase: TestCase) {
  const { admin } = theCase.host;
  const call = (client: TestClient, name: string, given: string) =>
    theCase.mutate(client, `${name}(caseId: $caseId, ${given}) { __typename }`);
  const ratings = async (client: TestClient, fields: string) =>
    (await theCase.read(client, `ratings { ${fields} }`)).ratings;
  return {
    admin,
    call,
    ratings,
    /** Through GraphQL. `levels` is by project, and holds for both concerns. */
    rate: (client: TestClient, levels: Record<string, string>, reason?: string) =>
      client.query(
        "mutation ($caseId: ID!, $set: [RatingInput!]!) { rate(caseId: $caseId, set: $set) { __typename } }",
        {
          caseId: theCase.id,
          set: Object.entries(levels)
            .flatMap(([project, level]) => both(project, level, reason))
            .map(({ level, ...rating }) => ({ ...rating, levels: [level] })),
        },
      ),
    values: async (client: TestClient = admin) =>
      (await theCase.query(client, "valuation(caseId: $caseId) { projects { value } }")).projects.map(
        ({ value }) => +value.toFixed(9),
      ),
    history: async (client: TestClient = admin) =>
      (await theCase.read(client, "history(first: 500, kinds: [RATING]) { items { by summary } }")).history.items.map(
        ({ by, summary }) => `${by}: ${summary}`,
      ),
    exported: (client: TestClient = admin): Promise<string> => theCase.query(client, "exportCase(caseId: $caseId)"),
  };
}
