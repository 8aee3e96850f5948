import type { Command } from "commander";
import type { StoreOptions } from "../../store/index.js";
import { DATA_FLAG } from "../flags.js";
import { print } from "../output.js";

interface Flags {
  data?: string;
}

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("copy all of a server's data to one file; works whether or not the server is running")
    .argument("<file>", "the backup to write, which must not exist yet")
    .option(...DATA_FLAG)
    .action(async (file: string, flags: Flags) => {
      const source = await storeOf(flags);
      const { backUp, describeStore } = await import("../../store/index.js");
      await backUp(source, file);
      print(`Backed up ${describeStore(source)} to ${file}. It holds every case unencrypted, so keep it safe.`);
    });

  program
    .command("restore")
    .description("fill a new data folder or MongoDB database from a backup, before a server uses it")
    .argument("<file>", "a file written by birnam backup")
    .option(...DATA_FLAG)
    .action(async (file: string, flags: Flags) => {
      const target = await storeOf(flags);
      const { describeStore, restore } = await import("../../store/index.js");
      await restore(file, target);
      print(`Restored ${file} into ${describeStore(target)}. Links work as they did when the backup was made.`);
    });
}

async function storeOf(flags: Flags): Promise<StoreOptions> {
  return (await import("../../server/config.js")).readConfig(flags);
}
