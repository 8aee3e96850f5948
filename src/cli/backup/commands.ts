import type { Command } from "commander";
import { BirnamError } from "../../model/index.js";
import type { StoreOptions } from "../../store/index.js";
import { print } from "../output.js";

interface Flags {
  data?: string;
}

const DATA_FLAG = ["--data <dir>", "the data folder, when MONGODB_URI is not set (default: ./data)"] as const;

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("Copy all of a server's data to one file. The server may keep running.")
    .argument("<file>", "the backup to write, which must not exist yet")
    .option(...DATA_FLAG)
    .action(async (file: string, flags: Flags) => {
      const { backUp, describeStore } = await import("../../store/index.js");
      const source = storeOf(flags);
      await backUp(source, file);
      print(`Backed up ${describeStore(source)} to ${file}. It holds every case unencrypted, so keep it safe.`);
    });

  program
    .command("restore")
    .description("Fill a new data folder or MongoDB database from a backup. Start the server afterwards.")
    .argument("<file>", "a file written by birnam backup")
    .option(...DATA_FLAG)
    .action(async (file: string, flags: Flags) => {
      const { describeStore, restore } = await import("../../store/index.js");
      const target = storeOf(flags);
      await restore(file, target);
      print(`Restored ${file} into ${describeStore(target)}. Links work as they did when the backup was made.`);
    });
}

function storeOf({ data }: Flags): StoreOptions {
  const mongodbUri = process.env.MONGODB_URI;
  if (mongodbUri && data !== undefined) {
    throw new BirnamError("INVALID_INPUT", "Both --data and MONGODB_URI name a database. Leave out one of them.");
  }
  return { mongodbUri, dataFolder: data ?? "./data" };
}
