import type { Command } from "commander";
import { DATA_FLAG, positiveFlag } from "../flags.js";
import type { AdminLinkFlags } from "./admin-link.js";
import type { ServeFlags } from "./serve.js";

export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("run the server: the web app, GraphQL and live judging")
    .option("--port <number>", "the port, or 0 for any free one (default: 4000)")
    .option("--host <address>", "the address to listen on (default: 127.0.0.1, this machine only)")
    .option(...DATA_FLAG)
    .option("--links", "print new links to get in (default: on the first run only)")
    .option("--no-links", "never print links, for when the output is kept as a log")
    .option("--no-examples", "do not add the example cases to a new database")
    .action(async (flags: ServeFlags) => (await import("./serve.js")).serve(flags));

  program
    .command("worker")
    .description("run long analyses for the servers that share REDIS_URL")
    .action(async () => (await import("./worker.js")).runWorker());

  program
    .command("admin-link")
    .description("print a new administrator's link; works whether or not the server is running")
    .option(...DATA_FLAG)
    .option("--port <number>", "the server's port, for the address in the link (default: 4000)")
    .option("--days <number>", "how long the link lasts", positiveFlag, 30)
    .option("--revoke-others", "end every earlier administrator's link")
    .option("--json", "print url, token and expiresAt as JSON")
    .action(async (flags: AdminLinkFlags) => (await import("./admin-link.js")).printAdminLink(flags));
}
