import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { HocuspocusProvider, HocuspocusProviderWebsocket } from "@hocuspocus/provider";
import { io, type Socket } from "socket.io-client";
import { WebSocket } from "ws";
import * as Y from "yjs";
import type { CaseJudgment, Expert } from "../../src/model/index.js";
import { cellsOf, toCellChanges, writeCells } from "../../src/protocol/index.js";
import { MODERATORS, type Room } from "./meeting.js";
import { PROBED, waitFor } from "./usage.js";
import { MATRICES } from "./work.js";

/** Connects one person, and keeps their documents in step by name. Resolves with the function that disconnects. */
type Connect = (port: string, documents: Map<string, Y.Doc>, moderates: boolean) => Promise<() => void>;

const CLIENTS = {
  async hocuspocus(port, documents) {
    const url = `ws://127.0.0.1:${port}`;
    const websocketProvider = new HocuspocusProviderWebsocket({ url, WebSocketPolyfill: WebSocket });
    const providers = [...documents].map(
      ([name, document]) => new HocuspocusProvider({ websocketProvider, name, document, awareness: null }),
    );
    for (const provider of providers) provider.attach();
    await waitFor("Hocuspocus to send its documents", () => providers.every(({ isSynced }) => isSynced));
    return () => {
      for (const provider of providers) provider.destroy();
      websocketProvider.destroy();
    };
  },

  async relay(port, documents, moderates) {
    const options = { transports: ["websocket"], forceNew: true, auth: { moderates } };
    const socket: Socket = io(`http://127.0.0.1:${port}`, options);
    if (moderates) socket.on("update", (name: string, update: Buffer) => Y.applyUpdate(documents.get(name)!, update));
    else for (const [name, document] of documents) document.on("update", (u) => socket.emit("update", name, u));
    await waitFor("the relay", () => socket.connected);
    return () => void socket.disconnect();
  },
} satisfies Record<string, Connect>;

const write = (document: Y.Doc, set: CaseJudgment[]): void =>
  void writeCells(document, toCellChanges({ set }, MATRICES));

/** The sheets are the Yjs documents that Birnam's would be. */
export async function inPeerRoom<T>(
  peer: "hocuspocus" | "relay" | "storingRelay",
  panel: Expert[],
  work: (room: Room) => Promise<T>,
): Promise<T> {
  const program = fileURLToPath(new URL("peer-server.js", import.meta.url));
  const connect = peer === "hocuspocus" ? CLIENTS.hocuspocus : CLIENTS.relay;
  const folder = mkdtempSync(join(tmpdir(), "birnam-"));
  const env = { ...process.env, ...PROBED };
  const child = spawn(process.execPath, [program, peer, folder], { env, stdio: ["pipe", "pipe", "inherit"] });
  const server = { pid: child.pid!, stdout: "" };
  child.stdout.setEncoding("utf8").on("data", (text: string) => (server.stdout += text));
  const disconnects: (() => void)[] = [];
  try {
    await waitFor(`the ${peer} server`, () => server.stdout.includes("\n"));
    const port = /port (\d+)/.exec(server.stdout)![1]!;
    const copies = Array.from({ length: MODERATORS }, () => panel.map(() => new Y.Doc()));
    for (const documents of copies) {
      disconnects.push(await connect(port, new Map(documents.map((copy, at) => [panel[at]!.id, copy])), true));
    }
    const sheets = panel.map(() => new Y.Doc());
    for (const [at, { id, judgments }] of panel.entries()) {
      disconnects.push(await connect(port, new Map([[id, sheets[at]!]]), false));
      write(sheets[at]!, judgments);
    }
    await waitFor("the first answers", () => copies.flat().every((copy) => cellsOf(copy).size > 0));
    return await work({
      server,
      judge: (expert, judgment) => write(sheets[expert]!, [judgment]),
      watch: (moderator, expert, onEdit) => cellsOf(copies[moderator]![expert]!).observe(onEdit),
      read: (moderator, expert) => [...cellsOf(copies[moderator]![expert]!).values()],
    });
  } finally {
    for (const disconnect of disconnects) disconnect();
    child.kill();
    rmSync(folder, { recursive: true, force: true });
  }
}
