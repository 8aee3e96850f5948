import assert from "node:assert/strict";
import mongoose from "mongoose";
import { type Service, startMongod } from "./services.js";
import { eventually } from "./waiting.js";

export interface Member extends Service {
  /** Runs an administrative command on this member. */
  command(command: object): Promise<any>;
  /** Switches one of MongoDB's own test faults. */
  failPoint(name: string, mode: "alwaysOn" | "off"): Promise<void>;
}

export interface ReplicaSet {
  /** Of the database `birnam`. */
  uri: string;
  /** The first starts as primary. */
  members: Member[];
  /** Resolves once the member takes writes. */
  elect(member: Member): Promise<void>;
  /** Resolves once `member` has all that `primary` has now: in its log (`opTime`), or in its majority reads. */
  catchUp(member: Member, primary: Member, where: "opTime" | "majorityOpTime"): Promise<void>;
  stop(): Promise<void>;
}

const hostOf = ({ url }: Member): string => new URL(url).host;

async function startMember(): Promise<Member> {
  const service = await startMongod(["--replSet", "test", "--oplogSize", "64", "--setParameter=enableTestCommands=1"]);
  const client = new mongoose.mongo.MongoClient(service.url, { directConnection: true });
  const command = (command: object) => client.db("admin").command(command);
  return {
    ...service,
    command,
    failPoint: async (name, mode) => void (await command({ configureFailPoint: name, mode })),
    stop: () => service.stop().then(() => client.close()),
  };
}

async function elect(member: Member): Promise<void> {
  await eventually(() => member.command({ replSetStepUp: 1 }));
  await eventually(async () => assert((await member.command({ hello: 1 })).isWritablePrimary));
}

async function catchUp(member: Member, primary: Member, where: "opTime" | "majorityOpTime"): Promise<void> {
  const wanted = (await primary.command({ hello: 1 })).lastWrite.opTime.ts;
  await eventually(async () => assert((await member.command({ hello: 1 })).lastWrite[where].ts.compare(wanted) >= 0));
}

async function initiate(members: Member[]): Promise<void> {
  const settings = { electionTimeoutMillis: 3_600_000, heartbeatIntervalMillis: 200, chainingAllowed: false };
  const listed = members.map((member, _id) => ({ _id, host: hostOf(member) }));
  await members[0].command({ replSetInitiate: { _id: "test", members: listed, settings } });
  await elect(members[0]);
  for (const member of members.slice(1)) {
    await eventually(async () => assert((await member.command({ hello: 1 })).secondary));
  }
}

/** Three real members on loopback. They hold no election unless a test calls one, so a slow machine changes nothing. */
export async function startReplicaSet(): Promise<ReplicaSet> {
  const members = await Promise.all([startMember(), startMember(), startMember()]);
  const stop = async () => void (await Promise.all(members.map((member) => member.stop())));
  await initiate(members).catch(async (error) => {
    await stop();
    throw error;
  });
  return { uri: `mongodb://${members.map(hostOf).join(",")}/birnam?replicaSet=test`, members, elect, catchUp, stop };
}
