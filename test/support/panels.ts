// Small invented cases whose panels disagree in known ways.
import { smallCase } from "./server.js";

const judged = (matrix: string, ...answers: string[]) =>
  answers.map((answer) => {
    const [more, difference, less] = answer.split(" ");
    return { matrix, more, less, difference };
  });

/**
 * Three experts space three criteria's levels evenly. Each dissenter puts the middle level near the top in the criteria
 * named. That changes the portfolio only in `p` and `q` together.
 */
export function threeTopics(dissent: Record<string, string>): any {
  const topics = [..."pqr"];
  const sheet = (dissenting = "") =>
    topics.flatMap((id) =>
      dissenting.includes(id)
        ? judged(`levels:${id}`, "top very-weak middle", "middle extreme bottom")
        : judged(`levels:${id}`, "top moderate middle", "middle moderate bottom"),
    );
  const levels = ["top", "middle", "bottom"].map((id) => ({ id }));
  return smallCase({
    concerns: [
      ...topics.map((id) => ({
        id,
        name: id.toUpperCase(),
        kind: "qualitative",
        levels,
        upper: "top",
        lower: "bottom",
      })),
      { id: "fit", kind: "direct" },
    ],
    projects: [
      { id: "middling", cost: { money: 10 }, performance: { p: "middle", q: "middle", r: "top", fit: 0 } },
      { id: "plain", cost: { money: 10 }, performance: { p: "bottom", q: "bottom", r: "top", fit: 1.5 } },
    ],
    agreed: { scores: { weights: { p: 1, q: 1, r: 1, fit: 1 } } },
    panel: [
      ...[1, 2, 3].map((number) => ({ id: `even ${number}`, judgments: sheet() })),
      ...Object.entries(dissent).map(([id, dissenting]) => ({ id, judgments: sheet(dissenting) })),
    ],
  });
}

/** Two groups of four, whose weights for jobs and nature mirror each other. */
export function splitPanel(): any {
  const camp = (group: string, first: string, last: string) =>
    [1, 2, 3, 4].map((number) => ({
      id: `${group.toLowerCase()} ${number}`,
      group,
      judgments: judged("weights", `${first} strong access`, `access weak ${last}`, `${last} very-weak @none`),
    }));
  const project = (id: string, jobs: number, nature: number) => ({
    id,
    cost: { money: 10 },
    performance: { jobs, nature, access: 0 },
  });
  return smallCase({
    concerns: ["Jobs", "Nature", "Access"].map((name) => ({ id: name.toLowerCase(), name, kind: "direct" })),
    projects: [project("employs", 1, 0), project("protects", 0, 1), project("balances", 0.55, 0.55)],
    panel: [...camp("East", "jobs", "nature"), ...camp("West", "nature", "jobs")],
  });
}
