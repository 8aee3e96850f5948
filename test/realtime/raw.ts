import { io } from "socket.io-client";
import { onTestFinished } from "vitest";
import * as Y from "yjs";
import { pairKey } from "../../src/model/index.js";
import { cellsOf, PROTOCOL_VERSION, toCellChanges, writeCells } from "../../src/protocol/index.js";
import type { Host, TestCase } from "../support/server.js";

export const matrix = "levels:reach";
export const judgment = (pair: string, difference: any = "weak") => ({
  matrix,
  more: pair[0],
  less: pair[1],
  difference,
});
export const keyOf = (pair: string) => pairKey({ matrix, a: pair[0], b: pair[1] });

/** An expert who speaks the protocol by hand, as someone else's client would. */
export async function rawExpert(theCase: TestCase, host: Host = theCase.host) {
  const { id, token } = await theCase.invite("EXPERT");
  const socket = io(host.url, {
    auth: { protocol: PROTOCOL_VERSION, token },
    transports: ["websocket"],
    forceNew: true,
  });
  onTestFinished(() => void socket.disconnect());
  const { matrices } = await new Promise<any>((resolve) => socket.once("case:outline", resolve));
  const sheet = { kind: "expert", round: 1, expert: id } as const;
  const open = (stateVector?: Uint8Array) => socket.emitWithAck("sheet:open", { sheet, stateVector });
  return {
    sheet,
    open,
    cell: (pair: string) => toCellChanges({ set: [judgment(pair)] }, matrices)[0][1]!,
    write: (document: Y.Doc, pair: string, difference?: string) =>
      writeCells(document, toCellChanges({ set: [judgment(pair, difference)] }, matrices)),
    /** "OK", or the code of the refusal. */
    send: async (update: Uint8Array) =>
      (await socket.emitWithAck("sheet:update", { sheet, update })).error?.code ?? "OK",
    /** The server's sheet, such as `{ ab: "weak" }`. */
    async read() {
      const document = new Y.Doc();
      Y.applyUpdate(document, (await open()).update);
      return Object.fromEntries(
        [...cellsOf(document).values()].map((cell) => [cell.more + cell.less, cell.difference]),
      );
    },
  };
}
