import type { BirnamClient, Session, Sheet } from "../../src/client/index.js";
import { type CaseJudgment, type Expert, pairOf } from "../../src/model/index.js";
import { type Deployment, follow } from "./deployment.js";
import { MODERATORS, type Room } from "./meeting.js";
import { DASHBOARD, MODERATORS_SCREENS } from "./screens.js";
import { type Probed, waitFor } from "./usage.js";
import { atRandomMoments, caseWith, LAST_AGREED, MATRICES } from "./work.js";

type Stop = () => Promise<void>;

interface Seat {
  session: Session;
  sheet: Sheet;
  /** Edits that have no verdict yet. */
  awaiting: { matrix: string; at: number }[];
}

interface Moderator {
  client: BirnamClient;
  copies: Sheet[];
}

const AGREED_EVERY_MS = 500;
const LONG_ANALYSIS = `subscription ($caseId: ID!) {
  robustness(caseId: $caseId, samples: 10000, timeLimitSeconds: 600) { progress { done } failure { message } }
}`;

export const hasVerdicts = (sheet: Sheet): boolean => MATRICES.every(({ id }) => sheet.verdict(id) !== undefined);

/** A panel, its moderators and a dashboard, all on the typed client. */
export class BirnamRoom implements Room {
  private readonly seats: Seat[] = [];
  private readonly moderators: Moderator[] = [];
  private readonly portfolios: { revision: number; status?: string; at: number }[] = [];
  private agreed!: Sheet;
  private agreedEdits = 0;
  private verdictDelaysMs: number[] = [];
  private showsFocus = false;

  private constructor(
    readonly server: Probed,
    private readonly caseId: string,
  ) {}

  static async open(deployment: Deployment, panel: Expert[]): Promise<BirnamRoom> {
    const caseId = await deployment.importCase(caseWith(panel));
    const room = new BirnamRoom(deployment.server, caseId);
    // Everyone is invited first, since each new member changes the case for those who are connected.
    const invite = (): Promise<BirnamClient> => deployment.invite(caseId, "MODERATOR");
    const moderators = await Promise.all(Array.from({ length: MODERATORS }, invite));
    const experts = await Promise.all(panel.map(({ id }) => deployment.link(caseId, id)));
    room.openDashboard(await deployment.invite(caseId, "VIEWER"));
    for (const client of moderators) {
      const session = await client.join();
      const copies = panel.map(({ id }) => session.sheet({ kind: "expert", round: 1, expert: id }));
      room.moderators.push({ client, copies });
      room.agreed = await session.agreedSheet().ready();
    }
    for (const client of experts) room.seat(await client.join());
    const sheets = [...room.seats.map(({ sheet }) => sheet), ...room.moderators.flatMap(({ copies }) => copies)];
    await waitFor("the first verdicts", () => [room.agreed, ...sheets].every(hasVerdicts));
    await waitFor("the first portfolio", () => room.portfolios.length > 0);
    return room;
  }

  judge(expert: number, judgment: CaseJudgment): void {
    const { session, sheet, awaiting } = this.seats[expert]!;
    const { matrix, more, less } = judgment;
    awaiting.push({ matrix, at: performance.now() });
    void sheet.judge(judgment);
    if (this.showsFocus) session.focus({ matrix, pair: [more, less] });
  }

  watch(moderator: number, expert: number, onEdit: () => void): void {
    this.moderators[moderator]!.copies[expert]!.on("change", onEdit);
  }

  read(moderator: number, expert: number): CaseJudgment[] {
    return this.moderators[moderator]!.copies[expert]!.judgments;
  }

  /** From each edit since the last call to its verdict. */
  async verdictDelays(): Promise<number[]> {
    await waitFor("every verdict", () => this.seats.every(({ awaiting }) => awaiting.length === 0));
    return this.verdictDelaysMs.splice(0);
  }

