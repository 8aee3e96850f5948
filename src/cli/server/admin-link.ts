import { existsSync } from "node:fs";
import { linkUrl, Tokens } from "../../cases/index.js";
import { BirnamError } from "../../model/index.js";
import { localUrl, readConfig } from "../../server/config.js";
import { openStore } from "../../store/index.js";
import { print, printJson } from "../output.js";

const DAY_MS = 86_400_000;
const MAX_DAYS = 36_500;

export const daysFromNow = (days: number): Date => new Date(Date.now() + Math.min(days, MAX_DAYS) * DAY_MS);

export interface AdminLinkFlags {
  data?: string;
  port?: string;
  days: number;
  revokeOthers?: boolean;
  json?: boolean;
}

export async function printAdminLink(flags: AdminLinkFlags): Promise<void> {
  const config = readConfig(flags);
  // A link into a new, empty database would look right and open nothing.
  if (config.mongodbUri === undefined && !existsSync(config.dataFolder)) {
    throw new BirnamError("INVALID_INPUT", `There is no folder ${config.dataFolder}. Name the server's with --data.`);
  }
  const store = await openStore(config);
  try {
    const tokens = new Tokens(store);
    if (flags.revokeOthers) await tokens.revokeAdministrators();
    const expiresAt = daysFromNow(flags.days).toISOString();
    const token = await tokens.issue({ kind: "administrator", expiresAt });
    const url = linkUrl(config.publicUrl ?? localUrl(config), token);
    if (flags.json) printJson({ url, token, expiresAt });
    else print(url, `This link makes whoever has it an administrator until ${expiresAt.slice(0, 10)}. Keep it secret.`);
  } finally {
    await store.close();
  }
}
