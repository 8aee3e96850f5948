// Runs Birnam from its source. Vite serves the web app and reloads it on an edit; the server, behind Vite's proxy,
// is restarted when its own source changes. Usage: npm run dev -- [--port 4000] [--data data/dev]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { createServer as createNetServer } from "node:net";
import { join, sep } from "node:path";
import { parseArgs } from "node:util";
import { createServer as createViteServer } from "vite";
import { ROOT } from "./build-stamp.js";

const HOST = "127.0.0.1";
/** An editor's save, or a checkout, touches several files within this time. */
const DEBOUNCE_MS = 100;

const { values: flags } = parseArgs({
  options: { port: { type: "string", default: "4000" }, data: { type: "string", default: "data/dev" } },
});

async function freePort() {
  const probe = createNetServer().listen(0, HOST);
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

const serverPort = await freePort();
const proxy = { target: `http://${HOST}:${serverPort}`, ws: true };
const vite = await createViteServer({
  configFile: join(ROOT, "vite.config.ts"),
  clearScreen: false,
  server: {
    host: HOST,
    port: Number(flags.port),
    strictPort: true,
    proxy: {
      "^/(graphql|socket\\.io|healthz|readyz|metrics)\\b": proxy,
      "^/cases/[^/]+/[^/?]+\\.(csv|json)(\\?|$)": proxy,
    },
  },
});
// Vite's own handler would exit with 143 at once, before the server has stopped.
process.removeAllListeners("SIGTERM");
const stopRequested = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
await vite.listen();

function startServer(linksFlag) {
  const command = ["src/cli/main.ts", "serve", "--port", `${serverPort}`, "--data", flags.data, linksFlag];
  const child = spawn(process.execPath, ["--enable-source-maps", "--import", "tsx", ...command], {
    cwd: ROOT,
    stdio: ["ignore", "inherit", "inherit"],
    env: { ...process.env, BIRNAM_HOST: HOST, BIRNAM_PUBLIC_URL: `http://${HOST}:${flags.port}` },
  });
  const exited = once(child, "exit");
  return async function stop() {
    child.kill();
    await exited;
  };
}

// Links are printed once, and stay valid across restarts.
let stopServer = startServer("--links");
let restarts = Promise.resolve();
let timer;

const watcher = watch(join(ROOT, "src"), { recursive: true }, (_event, file) => {
  if (!file?.endsWith(".ts") || file.startsWith(`web${sep}`)) return;
  clearTimeout(timer);
  timer = setTimeout(() => {
    restarts = restarts.then(async () => {
      console.log(`src/${file} changed. Restarting the server…`);
      await stopServer();
      stopServer = startServer("--no-links");
    });
  }, DEBOUNCE_MS);
});

await stopRequested;
watcher.close();
clearTimeout(timer);
await restarts;
await Promise.all([stopServer(), vite.close()]);
