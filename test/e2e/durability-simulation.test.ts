import { setTimeout as pause } from "node:timers/promises";
import { afterAll, expect, it, type TestContext } from "vitest";
import type { Session } from "../../src/client/index.js";
import { memoryStorage } from "../../src/client/storage.js";
import { Host, startTestServer, testRunner, TestCase } from "../support/server.js";
import { eventually } from "../support/waiting.js";
import { BadNetwork, type Dice, diceOf } from "./bad-network.js";
import { historyOf } from "./busy-panel.js";

const SEEDS = Number(process.env.SIMULATION_SEEDS ?? 4);
const STEPS = 400;
const runner = testRunner();
const SETTINGS = { sweepMs: 40, runner };
afterAll(() => runner.close());
const matrix = "levels:reach";
const PAIRS = ["ab", "ac", "ad", "bc", "bd", "cd"];

/** What one person did on one device. Its number is the reason that it gives, so it can be traced. */
interface Action {
  number: number;
  device: Device;
  /** 0 for the agreed sheet. */
  round: number;
  set: string;
  clear?: string;
  /** What the device showed as it acted. */
  shown: Cells;
}

/** By pair, the number of the action that stands there. */
type Cells = Record<string, number>;

const cellsOf = (judgments: any[]): Cells =>
  Object.fromEntries(judgments.map(({ more, less, reason }) => [[more, less].sort().join(""), Number(reason)]));

class Device {
  session!: Session;
  private readonly storage = memoryStorage();

  constructor(
    private readonly network: Host,
    /** Whose sheet it writes on. */
    readonly owner: string,
    private readonly token: string,
  ) {}

  /** As a reloaded page does: only the storage is left. */
  async reload(): Promise<this> {
    this.session?.close();
    this.session = await this.network.client(this.token, this.storage).join();
    return this;
  }

  sheet(round: number) {
    return round === 0 ? this.session.agreedSheet() : this.session.mySheet(round);
  }

  act(number: number, dice: Dice): Action {
    const round = this.owner === "agreed" ? 0 : this.session.round.number;
    const set = dice.pick(PAIRS);
    const clear = dice.chance(0.25) ? dice.pick(PAIRS.filter((pair) => pair !== set)) : undefined;
    const shown = cellsOf(this.sheet(round).judgments);
    const [more, less] = dice.chance(0.5) ? set : [...set].reverse();
    void this.sheet(round).edit({
      set: [{ matrix, more, less, difference: "weak", reason: String(number) }],
      clear: clear ? [{ matrix, a: clear[0], b: clear[1] }] : [],
    });
    return { number, device: this, round, set, clear, shown };
  }
}

/**
 * The oracle, which knows nothing of Yjs. A pair may end with the outcome of any accepted action on it that nobody
 * replaced knowingly: later on the same device, or on another that was showing it.
 */
function allowedOutcomes(pair: string, accepted: Action[], carried: Cells): (number | undefined)[] {
  const onPair = accepted.filter(({ set, clear }) => set === pair || clear === pair);
  if (onPair.length === 0) return [carried[pair]];
  const replaces = (later: Action, earlier: Action) =>
    later.number > earlier.number && (later.device === earlier.device || later.shown[pair] === earlier.number);
  return onPair
    .filter((action) => !onPair.some((other) => replaces(other, action)))
    .map(({ number, set }) => (set === pair ? number : undefined));
}

async function setUp({ onTestFinished }: TestContext, dice: Dice) {
  const first = await startTestServer({}, SETTINGS);
  onTestFinished(first.stop);
  // They share a connection: several in one process would take up all of libsql's threads in waiting for each other.
  const store = Object.assign(Object.create(first.server.store), { close: async () => {} });
  const second = await startTestServer({ dataFolder: first.dataFolder }, { ...SETTINGS, store });
  onTestFinished(second.stop);
  const network = new BadNetwork([first.url, second.url], dice);
  const people = new Host(await network.listen(), "");
  onTestFinished(() => people.closeClients().then(() => network.close()));

  const theCase = await first.importCase();
  const devices: Device[] = [];
  for (const role of ["EXPERT", "EXPERT", "EXPERT", "MODERATOR"] as const) {
    const { id, token } = await theCase.invite(role);
    const owner = role === "EXPERT" ? id : "agreed";
    devices.push(await new Device(people, owner, token).reload(), await new Device(people, owner, token).reload());
  }
  return { network, devices, theCase, elsewhere: new TestCase(second, theCase.id), dataFolder: first.dataFolder };
}

