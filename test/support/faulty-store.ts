import { onTestFinished } from "vitest";
import { BirnamError } from "../../src/model/index.js";
import type { Overrides } from "../../src/server/index.js";
import { type CopyableStore, openStore } from "../../src/store/index.js";
import { scratchFolder } from "./cli.js";
import { startTestServer } from "./server.js";

type Interception = (call: () => Promise<any>, ...args: any[]) => Promise<any>;

export const outage = () => Promise.reject(new BirnamError("UNAVAILABLE", "The test took the database away."));

/** A server on a real SQLite store, any call to which a test can fail or hold by setting `faults[method]`. */
export async function startFaultyServer(overrides: Overrides = {}, dataFolder = scratchFolder()) {
  const real = await openStore({ dataFolder });
  const faults: Partial<Record<keyof CopyableStore, Interception>> = {};
  const store = new Proxy(real, {
    get(_, method: keyof CopyableStore) {
      if (!(method in real)) return undefined;
      return (...args: unknown[]) => {
        const call = () => (real[method] as any)(...args);
        return faults[method] ? faults[method](call, ...args) : call();
      };
    },
  });
  const host = await startTestServer({ dataFolder, logLevel: "silent" }, { ...overrides, store });
  onTestFinished(host.stop);
  return Object.assign(host, { faults, store: real });
}

/** Holds calls until it is opened. `reached` resolves at the first. */
export function gate() {
  let open!: () => void, reach!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  const reached = new Promise<void>((resolve) => (reach = resolve));
  const hold: Interception = (call) => {
    reach();
    return opened.then(call);
  };
  return { open, reached, hold };
}
