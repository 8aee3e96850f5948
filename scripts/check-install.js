// Installs the package as its users would, from a tarball and from a git URL, and tries what it promises.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./build-stamp.js";

const own = Object.entries(process.env).filter(
  ([name]) => !/^(BIRNAM_.*|MONGODB_URI|REDIS_URL|SMTP_URL|PORT|npm_.*)$/.test(name),
);
const env = Object.fromEntries(own);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", 2] });

const PROGRAM = `
import { type Portfolio, parseCase, solvePortfolio, verdictOf } from "birnam";
import { BirnamClient, type Session } from "birnam/client";

export async function tryOut(link: string, file: unknown): Promise<[number | null, boolean, number]> {
  const portfolio: Portfolio = await solvePortfolio(parseCase(file));
  const client = new BirnamClient({ url: link });
  const session: Session = await client.join();
  const sheet = session.mySheet();
  const told = sheet.next("verdict", ({ matrix }) => matrix === "weights");
  await sheet.judge({ matrix: "weights", more: "Ead", less: "Epa", difference: "weak" });
  await told;
  await client.close();
  return [portfolio.value, verdictOf({ elements: ["a"], judgments: [] }).consistent, session.outline.rounds.length];
}

// @ts-expect-error The types are real: this is no category.
export const wrong = () => verdictOf({ elements: [], judgments: [{ more: "a", less: "b", difference: "huge" }] });
`;

async function tryInstalling(source, folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", source);
  const birnam = join(folder, "node_modules/.bin/birnam");
  const example = "node_modules/birnam/examples/gas-pipelines.json";
  assert.equal(JSON.parse(run(folder, birnam, "solve", example, "--json")).value.toFixed(2), "10.23");

  writeFileSync(join(folder, "use.ts"), PROGRAM);
  const compiler = [
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--skipLibCheck",
  ];
  run(folder, process.execPath, ...compiler, "use.ts");

  const server = spawn(birnam, ["serve", "--port", "0"], { cwd: folder, env, stdio: ["ignore", "pipe", 2] });
  const exited = once(server, "exit");
  try {
    const printed = String((await Promise.race([once(server.stdout, "data"), exited]))[0]);
    const [, link] = /as expert +(\S+)/.exec(printed);
    const page = await (await fetch(link)).text();
    const script = await fetch(new URL(/src="(.*?)"/.exec(page)[1], link));
    assert.match(script.headers.get("content-type"), /javascript/);
    const tryOut = `import { tryOut } from "./use.js"; import { readFileSync } from "node:fs";
      console.log(JSON.stringify(await tryOut(process.argv[1], JSON.parse(readFileSync("${example}", "utf8")))));`;
    const [value, ...rest] = JSON.parse(run(folder, process.execPath, "--input-type=module", "--eval", tryOut, link));
    assert.deepEqual([value.toFixed(2), ...rest], ["10.23", true, 1]);
  } finally {
    server.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

const scratch = mkdtempSync(join(tmpdir(), "birnam-install-"));
try {
  const [{ filename }] = JSON.parse(run(ROOT, "npm", "pack", "--json", "--pack-destination", scratch));
  await tryInstalling(join(scratch, filename), join(scratch, "from-tarball"));
  console.log("The package works when installed from its tarball.");
  await tryInstalling(`git+${pathToFileURL(ROOT)}`, join(scratch, "from-git"));
  console.log("The package works when installed from git.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