it.concurrent.for(Array.from({ length: SEEDS }, (_, index) => index + 1))(
  "Two devices for each person, on two servers and a bad network, converge while rounds close (seed %i)",
  { timeout: 300_000 },
  async (seed, test) => {
    const dice = diceOf(seed);
    const { network, devices, theCase, elsewhere, dataFolder } = await setUp(test, diceOf(-seed));
    const actions: Action[] = [];
    const act = (device: Device) => actions.push(device.act(actions.length + 1, dice));
    let rounds = 1;
    let moderating: Promise<unknown> = Promise.resolve();
    for (let step = 1; step <= STEPS; step++) {
      const device = dice.pick(devices);
      if (step % 110 === 0) {
        const [chair, round] = [dice.pick([theCase, elsewhere]), rounds++];
        moderating = moderating
          .then(() => chair.mutate(chair.host.admin, `closeRound(caseId: $caseId, round: ${round}) { number }`))
          .then(() => act(devices[0]))
          .then(() => chair.mutate(chair.host.admin, "openRound(caseId: $caseId) { number }"));
      }
      if (dice.chance(0.03)) await device.reload();
      else if (dice.chance(0.1)) device.session.reconnect();
      else act(device);
      await pause(dice.pick([0, 2, 10]));
      // Lets some work through however slow the machine is, so that not everything waits for the end.
      if (step % 110 === 55) await Promise.all([moderating, ...devices.map(({ session }) => session.saved())]);
    }
    await moderating;
    network.healed = true;
    await Promise.all(devices.map(({ session }) => session.saved()));

    const refusals = devices.flatMap(({ session }) => session.refused);
    expect(new Set(refusals.map(({ reason }) => reason.code))).toEqual(new Set(["ROUND_CLOSED"]));
    const refused = new Set(refusals.map(({ set }) => Number(set[0].reason)));
    const accepted = actions.filter(({ number }) => !refused.has(number));
    expect(Math.min(...Object.values(network.faults))).toBeGreaterThan(0);
    expect(accepted.length).toBeGreaterThan(STEPS / 20);

    const history = await historyOf(theCase);
    const judged = history.filter(({ after }) => after !== null);
    expect(judged.map(({ after }) => Number(after.reason)).sort((a, b) => a - b)).toEqual(
      accepted.map(({ number }) => number),
    );
    const closing = (round) =>
      history.find(({ summary }) => summary === `Closed round ${round}.`)?.revision ?? Infinity;
    expect(judged.filter(({ round, revision }) => revision > closing(round))).toEqual([]);

    // A third server has only what is stored.
    const fresh = await startTestServer({ dataFolder: dataFolder }, SETTINGS);
    test.onTestFinished(fresh.stop);
    const reader = await fresh.admin.join(theCase.id);
    for (const owner of new Set(devices.map((device) => device.owner))) {
      let carried: Cells = {};
      for (const round of owner === "agreed" ? [0] : Array.from({ length: rounds }, (_, index) => index + 1)) {
        const stored = await reader
          .sheet(round === 0 ? { kind: "agreed" } : { kind: "expert", round, expert: owner })
          .ready();
        const onSheet = accepted.filter((action) => action.device.owner === owner && action.round === round);
        const cells = cellsOf(stored.judgments);
        for (const pair of PAIRS) expect(allowedOutcomes(pair, onSheet, carried)).toContain(cells[pair]);
        for (const device of devices.filter((candidate) => candidate.owner === owner)) {
          await eventually(() => expect(device.sheet(round).judgments).toEqual(stored.judgments));
        }
        carried = cells;
      }
    }
  },
);
