import type { Visitor } from "../cases/index.js";

const TELL_EVERY_MS = 200;

export interface Attendee {
  readonly visitor: Visitor;
  showPresence(visitors: Visitor[]): void;
}

/** Who is connected to each case. Changes in quick succession are told as one. */
export class PresenceBoard {
  private readonly rooms = new Map<string, Set<Attendee>>();
  private readonly due = new Set<string>();

  /** Also when an attendee has moved, which puts them last. */
  enter(caseId: string, attendee: Attendee): void {
    const room = this.rooms.get(caseId) ?? new Set();
    room.delete(attendee);
    this.rooms.set(caseId, room.add(attendee));
    this.changed(caseId);
  }

  leave(caseId: string, attendee: Attendee): void {
    const room = this.rooms.get(caseId);
    room?.delete(attendee);
    if (room?.size === 0) this.rooms.delete(caseId);
    this.changed(caseId);
  }

  changed(caseId: string): void {
    if (this.due.has(caseId)) return;
    this.due.add(caseId);
    setTimeout(() => {
      this.due.delete(caseId);
      const room = [...(this.rooms.get(caseId) ?? [])];
      const visitors = room.map(({ visitor }) => visitor);
      for (const attendee of room) attendee.showPresence(visitors);
    }, TELL_EVERY_MS).unref();
  }
}
