import { BirnamRoom } from "./live/birnam-room.js";
import { Deployment } from "./live/deployment.js";
import { type Delivery, Meeting, MODERATORS } from "./live/meeting.js";
import { inPeerRoom } from "./live/peers.js";
import { panelOf } from "./live/work.js";
import { type BenchOptions, median, percentile, printTable } from "./measure.js";

const EXPERTS = 50;

interface Row extends Delivery {
  name: string;
  verdictsMs?: number[];
  portfoliosMs?: number[];
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const [warmUp, seconds] = quick ? [1, 3] : [5, 15];
  const panel = panelOf(EXPERTS);
  const rows: Row[] = [];
  for (const [peer, name] of [
    ["hocuspocus", "Hocuspocus 3.4"],
    ["relay", "Bare Socket.IO relay"],
    ["storingRelay", "The same, appending to a file first"],
  ] as const) {
    await inPeerRoom(peer, panel, async (room) => {
      const meeting = new Meeting(room, panel);
      await meeting.hold(warmUp);
      rows.push({ name, ...(await meeting.hold(seconds)) });
    });
  }

  await Deployment.during(async (deployment) => {
    const room = await BirnamRoom.open(deployment, panel);
    const meeting = new Meeting(room, panel);
    const measure = async (length: number): Promise<Omit<Row, "name">> => {
      const [delivery, portfoliosMs] = await Promise.all([meeting.hold(length), room.portfolioDelays(length)]);
      return { ...delivery, portfoliosMs, verdictsMs: await room.verdictDelays() };
    };
    await measure(warmUp);
    for (const [name, begin] of [
      ["Birnam", undefined],
      ["Birnam, during a long analysis", () => room.startLongAnalysis()],
      ["Birnam, with the moderators' screens open", () => room.openScreens()],
      ["Birnam, with four matrices not yet agreed", () => room.reopenMatrices()],
    ] as const) {
      const end = await begin?.();
      rows.push({ name, ...(await measure(seconds)) });
      await end?.();
    }
  });

  const spread = (delays?: number[]): (number | string)[] =>
    delays === undefined ? ["", ""] : [median(delays), percentile(delays, 0.95)];
  printTable(
    `${EXPERTS} experts judging once a second, watched by ${MODERATORS} moderators (ms)`,
    ["Server", "To moderator", "95%", "× Hocuspocus", "To verdict", "95%", "To portfolio", "95%", "CPU a judgment"],
    rows.map(({ name, delaysMs, verdictsMs, portfoliosMs, cpuMsPerJudgment }) => [
      name,
      ...spread(delaysMs),
      median(delaysMs) / median(rows[0]!.delaysMs),
      ...spread(verdictsMs),
      ...spread(portfoliosMs),
      cpuMsPerJudgment,
    ]),
  );
}
