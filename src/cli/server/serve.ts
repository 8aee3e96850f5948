import { setFlagsFromString } from "node:v8";
import { exampleLinks, Log, readConfig, type RunningServer, seedExamples, startServer } from "../../server/index.js";
import { print, table } from "../output.js";
import { daysFromNow } from "./admin-link.js";
import { waitForShutdownSignal } from "./shutdown.js";

const LINK_DAYS = 30;

export interface ServeFlags {
  port?: string;
  host?: string;
  data?: string;
  links?: boolean;
  examples: boolean;
}

export async function serve(flags: ServeFlags): Promise<void> {
  // On a machine with memory to spare, V8 lets garbage grow to several times the live heap before collecting it.
  setFlagsFromString("--heap-growing-percent=30");
  const config = readConfig(flags);
  const log = new Log(config);
  const stopping = waitForShutdownSignal(log);
  const server = await startServer(config, { log });
  try {
    if (flags.examples) await seedExamples(server.cases, server.store);
    const showLinks = flags.links ?? !(await server.cases.tokens.anyAdministrator());
    const linkText = showLinks ? await createLinks(server) : ["For a link to get in, run: birnam admin-link"];
    print(`Birnam is running at ${server.url}`, ...linkText);
    await stopping;
  } finally {
    await server.close();
  }
}

async function createLinks({ cases, store }: RunningServer): Promise<string[]> {
  const expiresAt = daysFromNow(LINK_DAYS);
  const { judging, rating } = await exampleLinks(cases, store, expiresAt);
  const rows = [
    ...judging.map(({ member, url }) => [`Example case, as ${member.role}`, url]),
    ...rating.map(({ member, url }) => [`Example with rated projects, as ${member.role}`, url]),
  ];
  const { url } = await cases.administratorLink(expiresAt);
  return [
    table(["Open a link to get in", ""], [...rows, ["Administrator, for your own cases", url]]),
    `These links are secret, and last ${LINK_DAYS} days. Press Ctrl+C to stop.`,
  ];
}