  /** A moderator edits the agreed sheet twice a second. Resolves with the times until the dashboard showed each edit. */
  async portfolioDelays(seconds: number): Promise<number[]> {
    const edits: Promise<{ at: number; revision: number }>[] = [];
    const periods = (seconds * 1000) / AGREED_EVERY_MS;
    await atRandomMoments({ people: 1, periodMs: AGREED_EVERY_MS, periods }, () => edits.push(this.editAgreed()));
    const made = await Promise.all(edits);
    const showing = (edit: { revision: number }) => this.portfolios.find(({ revision }) => revision >= edit.revision);
    await waitFor("the last portfolio", () => made.every(showing));
    if (this.portfolios.some(({ status }) => status !== "OPTIMAL")) throw new Error("A portfolio was not solved.");
    return made.map((edit) => showing(edit)!.at - edit.at);
  }

  async startLongAnalysis(): Promise<Stop> {
    let running = false;
    type Update = { robustness: { progress: object | null } };
    const take = ({ robustness }: Update): void => void (running = robustness.progress !== null);
    const stop = follow(this.moderators[0]!.client, LONG_ANALYSIS, { caseId: this.caseId }, take);
    await waitFor("the long analysis to start", () => running);
    return async () => {
      if (!running) throw new Error("The long analysis ended before the run did.");
      await stop();
    };
  }

  /** Each moderator opens a screen of the web app, and experts tell where they are looking, as they do there. */
  async openScreens(): Promise<Stop> {
    const loaded = new Set<string>();
    const stops = this.moderators.flatMap(({ client }, at) =>
      MODERATORS_SCREENS[at]!.map((text) => follow(client, text, { caseId: this.caseId }, () => loaded.add(at + text))),
    );
    await waitFor("the moderators' screens", () => loaded.size === stops.length);
    this.showsFocus = true;
    return async () => {
      this.showsFocus = false;
      await Promise.all(stops.map((stop) => stop()));
    };
  }

  /** Leaves some matrices to the panel's proposal, so that the portfolio follows the experts' answers too. */
  async reopenMatrices(): Promise<Stop> {
    await this.agreed.clear(...LAST_AGREED.map(pairOf));
    return () => this.agreed.judge(...LAST_AGREED);
  }

  private seat(session: Session): void {
    const seat: Seat = { session, sheet: session.mySheet(), awaiting: [] };
    this.seats.push(seat);
    seat.sheet.on("verdict", (verdict) => {
      const now = performance.now();
      for (const { matrix, at } of seat.awaiting) if (matrix === verdict.matrix) this.verdictDelaysMs.push(now - at);
      seat.awaiting = seat.awaiting.filter(({ matrix }) => matrix !== verdict.matrix);
    });
  }

  private openDashboard(viewer: BirnamClient): void {
    type Update = { portfolio: { revision: number; result: { status: string } | null } };
    follow(viewer, DASHBOARD, { caseId: this.caseId }, ({ portfolio: { revision, result } }: Update) => {
      this.portfolios.push({ revision, status: result?.status, at: performance.now() });
    });
  }

  /** Takes back one judgment to its order, or restores it, in each agreed matrix in turn. Its verdict has its revision. */
  private async editAgreed(): Promise<{ at: number; revision: number }> {
    const turn = this.agreedEdits++;
    const matrices = MATRICES.filter(({ id }) => !LAST_AGREED.some(({ matrix }) => matrix === id));
    const { id } = matrices[turn % matrices.length]!;
    const usual = caseWith([]).agreed.judgments.find((j: CaseJudgment) => j.matrix === id && j.difference !== "no");
    const difference = Math.floor(turn / matrices.length) % 2 === 0 ? "positive" : usual.difference;
    const verdict = this.agreed.next("verdict", ({ matrix }) => matrix === id);
    const at = performance.now();
    await this.agreed.judge({ ...usual, difference, reason: `Agreed edit ${turn}` });
    return { at, revision: (await verdict).revision };
  }
}
