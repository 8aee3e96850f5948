// An invented city: its requests for capital, its panel, and what each expert thinks.
import type { Page } from "playwright-core";
import { CATEGORIES } from "../../../src/model/index.js";
import type { Host } from "../../support/server.js";
import { answerEverything, readScreen } from "./answer.js";

export const YEARS = [2027, 2028, 2029];
export const YEARLY_BUDGET = 1800;

/** The criteria that the panel rates, with their levels, best first. */
export const RATED = {
  "Safety gained": ["Saves lives", "Prevents injuries", "No change"],
  Urgency: ["Failing now", "Fails within five years", "Can wait"],
};

type Request = [project: string, variant: string, about: string, costs: number[], residents: number, levels: number[]];

const REQUESTS: Request[] = [
  ["River bridge", "Repair", "Patches the deck and keeps the weight limit.", [400, 200, 0], 6000, [1, 0]],
  ["River bridge", "Replace", "A new bridge that can carry buses.", [900, 900, 300], 14000, [0, 0]],
  ["Swimming pool", "Refit", "New filters and changing rooms.", [300, 300, 0], 2000, [2, 2]],
  ["Swimming pool", "Rebuild", "A new pool on the same site.", [600, 1000, 600], 9000, [2, 1]],
  ["School roofs", "", "Three roofs leak onto classrooms.", [500, 300, 0], 3000, [1, 0]],
  ["Flood wall", "", "Protects the old town from a fifty-year flood.", [700, 700, 0], 11000, [0, 1]],
  ["Library extension", "", "Study rooms and a lift.", [0, 400, 400], 18000, [2, 2]],
  ["Cycle lanes", "", "Joins the station to both schools.", [200, 200, 200], 8000, [1, 2]],
  ["Street lighting", "", "Replaces the oldest lamps.", [300, 0, 0], 12000, [1, 1]],
  ["Fire station", "", "Replaces a station too small for new engines.", [0, 600, 700], 16000, [0, 1]],
];

export const PROJECTS = new Map(
  REQUESTS.map(([project, variant, , costs, residents, levels]) => [
    variant ? `${project}: ${variant}` : project,
    { phasing: costs.filter((cost) => cost > 0), residents, levels },
  ]),
);

export const LIST = [
  "Requests for capital (invented data)",
  `Project,Variant,Description,${YEARS.map((year) => `${year} (k€)`)},Residents served`,
  ...REQUESTS.map(([project, variant, about, costs, residents]) =>
    [project, variant, about, ...costs.map((cost) => cost || ""), residents].join(),
  ),
].join("\n");

export const EXPERTS = ["Roads", "Leisure", "Schools", "Water", "Finance"]
  .flatMap((group) => ["director", "planner", "engineer", "officer"].map((post) => ({ group, post })))
  .map(({ group, post }, seat) => ({
    seat,
    group,
    name: `${group} ${post}`,
    email: `${group.toLowerCase()}.${post}@example.org`,
  }));

export type Expert = (typeof EXPERTS)[number];

/** In steps of difference. A third of the panel puts residents before safety. */
function worthTo({ seat }: Expert, name: string): number {
  const [safety, residents] = seat % 3 === 2 ? [1, 6] : [5, 3];
  const worth = {
    ...{ "Safety gained": safety, "Residents served": residents, Urgency: 2, "No improvement": 0 },
    ...{ "Saves lives": 6, "Prevents injuries": 2 + (seat % 3), "No change": 0 },
    ...{ "Failing now": 5, "Fails within five years": 2 + (seat % 2), "Can wait": 0 },
  };
  return worth[name] ?? Number(name.replace(",", "")) / 5000;
}

/** Every fourth rating is a level harsher than the rest. */
function ratingBy({ seat }: Expert, project: string, criterion: string): string {
  const usual = PROJECTS.get(project)!.levels[Object.keys(RATED).indexOf(criterion)]!;
  return RATED[criterion][Math.min(2, usual + Number((seat + project.length + criterion.length) % 4 === 0))];
}

export const judgeOnScreen = (page: Page, expert: Expert) => answerEverything(page, (name) => worthTo(expert, name));

/** Rates on a touch screen for as long as it is asked to. */
export async function rateByTouch(page: Page, expert: Expert): Promise<void> {
  for (let screen = await readScreen(page); screen.kind === "rating"; screen = await readScreen(page)) {
    const [project, criterion] = screen.names as [string, string];
    await page
      .getByRole("group", { name: "Levels" })
      .getByText(ratingBy(expert, project, criterion))
      .tap();
  }
}

/** Answers through the typed client, and finishes unless a project is to be left unrated. */
export async function answerByClient(host: Host, token: string, expert: Expert, unrated?: string): Promise<void> {
  const client = host.client(token);
  const session = await client.join();
  const sheet = await session.mySheet().ready();
  const { caseId, matrices, ratedConcerns } = session.outline;
  const judgments = matrices.flatMap(({ id: matrix, elements }) => {
    const ranked = elements.map(({ id, name }) => ({ id, worth: worthTo(expert, name) }));
    ranked.sort((one, other) => other.worth - one.worth);
    return ranked.flatMap((more, at) =>
      ranked
        .slice(at + 1)
        .map((less) => ({ matrix, more: more.id, less: less.id, difference: CATEGORIES[more.worth - less.worth]! })),
    );
  });
  const ratings = [...PROJECTS.keys()]
    .filter((project) => project !== unrated)
    .flatMap((project) =>
      ratedConcerns!.map(({ id: concern, name, levels }) => {
        const level = levels.find((each) => each.name === ratingBy(expert, project, name))!.id;
        return { project, concern, level };
      }),
    );
  await Promise.all([sheet.edit({ set: judgments }), sheet.editRatings({ set: ratings })]);
  if (unrated === undefined)
    await client.query("mutation ($caseId: ID!) { finishRound(caseId: $caseId, round: 1) { number } }", { caseId });
  await client.close();
}
