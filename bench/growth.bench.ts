import type { Sheet } from "../src/client/index.js";
import type { Expert } from "../src/model/index.js";
import { seededRandom } from "./experts.js";
import { hasVerdicts } from "./live/birnam-room.js";
import { Deployment } from "./live/deployment.js";
import { SURVEY } from "./live/screens.js";
import { liveMbOf, waitFor } from "./live/usage.js";
import { answersOf, caseWith, EXAMPLE, panelOf } from "./live/work.js";
import { type BenchOptions, median, printTable, timed } from "./measure.js";

interface Size {
  experts: number;
  /** Of the example's projects, with their interactions and rules. */
  copies: number;
  /** Judgments that were made one at a time, after the import. */
  history: number;
}

interface Project {
  cost: { capital: number };
  performance: { Ead: number[] };
}

const WRITERS = 10;
const REPEATS = 5;

function caseOf({ experts, copies, history }: Size): object {
  const projects = new Set(EXAMPLE.projects.map(({ id }: { id: string }) => id));
  const random = seededRandom(1);
  const near = (amount: number): number => Math.round(amount * (0.8 + 0.4 * random()));
  // Projects of exactly the same cost or value would make an unusually hard case.
  const vary = ({ cost, performance, ...project }: Project): Project => ({
    ...project,
    cost: { capital: near(cost.capital) },
    performance: { ...performance, Ead: performance.Ead.map(near) },
  });
  const copiesOf = <Part>(parts: Part[]): Part[] =>
    Array.from({ length: copies }, (_, copy) =>
      JSON.parse(JSON.stringify(parts), (key, value) =>
        key === "id" || projects.has(value) ? `${value}-${copy}` : value,
      ),
    ).flat();
  const isShare = ({ kind }: { kind: string }): boolean => kind === "share";
  return {
    ...caseWith(panelOf(experts, `history ${history}`)),
    resources: [{ ...EXAMPLE.resources[0], budget: EXAMPLE.resources[0].budget * copies }],
    projects: copiesOf<Project>(EXAMPLE.projects).map((project, at) => (at < projects.size ? project : vary(project))),
    interactions: copiesOf(EXAMPLE.interactions),
    rules: [
      ...copiesOf(EXAMPLE.rules.filter((rule: { kind: string }) => !isShare(rule))),
      ...EXAMPLE.rules.filter(isShare),
    ],
  };
}

async function sheetOf(deployment: Deployment, caseId: string, { id }: Expert): Promise<Sheet> {
  return (await (await deployment.link(caseId, id)).join()).mySheet().ready();
}

async function build(deployment: Deployment, size: Size): Promise<string> {
  const caseId = await deployment.importCase(caseOf(size));
  const writing = panelOf(WRITERS).map(async (expert, at) => {
    const [sheet, answer] = [await sheetOf(deployment, caseId, expert), answersOf(expert, at)];
    for (let made = 0; made < size.history / WRITERS; made++) await sheet.judge(answer());
  });
  await Promise.all(writing);
  return caseId;
}

/** Times in milliseconds, and last the memory that the case then takes. The case must not be in memory yet. */
async function measure(deployment: Deployment, caseId: string): Promise<number[]> {
  const ask = async (field: string): Promise<number> =>
    (await timed(() => deployment.admin.query(`query ($caseId: ID!) { ${field} }`, { caseId }))).ms;
  const read = (fields: string): Promise<number> => ask(`case(caseId: $caseId) { ${fields} }`);
  const typical = async (times: number, once: (turn: number) => Promise<number>): Promise<number> => {
    const all: number[] = [];
    for (let turn = 0; turn < times; turn++) all.push(await once(turn));
    return median(all);
  };

  const before = await liveMbOf(deployment.server);
  const loading = await read("revision");
  const firstSurvey = await read(SURVEY);
  const expert = panelOf(1)[0]!;
  const [sheet, answer] = [await sheetOf(deployment, caseId, expert), answersOf(expert, WRITERS)];
  await waitFor("the first verdicts", () => hasVerdicts(sheet));
  const judge = async (): Promise<number> => (await timed(() => sheet.judge(answer()))).ms;
  return [
    loading,
    await typical(10 * REPEATS, judge),
    firstSurvey,
    await typical(REPEATS, () => judge().then(() => read(SURVEY))),
    // Another time limit makes it another question, which is solved again.
    await typical(REPEATS, (turn) => ask(`portfolio(caseId: $caseId, timeLimitSeconds: ${30 - turn}) { value }`)),
    await typical(REPEATS, () => read("history { items { at by summary } }")),
    await typical(REPEATS, () => ask("exportCase(caseId: $caseId)")),
    (await liveMbOf(deployment.server)) - before,
  ];
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const usual: Size = { experts: 20, copies: 1, history: quick ? 100 : 1_000 };
  const factor = quick ? 2 : 10;
  const sizes: [string, Size][] = [
    ["Usual", usual],
    [`Panel × ${factor}`, { ...usual, experts: usual.experts * factor }],
    [`Case × ${factor}`, { ...usual, copies: factor }],
    [`History × ${factor}`, { ...usual, history: usual.history * factor }],
  ];
  const rows = await Deployment.during(async (deployment) => {
    const warmUp = await build(deployment, { ...usual, history: 10 * WRITERS });
    const ids: string[] = [];
    for (const [, size] of sizes) ids.push(await build(deployment, size));
    const measured: (string | number)[][] = [];
    for (const [at, [name, { experts, copies, history }]] of sizes.entries()) {
      await deployment.crash();
      await measure(deployment, warmUp);
      measured.push([
        name,
        experts,
        copies * EXAMPLE.projects.length,
        history,
        ...(await measure(deployment, ids[at]!)),
      ]);
    }
    return measured;
  });
  const times = ["Load", "Judge", "First survey", "Next survey", "Portfolio", "History page", "Export"];
  printTable("Growth (ms)", ["Size", "Experts", "Projects", "Edits", ...times, "Memory (MB)"], rows);
}
