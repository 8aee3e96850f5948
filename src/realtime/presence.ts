import type { Visitor } from "../cases/index.js";

/** Everyone is sent a list of everyone, so the work grows with the square of a room's size. Larger rooms wait longer. */
const BROADCAST_THROTTLE_MS = { least: 200, perClient: 20, most: 2_000 };

export interface PresenceClient {
  readonly visitor: Visitor;
  sendPresence(visitors: Visitor[]): void;
}

/** Who is connected to one case through one server, and when each last changed focus. Sent between servers as it is. */
export interface Room {
  caseId: string;
  visits: { visitor: Visitor; at: number }[];
}

/** Who is connected to each case, on this server and on others. Broadcasts are throttled for each case. */
export class PresenceTracker {
  private readonly localRooms = new Map<string, Map<PresenceClient, number>>();
  /** By case, and then by server. */
  private readonly remoteRooms = new Map<string, Map<string, Room & { heardAt: number }>>();
  private readonly scheduled = new Set<string>();
  private readonly changedLocally = new Set<string>();

  constructor(private readonly publish: (room: Room) => void) {}

  /** The rooms of this server only. */
  get rooms(): Room[] {
    return [...this.localRooms.keys()].map((caseId) => this.roomOf(caseId));
  }

  /** Call it again when the client's focus changes. */
  enter(caseId: string, client: PresenceClient): void {
    const room = this.localRooms.get(caseId) ?? new Map<PresenceClient, number>();
    room.delete(client);
    this.localRooms.set(caseId, room.set(client, Date.now()));
    this.changedLocally.add(caseId);
    this.scheduleBroadcast(caseId);
  }

  leave(caseId: string, client: PresenceClient): void {
    const room = this.localRooms.get(caseId);
    room?.delete(client);
    if (room?.size === 0) this.localRooms.delete(caseId);
    this.changedLocally.add(caseId);
    this.scheduleBroadcast(caseId);
  }

  /** Replaces what another server last published for this case. */
  receiveRemote(server: string, room: Room): void {
    const rooms = this.remoteRooms.get(room.caseId) ?? new Map<string, Room & { heardAt: number }>();
    const changed = JSON.stringify(rooms.get(server)?.visits) !== JSON.stringify(room.visits);
    this.remoteRooms.set(room.caseId, rooms.set(server, { ...room, heardAt: performance.now() }));
    if (changed) this.scheduleBroadcast(room.caseId);
  }

  /** Drops the rooms of servers that have stopped publishing: one that crashed cannot report that its clients left. */
  expireServers(timeoutMs: number): void {
    for (const [caseId, rooms] of this.remoteRooms) {
      for (const [server, { heardAt }] of rooms) {
        if (performance.now() - heardAt < timeoutMs) continue;
        rooms.delete(server);
        this.scheduleBroadcast(caseId);
      }
      if (rooms.size === 0) this.remoteRooms.delete(caseId);
    }
  }

  /** Sends the presence list to the case's clients after a short delay. Calls made meanwhile are coalesced. */
  scheduleBroadcast(caseId: string): void {
    if (this.scheduled.has(caseId)) return;
    this.scheduled.add(caseId);
    const { least, perClient, most } = BROADCAST_THROTTLE_MS;
    const delayMs = Math.min(Math.max(least, perClient * (this.localRooms.get(caseId)?.size ?? 0)), most);
    setTimeout(() => {
      this.scheduled.delete(caseId);
      const own = this.roomOf(caseId);
      if (this.changedLocally.delete(caseId)) this.publish(own);
      const visits = [own, ...(this.remoteRooms.get(caseId)?.values() ?? [])].flatMap((room) => room.visits);
      const visitors = visits.sort((a, b) => a.at - b.at).map(({ visitor }) => visitor);
      for (const client of this.localRooms.get(caseId)?.keys() ?? []) client.sendPresence(visitors);
    }, delayMs).unref();
  }

  private roomOf(caseId: string): Room {
    return { caseId, visits: Array.from(this.localRooms.get(caseId) ?? [], ([{ visitor }, at]) => ({ visitor, at })) };
  }
}
