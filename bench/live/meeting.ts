import { isDeepStrictEqual } from "node:util";
import { type CaseJudgment, type Expert, pairKey, pairOf } from "../../src/model/index.js";
import { type Probed, usageOf, waitFor } from "./usage.js";
import { answersOf, atRandomMoments } from "./work.js";

export const MODERATORS = 3;

/** A panel and its moderators, connected to one of the servers that are compared. */
export interface Room {
  server: Probed;
  judge(expert: number, judgment: CaseJudgment): void;
  /** Calls back each time that an edit has been applied to a moderator's copy of an expert's sheet. */
  watch(moderator: number, expert: number, onEdit: () => void): void;
  read(moderator: number, expert: number): CaseJudgment[];
}

export interface Delivery {
  /** From each edit to each moderator. */
  delaysMs: number[];
  cpuMsPerJudgment: number;
}

export const reasonsByPair = (judgments: CaseJudgment[]): Map<string, string | undefined> =>
  new Map(judgments.map((judgment) => [pairKey(pairOf(judgment)), judgment.reason]));

/** The same answers at the same moments, whichever the server. */
export class Meeting {
  private readonly experts: { answer: () => CaseJudgment; given: CaseJudgment[]; sentAt: number[] }[];
  private delaysMs: number[] = [];

  constructor(
    private readonly room: Room,
    panel: Expert[],
  ) {
    this.experts = panel.map((expert, at) => ({
      answer: answersOf(expert, at),
      given: [...expert.judgments],
      sentAt: [],
    }));
    for (const [expert, { sentAt }] of this.experts.entries()) {
      for (let moderator = 0; moderator < MODERATORS; moderator++) {
        let seen = 0;
        room.watch(moderator, expert, () => this.delaysMs.push(performance.now() - sentAt[seen++]!));
      }
    }
  }

  /** Every expert judges once a second. */
  async hold(seconds: number): Promise<Delivery> {
    const { room, experts } = this;
    const judgments = experts.length * seconds;
    const before = await usageOf(room.server);
    this.delaysMs = [];
    await atRandomMoments({ people: experts.length, periodMs: 1000, periods: seconds }, (expert) => {
      const { answer, given, sentAt } = experts[expert]!;
      given.push(answer());
      sentAt.push(performance.now());
      room.judge(expert, given.at(-1)!);
    });
    await waitFor("every edit to reach every moderator", () => this.delaysMs.length >= judgments * MODERATORS);
    const { cpuMs } = await usageOf(room.server);
    if (this.delaysMs.length > judgments * MODERATORS) throw new Error("A moderator's connection was interrupted.");
    this.checkCopies();
    return { delaysMs: [...this.delaysMs], cpuMsPerJudgment: (cpuMs - before.cpuMs) / judgments };
  }

  private checkCopies(): void {
    for (const [expert, { given }] of this.experts.entries()) {
      for (let moderator = 0; moderator < MODERATORS; moderator++) {
        if (isDeepStrictEqual(reasonsByPair(this.room.read(moderator, expert)), reasonsByPair(given))) continue;
        throw new Error(`Moderator ${moderator} does not see what expert ${expert} answered.`);
      }
    }
  }
}
