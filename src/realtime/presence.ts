import type { Visitor } from "../cases/index.js";

const TELL_EVERY_MS = 200;

export interface Attendee {
  readonly visitor: Visitor;
  showPresence(visitors: Visitor[]): void;
}

/** Who is in one case through one server, and when each last moved. */
export interface Room {
  caseId: string;
  visits: { visitor: Visitor; at: number }[];
}

/** Who is connected to each case, here and on other servers. Changes in quick succession are told as one. */
export class PresenceBoard {
  private readonly here = new Map<string, Map<Attendee, number>>();
  /** By case, and then by server. */
  private readonly elsewhere = new Map<string, Map<string, Room & { heardAt: number }>>();
  private readonly due = new Set<string>();
  private readonly moved = new Set<string>();

  constructor(private readonly tellOtherServers: (room: Room) => void) {}

  /** This server's own. */
  get rooms(): Room[] {
    return [...this.here.keys()].map((caseId) => this.roomOf(caseId));
  }

  /** Also when an attendee has moved. */
  enter(caseId: string, attendee: Attendee): void {
    const room = this.here.get(caseId) ?? new Map<Attendee, number>();
    room.delete(attendee);
    this.here.set(caseId, room.set(attendee, Date.now()));
    this.moved.add(caseId);
    this.show(caseId);
  }

  leave(caseId: string, attendee: Attendee): void {
    const room = this.here.get(caseId);
    room?.delete(attendee);
    if (room?.size === 0) this.here.delete(caseId);
    this.moved.add(caseId);
    this.show(caseId);
  }

  /** Takes another server's word, in place of its last. */
  hear(server: string, room: Room): void {
    const rooms = this.elsewhere.get(room.caseId) ?? new Map<string, Room & { heardAt: number }>();
    const isNews = JSON.stringify(rooms.get(server)?.visits) !== JSON.stringify(room.visits);
    this.elsewhere.set(room.caseId, rooms.set(server, { ...room, heardAt: performance.now() }));
    if (isNews) this.show(room.caseId);
  }

  /** A server that has died cannot say that its people have left. */
  forgetSilentServers(silenceMs: number): void {
    for (const [caseId, rooms] of this.elsewhere) {
      for (const [server, { heardAt }] of rooms) {
        if (performance.now() - heardAt < silenceMs) continue;
        rooms.delete(server);
        this.show(caseId);
      }
      if (rooms.size === 0) this.elsewhere.delete(caseId);
    }
  }

  /** Shows a case's attendees who is there, shortly. */
  show(caseId: string): void {
    if (this.due.has(caseId)) return;
    this.due.add(caseId);
    setTimeout(() => {
      this.due.delete(caseId);
      const own = this.roomOf(caseId);
      if (this.moved.delete(caseId)) this.tellOtherServers(own);
      const visits = [own, ...(this.elsewhere.get(caseId)?.values() ?? [])].flatMap((room) => room.visits);
      const visitors = visits.sort((a, b) => a.at - b.at).map(({ visitor }) => visitor);
      for (const attendee of this.here.get(caseId)?.keys() ?? []) attendee.showPresence(visitors);
    }, TELL_EVERY_MS).unref();
  }

  private roomOf(caseId: string): Room {
    return { caseId, visits: Array.from(this.here.get(caseId) ?? [], ([{ visitor }, at]) => ({ visitor, at })) };
  }
}
