import type { TestContext } from "vitest";
import { type Environment, type ServerProcess, startServerProcess } from "../support/process.js";
import { Host } from "../support/server.js";
import { type Service, useMongo } from "../support/services.js";

/** Everything here is stopped when the test ends, the last started first. */
export async function serve(test: TestContext, settings: Environment = {}, token?: string) {
  const server = await startServerProcess(settings);
  test.onTestFinished(() => server.stop());
  const host = new Host(server.url, token ?? (await server.adminToken()));
  test.onTestFinished(() => host.closeClients());
  return { server, host };
}

export async function own(test: TestContext, starting: Promise<Service>): Promise<Service> {
  const service = await starting;
  test.onTestFinished(() => service.stop());
  return service;
}

export async function newMongoDatabase(test: TestContext): Promise<Environment> {
  const mongo = await useMongo();
  test.onTestFinished(() => mongo.stop());
  return { MONGODB_URI: mongo.newDatabase() };
}

export const statusOf = async ({ url }: ServerProcess, path: string) => (await fetch(url + path)).status;
