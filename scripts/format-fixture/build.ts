import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BirnamClient, ClientStorage } from "../../src/client/index.js";
import { type Environment, environmentWith } from "../../test/support/process.js";

export type Client = Omit<BirnamClient, "query"> & { query(operation: string, variables?: object): Promise<Answer> };

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The schema is that of whichever release is recorded.
export type Answer = any;

/** A built release of Birnam, used only through its command line and its client, so that any release will do. */
export class Build {
  url = "";
  private readonly clients: Client[] = [];
  private stopServer?: () => Promise<unknown>;

  constructor(
    private readonly root: string,
    private readonly settings: Environment,
  ) {}

  run(args: string[], settings: Environment = {}): string {
    const env = environmentWith({ ...this.settings, ...settings });
    return execFileSync(process.execPath, [join(this.root, "dist/cli/main.js"), ...args], { env, encoding: "utf8" });
  }

  async serve(): Promise<void> {
    const args = [join(this.root, "dist/cli/main.js"), "serve", "--port", "0", "--no-examples", "--no-links"];
    const env = environmentWith({ ...this.settings, BIRNAM_LOG_LEVEL: "silent" });
    const child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] });
    const exited = once(child, "exit");
    this.stopServer = () => (child.kill(), exited);
    this.url = await new Promise((resolve, reject) => {
      void exited.then(() => reject(new Error("The server did not start.")));
      child.stdout.on("data", (text) => {
        const url = /running at (\S+)/.exec(String(text))?.[1];
        if (url) resolve(url);
      });
    });
  }

  async client(token: string, storage?: ClientStorage): Promise<Client> {
    const { BirnamClient } = await import(pathToFileURL(join(this.root, "dist/client/index.js")).href);
    const client = new BirnamClient({ url: this.url, token, storage });
    this.clients.push(client);
    return client;
  }

  /** Closes its clients too. New ones are offline. */
  async stop(): Promise<void> {
    await Promise.all(this.clients.splice(0).map((client) => client.close()));
    await this.stopServer?.();
  }
}

/** Calls one mutation on a case. Arguments are written in GraphQL. */
export async function mutate(client: Client, caseId: string, name: string, args: string, fields = "__typename") {
  const text = `mutation ($caseId: ID!) { answer: ${name}(caseId: $caseId, ${args}) { ${fields} } }`;
  return (await client.query(text, { caseId })).answer;
}

export async function readCase(client: Client, caseId: string, fields: string): Promise<Answer> {
  return (await client.query(`query ($caseId: ID!) { case(caseId: $caseId) { ${fields} } }`, { caseId })).case;
}

export async function editCase(client: Client, caseId: string, edit: string): Promise<void> {
  const { version } = await readCase(client, caseId, "version");
  await mutate(client, caseId, "editCase", `version: ${version}, edit: ${edit}`);
}

export async function importCase(client: Client, file: object): Promise<string> {
  const json = JSON.stringify({ format: "birnam-case", version: 1, ...file });
  return (await client.query("mutation ($json: String!) { importCase(json: $json) { id } }", { json })).importCase.id;
}

/** What a scenario leaves for the recording. */
export interface Scene {
  caseId: string;
  /** By role. Each opens the case. */
  tokens: Record<string, string>;
  revokedTokens: string[];
  /** Root fields whose answers rest only on what a case file holds. They may use `$caseId`. */
  results: string[];
  /** Fields of the case that a case file does not hold. */
  state: string;
  /** The role whose browser holds unsent answers, and how they give them. */
  offline: { role: string; answer(session: Awaited<ReturnType<Client["join"]>>): Promise<void>[] };
}
