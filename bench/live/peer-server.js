// The servers that Birnam is compared with, as they come. Neither checks nor stores anything.
import { createServer } from "node:http";

const servers = {
  async hocuspocus() {
    const { Server } = await import("@hocuspocus/server");
    const server = new Server({ quiet: true, stopOnSignals: false });
    return server.httpServer;
  },

  async relay() {
    const { Server } = await import("socket.io");
    const http = createServer();
    const io = new Server(http).on("connection", (socket) => {
      if (socket.handshake.auth.moderates) socket.join("moderators");
      socket.on("update", (sheet, update) => io.to("moderators").emit("update", sheet, update));
    });
    return http;
  },
};

const http = await servers[process.argv[2]]();
http.listen(0, "127.0.0.1", () => console.log(`port ${http.address().port}`));
process.stdin.on("end", () => process.exit()).resume();
