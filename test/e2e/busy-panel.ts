import { expect } from "vitest";
import type { Session } from "../../src/client/index.js";
import { Host, smallCase, TestCase } from "../support/server.js";
import { until } from "../support/waiting.js";

const CONCERNS = 30;
const LEVELS = [..."abcdefg"];
const PAIRS = LEVELS.flatMap((more, index) => LEVELS.slice(index + 1).map((less) => ({ more, less })));
const DIFFERENCES = ["weak", "moderate", "strong"] as const;

/** Each expert judges each pair at most once, so no later judgment can hide the loss of an earlier one. */
const judgmentOf = (expert: number, turn: number) => ({
  matrix: `levels:c${Math.floor(turn / PAIRS.length)}`,
  ...PAIRS[turn % PAIRS.length],
  difference: DIFFERENCES[(expert + turn) % DIFFERENCES.length],
});

const textOf = ({ matrix, more, less, difference }: any) => `${matrix} ${more} ${less} ${difference}`;

function wideCase() {
  const levels = LEVELS.map((id) => ({ id, name: id }));
  const concern = (index) => ({
    id: `c${index}`,
    name: `C${index}`,
    kind: "qualitative",
    levels,
    upper: "a",
    lower: "g",
  });
  return smallCase({ concerns: Array.from({ length: CONCERNS }, (_, index) => concern(index)), projects: [] });
}

export async function historyOf(theCase: TestCase): Promise<any[]> {
  const items: any[] = [];
  for (let after = null; ;) {
    const page = `history(first: 200, after: ${JSON.stringify(after)})`;
    const { history } = await theCase.read(
      theCase.host.admin,
      `${page} { nextCursor items { revision kind summary round after { reason } } }`,
    );
    items.push(...history.items);
    if ((after = history.nextCursor) === null) return items;
  }
}

/** Experts who each make their next judgment as soon as the last is acknowledged. */
export class BusyPanel {
  readonly acknowledged: number[];
  private allowed: number[];
  private writing: Promise<void>[] = [];

  private constructor(
    readonly theCase: TestCase,
    readonly sessions: Session[],
  ) {
    this.acknowledged = sessions.map(() => 0);
    this.allowed = [...this.acknowledged];
  }

  /** The experts are spread over the hosts. */
  static async gather(hosts: Host[], experts: number): Promise<BusyPanel> {
    const theCase = await hosts[0].importCase(wideCase());
    const join = async (_: unknown, index: number) => {
      const { token } = await theCase.invite("EXPERT", `Expert ${index}`);
      const session = await hosts[index % hosts.length].client(token).join();
      await session.mySheet().ready();
      return session;
    };
    return new BusyPanel(theCase, await Promise.all(Array.from({ length: experts }, join)));
  }

  get unsent(): number {
    return this.sessions.reduce((total, { unsent }) => total + unsent, 0);
  }

  /** Lets each expert go on for this many judgments beyond those acknowledged. */
  write(count: number): void {
    this.allowed = this.acknowledged.map((done) => done + count);
    this.writing = this.sessions.map(async (session, expert) => {
      await this.writing[expert];
      while (this.acknowledged[expert] < Math.min(this.allowed[expert], CONCERNS * PAIRS.length)) {
        await session.mySheet().judge(judgmentOf(expert, this.acknowledged[expert]));
        this.acknowledged[expert]++;
      }
    });
    // Sessions are closed under a test that fails, and its own failure is the one to read.
    for (const writing of this.writing) writing.catch(() => {});
  }

  /** Resolves when each of the sessions has had another judgment acknowledged. */
  async progress(sessions = this.sessions): Promise<void> {
    await Promise.all(sessions.map((session) => session.next("status", (status) => status === "saved")));
  }

  /** Makes no new judgments, and waits for those that were made. */
  async finish(): Promise<void> {
    this.allowed = this.allowed.map(() => 0);
    await Promise.all(this.writing);
  }

  async failing(): Promise<void> {
    await Promise.all(this.sessions.map((session) => until(session, "status", () => session.trouble)));
  }

  /** What a newcomer through this host finds on each sheet is the expert's first judgments, with no gap. */
  async countStored(host: Host): Promise<number[]> {
    const reader = await host.admin.join(this.theCase.id);
    const sheets = await Promise.all(this.sessions.map((session) => reader.sheet(session.mySheet().id).ready()));
    reader.close();
    return sheets.map(({ judgments }, expert) => {
      expect(judgments.map(textOf).sort()).toEqual(judgments.map((_, turn) => textOf(judgmentOf(expert, turn))).sort());
      return judgments.length;
    });
  }

  /** Every judgment is stored, and is in the history exactly once. */
  async expectNothingLost(host: Host): Promise<void> {
    await this.finish();
    expect(await this.countStored(host)).toEqual(this.acknowledged);
    const history = await historyOf(new TestCase(host, this.theCase.id));
    expect(history.filter(({ kind }) => kind === "JUDGMENT")).toHaveLength(this.acknowledged.reduce((a, b) => a + b));
    expect(this.sessions.flatMap(({ refused }) => refused)).toEqual([]);
  }
}
