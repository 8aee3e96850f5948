import { monitorEventLoopDelay } from "node:perf_hooks";
import { isDeepStrictEqual } from "node:util";
import type { Sheet } from "../src/client/index.js";
import { type CaseJudgment, type Expert, parseArchive } from "../src/model/index.js";
import { hasVerdicts } from "./live/birnam-room.js";
import { Deployment } from "./live/deployment.js";
import { reasonsInHistory } from "./live/history.js";
import { reasonsByPair } from "./live/meeting.js";
import { liveMbOf, usageOf, waitFor } from "./live/usage.js";
import { answersOf, atRandomMoments, caseWith, panelOf } from "./live/work.js";
import { type BenchOptions, median, percentile, printTable, timed } from "./measure.js";

const PANEL = 20;
/** With 1,000 experts, that is 200 judgments a second. */
const PERIOD_MS = 5_000;
const SETTLING_STRETCHES = 2;

interface Seat {
  caseId: string;
  expert: Expert;
  sheet: Sheet;
  answer: () => CaseJudgment;
  given: CaseJudgment[];
}

async function gather(deployment: Deployment, cases: number): Promise<Seat[]> {
  const seats: Seat[] = [];
  const panel = panelOf(PANEL);
  for (let made = 0; made < cases; made++) {
    const caseId = await deployment.importCase(caseWith(panel));
    const clients = await Promise.all(panel.map(({ id }) => deployment.link(caseId, id)));
    const sessions = await Promise.all(clients.map((client) => client.join()));
    for (const [at, expert] of panel.entries()) {
      const answer = answersOf(expert, seats.length);
      seats.push({ caseId, expert, sheet: sessions[at]!.mySheet(), answer, given: [] });
    }
  }
  await waitFor("the first verdicts", () => seats.every(({ sheet }) => hasVerdicts(sheet)));
  return seats;
}

/** Every judgment must be in the history, and every sheet must hold its expert's last answers. */
async function checkStored({ admin }: Deployment, seats: Seat[]): Promise<{ lost: number; wrongSheets: number }> {
  let [lost, wrongSheets] = [0, 0];
  for (const caseId of new Set(seats.map((seat) => seat.caseId))) {
    const reasons = await reasonsInHistory(admin, caseId);
    const text = "query ($caseId: ID!) { exportCase(caseId: $caseId) }";
    const { panel } = parseArchive(
      JSON.parse((await admin.query<{ exportCase: string }>(text, { caseId })).exportCase),
    );
    for (const { expert, given } of seats.filter((seat) => seat.caseId === caseId)) {
      lost += given.filter(({ reason }) => !reasons.has(reason)).length;
      const stored = panel.find(({ id }) => id === expert.id)?.judgments ?? [];
      if (!isDeepStrictEqual(reasonsByPair(stored), reasonsByPair([...expert.judgments, ...given]))) wrongSheets++;
    }
  }
  return { lost, wrongSheets };
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const [cases, stretches, seconds] = quick ? [5, 2, 5] : [50, 10, 60];
  await Deployment.during(async (deployment) => {
    const seats = await gather(deployment, cases);
    let liveAtFirst = NaN;
    let usage = await usageOf(deployment.server);
    const rows: (string | number)[][] = [[0, "", "", "", "", "", "", usage.residentMb, usage.heapMb]];
    const highDelaysMs: number[] = [];
    // A pause of this process makes its judgments leave in a burst, which then waits at the server.
    const ownPauses = monitorEventLoopDelay({ resolution: 20 });
    ownPauses.enable();
    for (let stretch = 1; stretch <= stretches; stretch++) {
      ownPauses.reset();
      const { ms, result: delaysMs } = await timed(async () => {
        const saved: Promise<number>[] = [];
        const schedule = { people: seats.length, periodMs: PERIOD_MS, periods: (seconds * 1000) / PERIOD_MS };
        await atRandomMoments(schedule, (person) => {
          const { sheet, answer, given } = seats[person]!;
          given.push(answer());
          saved.push(timed(() => sheet.judge(given.at(-1)!)).then((judged) => judged.ms));
        });
        return Promise.all(saved);
      });
      const { cpuMs } = usage;
      usage = await usageOf(deployment.server);
      highDelaysMs.push(percentile(delaysMs, 0.95));
      rows.push([
        stretch * seconds,
        (1000 * delaysMs.length) / ms,
        median(delaysMs),
        highDelaysMs.at(-1)!,
        (usage.cpuMs - cpuMs) / delaysMs.length,
        usage.longestPauseMs,
        ownPauses.max / 1e6,
        usage.residentMb,
        usage.heapMb,
      ]);
      // Any sooner, and the copies of each sheet that importing made would hide what judging adds.
      if (stretch === SETTLING_STRETCHES) {
        liveAtFirst = await liveMbOf(deployment.server);
        // The forced collection belongs to no stretch.
        usage = await usageOf(deployment.server);
      }
    }
    printTable(
      `${seats.length.toLocaleString("en")} connected experts in ${cases} cases`,
      [
        "Second",
        "Judgments a second",
        "To saved (ms)",
        "95%",
        "CPU a judgment (ms)",
        "Server's longest pause (ms)",
        "Clients' longest pause (ms)",
        "Resident (MB)",
        "Heap (MB)",
      ],
      rows,
    );
    ownPauses.disable();
    const [first, last] = [highDelaysMs[0]!, highDelaysMs.at(-1)!];
    printTable(
      "The 95th percentile to saved (ms)",
      [`First ${seconds} seconds`, `Last ${seconds} seconds`, "Last ÷ first"],
      [[first, last, last / first]],
    );

    const liveAtLast = await liveMbOf(deployment.server);
    await deployment.crash();
    const { lost, wrongSheets } = await checkStored(deployment, seats);
    printTable(
      "What was stored, read after killing the server, and the memory it had used",
      [
        "Judgments",
        "Missing from the history",
        "Sheets that differ",
        "Peak resident (MB)",
        `Live heap at second ${SETTLING_STRETCHES * seconds}`,
        "At last",
      ],
      [[seats.flatMap(({ given }) => given).length, lost, wrongSheets, usage.peakMb, liveAtFirst, liveAtLast]],
    );
    if (lost + wrongSheets > 0) throw new Error("Acknowledged judgments were lost.");
  });
}
