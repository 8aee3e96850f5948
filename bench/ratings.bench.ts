import { setTimeout as pause } from "node:timers/promises";
import type { BirnamClient, Rating, Session } from "../src/client/index.js";
import { seededRandom } from "../src/utils/index.js";
import { Deployment, follow } from "./live/deployment.js";
import { usageOf, waitFor } from "./live/usage.js";
import { atRandomMoments } from "./live/work.js";
import { type BenchOptions, median, percentile, printTable, timed } from "./measure.js";

const [EXPERTS, PROJECTS, CRITERIA, RATERS] = [60, 500, 6, 5];
const SCORES = { excellent: 100, good: 80, fair: 45, poor: 15, none: 0 };
const LEVELS = Object.keys(SCORES);

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** What the ratings screen and the portfolio screen ask for. */
const HEAT_MAP = `subscription ($caseId: ID!) { update: ratingChanges(caseId: $caseId) { revision whole projects {
  project name code setAside raters byHand progress { raters asked given } cells { concern agreed provisional count spread levels } } } }`;
const BESIDE_THE_HEAT_MAP = [
  `subscription ($caseId: ID!) { case(caseId: $caseId) { members { id name role group revokedAt } ratings {
    conflicts { project expert name } assignment { scope rule { raters } workloads { expert name projects asked given } } } } }`,
  "subscription ($caseId: ID!) { case(caseId: $caseId) { version revision fingerprint whole: fingerprint(wholePanel: true) } }",
];
const STAKES =
  "query ($caseId: ID!) { ratingStakes(caseId: $caseId) { complete projects { project couldChange stake enter leave ratings { concern couldChange stake enter leave } } } }";
const TENDENCIES = "query ($caseId: ID!) { case(caseId: $caseId) { ratings { tendencies { name } } } }";
const PORTFOLIO = `subscription ($caseId: ID!) { update: portfolio(caseId: $caseId) { revision failure { message } result {
  status value cost selected warnings { message } projects { project outcome value } } } }`;

interface Stakes {
  ratingStakes: { complete: boolean; projects: { couldChange: boolean }[] };
}

interface Update {
  update: { revision: number; failure?: { message: string } | null };
}

/** Each project has a true level on each criterion, and raters err around it. The budget funds about a third. */
function inventedCase(): { file: object; rating(project: string, concern: string): Rating } {
  const random = seededRandom(14);
  const ids = range(CRITERIA).map((index) => `c${index}`);
  const projects = range(PROJECTS).map((index) => ({
    id: `p${index}`,
    name: `Application ${index}`,
    cost: { money: 50 + Math.round(450 * random()) },
  }));
  const truth = new Map(projects.flatMap(({ id }) => ids.map((concern) => [id + concern, 4 * random()] as const)));
  const levels = LEVELS.map((id) => ({ id }));
  const file = {
    format: "birnam-case",
    version: 2,
    name: "Invented applications",
    resources: [{ id: "money", budget: 90 * PROJECTS }],
    concerns: ids.map((id, index) => ({
      id,
      kind: "qualitative",
      rated: index % 2 ? "median" : "mean",
      levels,
      upper: "good",
      lower: "none",
    })),
    projects,
    agreed: {
      scores: {
        weights: Object.fromEntries(ids.map((id, index) => [id, 3 + index])),
        ...Object.fromEntries(ids.map((id) => [`levels:${id}`, SCORES])),
      },
    },
    panel: range(EXPERTS).map((index) => ({ id: `e${index}` })),
  };
  const rating = (project: string, concern: string): Rating => {
    const step = Math.round(truth.get(project + concern)! + 2 * (random() - 0.5));
    return { project, concern, level: LEVELS[Math.max(0, Math.min(LEVELS.length - 1, step))]! };
  };
  return { file, rating };
}

/** The times at which a subscription's updates arrived, by the revision that each describes. */
class Arrivals {
  private readonly seen: { revision: number; at: number }[] = [];
  readonly end: () => Promise<void>;

  constructor(client: BirnamClient, operation: string, caseId: string) {
    this.end = follow<Update>(client, operation, { caseId }, ({ update }) => {
      if (update.failure) throw new Error(update.failure.message);
      this.seen.push({ revision: update.revision, at: performance.now() });
    });
  }

  of = (revision: number): number | undefined => this.seen.find((update) => update.revision >= revision)?.at;
}

