import { BirnamClient } from "../../src/client/index.js";
import { type Environment, type ServerProcess, startServerProcess } from "../../test/support/process.js";
import { PROBED } from "./usage.js";

interface Invitation {
  token: string;
}

/** A server process, by default on a new SQLite database and with its usual limits, and the clients that use it. */
export class Deployment {
  readonly admin: BirnamClient;
  private readonly clients: BirnamClient[] = [];

  private constructor(
    readonly server: ServerProcess,
    adminToken: string,
  ) {
    this.admin = new BirnamClient({ url: server.url, token: adminToken });
  }

  static async during<T>(work: (deployment: Deployment) => Promise<T>, settings: Environment = {}): Promise<T> {
    const server = await startServerProcess({ ...PROBED, ...settings });
    let deployment: Deployment | undefined;
    try {
      deployment = new Deployment(server, await server.adminToken());
      const result = await work(deployment);
      const faults = server.stderr.split("\n").filter((line) => line.includes('"level":"error"'));
      if (faults.length > 0) throw new Error(`The server logged errors:\n${faults.join("\n")}`);
      return result;
    } finally {
      await deployment?.closeClients();
      await deployment?.admin.close();
      await server.stop();
    }
  }

  async importCase(file: object): Promise<string> {
    const text = "mutation ($json: String!) { importCase(json: $json) { id } }";
    return (await this.admin.query<{ importCase: { id: string } }>(text, { json: JSON.stringify(file) })).importCase.id;
  }

  /** A client for an expert of the imported panel. `url` may be that of another server on the same database. */
  link(caseId: string, memberId: string, url?: string): Promise<BirnamClient> {
    return this.clientFrom(caseId, `createLink(caseId: $caseId, member: ${JSON.stringify(memberId)})`, url);
  }

  invite(caseId: string, role: "MODERATOR" | "VIEWER"): Promise<BirnamClient> {
    return this.clientFrom(caseId, `inviteMember(caseId: $caseId, name: "${role}", role: ${role})`);
  }

  /** Kills the server and starts it again, so that it knows only what it had stored. */
  async crash(): Promise<void> {
    await this.closeClients();
    await this.server.restart();
  }

  private async closeClients(): Promise<void> {
    await Promise.all(this.clients.splice(0).map((client) => client.close()));
  }

  private async clientFrom(caseId: string, call: string, url = this.server.url): Promise<BirnamClient> {
    const text = `mutation ($caseId: ID!) { invitation: ${call} { token } }`;
    const { invitation } = await this.admin.query<{ invitation: Invitation }>(text, { caseId });
    const client = new BirnamClient({ url, token: invitation.token });
    this.clients.push(client);
    return client;
  }
}

/** Takes each answer of a subscription. The function it returns ends it, and throws if it had failed. */
export function follow<Data>(
  client: BirnamClient,
  operation: string,
  variables: Record<string, unknown>,
  take: (data: Data) => void = () => {},
): () => Promise<void> {
  const answers = client.subscribe<Data>(operation, variables);
  const reading = (async () => {
    for await (const data of answers) take(data);
  })();
  reading.catch(() => {});
  return async () => {
    await answers.return?.();
    await reading;
  };
}
