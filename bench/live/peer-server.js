// The servers that Birnam is compared with. None checks anything, and only the last one stores.
import { open } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";

const [name, folder] = process.argv.slice(2);

async function relayAfter(keep) {
  const { Server } = await import("socket.io");
  const http = createServer();
  const io = new Server(http).on("connection", (socket) => {
    if (socket.handshake.auth.moderates) socket.join("moderators");
    socket.on("update", async (sheet, update) => {
      await keep(update);
      io.to("moderators").emit("update", sheet, update);
    });
  });
  return http;
}

const servers = {
  async hocuspocus() {
    const { Server } = await import("@hocuspocus/server");
    const server = new Server({ quiet: true, stopOnSignals: false });
    return server.httpServer;
  },

  relay: () => relayAfter(() => {}),

  /** The least that storing first can cost on this disk: one synchronous append for each update. */
  async storingRelay() {
    const file = await open(join(folder, "updates"), "as");
    let last;
    return relayAfter((update) => (last = Promise.all([last, file.write(update)]).then(() => {})));
  },
};

const http = await servers[name]();
http.listen(0, "127.0.0.1", () => console.log(`port ${http.address().port}`));
process.stdin.on("end", () => process.exit()).resume();