/** Changes one rating, and gives the revision that stored it. */
async function changeRating(session: Session, random: () => number): Promise<{ at: number; revision: number }> {
  const sheet = session.mySheet();
  const before = sheet.ratings[Math.floor(random() * sheet.ratings.length)]!;
  const step = LEVELS.indexOf(before.level as string);
  const level = LEVELS[step === 0 || (step < LEVELS.length - 1 && random() < 0.5) ? step + 1 : step - 1]!;
  const at = performance.now();
  const { socket } = session["connection"];
  const stored = new Promise<number>((resolve) => socket.once("sheet:updated", ({ revision }) => resolve(revision)));
  await sheet.rate({ ...before, level });
  return { at, revision: await stored };
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const seconds = quick ? 5 : 15;
  const { file, rating } = inventedCase();
  const random = seededRandom(1);
  await Deployment.during(async (deployment) => {
    const caseId = await deployment.importCase(file);
    const chair = await deployment.invite(caseId, "MODERATOR");
    const once: (string | number)[][] = [];
    const measure = async <Data>(name: string, operation: string): Promise<Data> => {
      const { ms, result } = await timed(() => chair.query<Data>(operation, { caseId }));
      once.push([name, ms]);
      return result;
    };
    await measure(
      "Sharing out the projects",
      `mutation ($caseId: ID!) { assignRaters(caseId: $caseId, round: 1, rule: { raters: ${RATERS} }) { __typename } }`,
    );
    const sessions: Session[] = [];
    for (const index of range(EXPERTS)) {
      const session = await (await deployment.link(caseId, `e${index}`)).join();
      const tasks = session.outline.assignment?.ratings ?? [];
      await session
        .mySheet()
        .rate(...tasks.flatMap(({ project, concerns }) => concerns.map((concern) => rating(project, concern))));
      sessions.push(session);
    }
    const { ratingStakes } = await measure<Stakes>("What is at stake in every rating", STAKES);
    const decisive = ratingStakes.projects.filter(({ couldChange }) => couldChange).length;
    await measure("Harsher and kinder raters", TENDENCIES);

    const { ms, result: heatMap } = await timed(async () => {
      const arrivals = new Arrivals(chair, HEAT_MAP, caseId);
      await waitFor("the heat map", () => arrivals.of(0) !== undefined);
      return arrivals;
    });
    once.push(["The whole heat map", ms]);
    const portfolio = new Arrivals(chair, PORTFOLIO, caseId);
    const ends = [heatMap.end, portfolio.end, ...BESIDE_THE_HEAT_MAP.map((text) => follow(chair, text, { caseId }))];
    // As the screen does, while ratings keep arriving.
    const stop = new AbortController();
    const repeat = async (operation: string, pauseMs: number): Promise<void> => {
      while (!stop.signal.aborted) {
        await chair.query(operation, { caseId }, { signal: stop.signal });
        await pause(pauseMs);
      }
    };
    const repeating = Promise.allSettled([repeat(STAKES, 5_000), repeat(TENDENCIES, 5_000)]);

    const hold = async (periodMs: number, length: number): Promise<number[]> => {
      const given: Promise<{ at: number; revision: number }>[] = [];
      const last: Promise<unknown>[] = [];
      const before = await usageOf(deployment.server);
      await atRandomMoments({ people: EXPERTS, periodMs, periods: (length * 1000) / periodMs }, (person) => {
        // One at a time for each expert, so that each rating is matched with its own revision.
        const next = Promise.resolve(last[person]).then(() => changeRating(sessions[person]!, random));
        last[person] = next;
        given.push(next);
      });
      const stored = await Promise.all(given);
      const latest = Math.max(...stored.map(({ revision }) => revision));
      await waitFor("the last rating", () => heatMap.of(latest) !== undefined && portfolio.of(latest) !== undefined);
      const cpuMs = (await usageOf(deployment.server)).cpuMs - before.cpuMs;
      const delays = [heatMap, portfolio].map((arrivals) =>
        stored.map(({ at, revision }) => arrivals.of(revision)! - at),
      );
      return [
        stored.length,
        ...delays.flatMap((some) => [median(some), percentile(some, 0.95)]),
        cpuMs / (length * 1000),
      ];
    };
    await hold(5_000, 5);
    const rows = [
      ["Every 5 seconds", ...(await hold(5_000, seconds))],
      ["Every second", ...(await hold(1_000, seconds))],
    ];
    stop.abort();
    await Promise.all([repeating, ...ends.map((end) => end())]);
    await measure("Exporting the case", "query ($caseId: ID!) { exportCase(caseId: $caseId) }");
    await chair.query("mutation ($caseId: ID!) { closeRound(caseId: $caseId, round: 1) { number } }", { caseId });
    await measure(
      "Opening a round that carries every rating over",
      "mutation ($caseId: ID!) { openRound(caseId: $caseId) { number } }",
    );

    printTable(
      `${EXPERTS} experts rating ${PROJECTS} projects on ${CRITERIA} criteria, ${RATERS} raters each (ms)`,
      ["Each expert rates", "Ratings", "To the heat map", "95%", "To the portfolio", "95%", "Cores busy"],
      rows,
    );
    const found = `${decisive} projects could change the portfolio${ratingStakes.complete ? "" : " before time ran out"}`;
    printTable(`Once, with every rating given (${found})`, ["Step", "ms"], once);
  });
}
