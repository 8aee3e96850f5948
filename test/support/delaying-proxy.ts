import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** A TCP proxy on loopback that puts a database at a distance. `uri` is the given one, with the proxy's address. */
export async function startDelayingProxy(uri: string, roundTripMs: number): Promise<{ uri: string; stop(): void }> {
  const target = new URL(uri);
  const sockets = new Set<Socket>();
  const relay = (from: Socket, to: Socket) => {
    sockets.add(from.setNoDelay());
    // Timers of one length fire in the order in which they were set.
    from.on("data", (data) => setTimeout(() => to.write(data), roundTripMs / 2));
    from.on("error", () => {}).on("close", () => sockets.delete(from) && to.destroy());
  };
  const proxy = createServer((client) => {
    const server = connect(Number(target.port), target.hostname);
    relay(client, server);
    relay(server, client);
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  return {
    uri: uri.replace(target.host, `127.0.0.1:${(proxy.address() as AddressInfo).port}`),
    stop() {
      proxy.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
