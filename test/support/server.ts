import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { BirnamClient, type ClientStorage, type SubscribeOptions } from "../../src/client/index.js";
import { createThreadRunner, type JobRunner } from "../../src/jobs/index.js";
import { type Config, type Overrides, readConfig, type RunningServer, startServer } from "../../src/server/index.js";
import { WORKER } from "./built.js";

/** A client whose answers are untyped. */
export type TestClient = Omit<BirnamClient, "query" | "subscribe"> & {
  query(operation: string, variables?: object, options?: { signal?: AbortSignal }): Promise<any>;
  subscribe(operation: string, variables?: object, options?: SubscribeOptions): AsyncIterableIterator<any>;
};

export type TestMember = TestClient & { id: string; token: string };

export const example = (name: string): any =>
  JSON.parse(readFileSync(new URL(`../../examples/${name}.json`, import.meta.url), "utf8"));

/** A small complete case: two concerns, so the matrices are `levels:reach` (a, b, c, d) and `weights`. */
export function smallCase(changes: object = {}): any {
  return {
    format: "birnam-case",
    version: 1,
    name: "Small case",
    resources: [{ id: "money", budget: 10 }],
    concerns: [
      {
        id: "reach",
        name: "Reach",
        kind: "quantitative",
        levels: [30, 20, 10, 0].map((at, index) => ({ id: "abcd"[index], name: "ABCD"[index], at })),
        upper: "a",
        lower: "d",
      },
      { id: "fit", name: "Fit", kind: "direct" },
    ],
    projects: [
      { id: "wide", cost: { money: 10 }, performance: { reach: 30, fit: 0 } },
      { id: "apt", cost: { money: 10 }, performance: { reach: 0, fit: 0.9 } },
    ],
    ...changes,
  };
}

/** An administrator's way to a running server, which closes the clients it makes. */
export class Host {
  private readonly clients: BirnamClient[] = [];
  readonly admin: TestClient;

  constructor(
    readonly url: string,
    readonly adminToken: string,
  ) {
    this.admin = this.client(adminToken);
  }

  client(token: string, storage?: ClientStorage): TestClient {
    const client = new BirnamClient({ url: this.url, token, storage });
    this.clients.push(client);
    return client;
  }

  async importCase(file: object | string = smallCase()): Promise<TestCase> {
    const json = typeof file === "string" ? file : JSON.stringify(file);
    const { importCase } = await this.admin.query("mutation ($json: String!) { importCase(json: $json) { id } }", {
      json,
    });
    return new TestCase(this, importCase.id);
  }

  async closeClients(): Promise<void> {
    await Promise.all(this.clients.splice(0).map((client) => client.close()));
  }
}

export class TestCase {
  constructor(
    readonly host: Host,
    readonly id: string,
  ) {}

  async invite(role: "MODERATOR" | "EXPERT" | "VIEWER", name: string = role, extra = ""): Promise<TestMember> {
    const call = `inviteMember(caseId: $caseId, name: ${JSON.stringify(name)}, role: ${role} ${extra})`;
    return this.member(await this.mutate(this.host.admin, `${call} { token member { id } }`));
  }

  /** A link for someone who is already a member, such as an expert of an imported panel. */
  async link(memberId: string): Promise<TestMember> {
    const call = `createLink(caseId: $caseId, member: ${JSON.stringify(memberId)})`;
    return this.member(await this.mutate(this.host.admin, `${call} { token member { id } }`));
  }

  /** Fields of the case. */
  async read(client: TestClient, fields: string): Promise<any> {
    return this.query(client, `case(caseId: $caseId) { ${fields} }`);
  }

  /** One root field, which may use `$caseId`. */
  async query(client: TestClient, field: string): Promise<any> {
    return (await client.query(`query ($caseId: ID!) { answer: ${field} }`, { caseId: this.id })).answer;
  }

  async mutate(client: TestClient, field: string): Promise<any> {
    return (await client.query(`mutation ($caseId: ID!) { answer: ${field} }`, { caseId: this.id })).answer;
  }

  /** One subscription field, as a function that waits for the next answer that passes a test. */
  watch(client: TestClient, field: string): (test?: (answer: any) => unknown) => Promise<any> {
    const answers = client.subscribe(`subscription ($caseId: ID!) { answer: ${field} }`, { caseId: this.id });
    return async (test = () => true) => {
      for (;;) {
        const { value, done } = await answers.next();
        if (done) throw new Error("The subscription ended.");
        if (test(value.answer)) return value.answer;
      }
    };
  }

  async edit(edit: object, client: TestClient = this.host.admin): Promise<any> {
    const { version } = await this.read(client, "version");
    const text = `mutation ($caseId: ID!, $version: Int!, $edit: CaseEditInput!) {
      editCase(caseId: $caseId, version: $version, edit: $edit) { version } }`;
    return (await client.query(text, { caseId: this.id, version, edit })).editCase;
  }

  /** Judgments are written `[more, less, DIFFERENCE, reason?]`. */
  async judge(client: TestClient, matrix: string, judgments: string[][], fields = "answered"): Promise<any> {
    const set = judgments.map(([more, less, difference, reason]) => ({ more, less, difference, reason }));
    const text = `mutation ($caseId: ID!, $matrix: ID!, $set: [JudgmentInput!]!) {
      judge(caseId: $caseId, matrix: $matrix, set: $set) { ${fields} } }`;
    return (await client.query(text, { caseId: this.id, matrix, set })).judge;
  }

  private member({ token, member }: any): TestMember {
    return Object.assign(this.host.client(token), { id: member.id, token });
  }
}

export type TestServer = Host & { server: RunningServer; dataFolder: string; stop(): Promise<void> };

/** Real threads, each started only when a test needs it. */
export const testRunner = (): JobRunner => createThreadRunner({ warm: [], workerModule: WORKER });

/** A real server in this process, on a free port, by default with a new SQLite database. */
export async function startTestServer(config: Partial<Config> = {}, overrides: Overrides = {}): Promise<TestServer> {
  const dataFolder = config.dataFolder ?? mkdtempSync(join(tmpdir(), "birnam-"));
  const defaults = readConfig({ port: "0", data: dataFolder }, { BIRNAM_LOG_LEVEL: "error" });
  const runner = overrides.runner || config.redisUrl ? undefined : testRunner();
  const server = await startServer({ ...defaults, ...config }, { runner, ...overrides });
  const host = new Host(server.url, (await server.cases.administratorLink()).token);
  const stop = async () => {
    await host.closeClients();
    await server.close();
    await runner?.close();
    if (config.dataFolder === undefined) rmSync(dataFolder, { recursive: true, force: true });
  };
  return Object.assign(host, { server, dataFolder, stop });
}

/** One server for the tests of a file. */
export function useServer(config: Partial<Config> = {}, overrides: Overrides = {}): () => TestServer {
  let running: TestServer;
  beforeAll(async () => void (running = await startTestServer(config, overrides)));
  afterAll(() => running?.stop());
  return () => running;
}

/** Matches a rejection: `await expect(promise).rejects.toMatchObject(failure("FORBIDDEN"))`. */
export const failure = (code: string): object => ({ code });
