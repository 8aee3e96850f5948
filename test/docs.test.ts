import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import iconv from "iconv-lite";
import { describe, expect, it, onTestFinished } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { program } from "../src/cli/program.js";
import * as library from "../src/index.js";
import { ERROR_CODES, parseCase, parseMatrix } from "../src/model/index.js";
import { solvePortfolio } from "../src/portfolio/index.js";
import { MODEL } from "./files/mcb-sample.js";
import { scratchFolder } from "./support/cli.js";
import { describeWith, findProgram } from "./support/needs.js";
import { runBirnam, startServerProcess } from "./support/process.js";
import { example, smallCase, useServer } from "./support/server.js";

const ROOT = join(import.meta.dirname, "..");
const inDocs = readdirSync(join(ROOT, "docs"), { recursive: true }).map((path) => join("docs", String(path)));
const PAGES = ["README.md", "CONTRIBUTING.md", "CHANGELOG.md", ...inDocs.filter((path) => path.endsWith(".md"))];
const textOf = (page: string) => readFileSync(join(ROOT, page), "utf8");

function blocks(language: string): { page: string; code: string }[] {
  const fenced = new RegExp("^```" + language + "\\n(.*?)^```", "gms");
  return PAGES.flatMap((page) => [...textOf(page).matchAll(fenced)].map(([, code]) => ({ page, code })));
}

const host = useServer();

describe("the manual", () => {
  it.each(PAGES)("has no dead link in %s", (page) => {
    const prose = textOf(page).replace(/^```.*?^```|`[^`\n]*`/gms, "");
    const anchorsOf = (path: string) =>
      [...textOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const dead = [...prose.matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
      const path = file === "" ? page : join(dirname(page), file);
      return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });

  it("names every command, error code and export", () => {
    for (const name of Object.keys(library)) expect(textOf("docs/library.md")).toMatch(new RegExp(`\`${name}\\b`));
    for (const command of program.commands) expect(textOf("docs/command-line.md")).toContain(`\`${command.name()}\``);
    for (const code of ERROR_CODES) expect(textOf("docs/graphql.md")).toContain(`\`${code}\``);
  });

  it.each(blocks("json"))("shows a file that can be read in $page", async ({ code }) => {
    const json = JSON.parse(code);
    if ("elements" in json) expect(parseMatrix(json).judgments).not.toEqual([]);
    else expect((await solvePortfolio(parseCase(json))).status).toBe("optimal");
  });

  it.each(blocks("graphql"))("has GraphQL that runs in $page", async ({ code }) => {
    const { id } = await host().importCase(example("panel"));
    const file = { name: "list.csv", base64: btoa("Name;Cost\nNew line;1,5\n") };
    const variables = { caseId: id, version: 1, file };
    const { admin } = host();
    if (!code.startsWith("subscription")) return expect(await admin.query(code, variables)).toBeTypeOf("object");
    const answers = admin.subscribe(code, variables);
    expect((await answers.next()).value).toBeTypeOf("object");
    await answers.return?.();
  });

  it.each(blocks("js").filter(({ code }) => code.includes('from "birnam')))(
    "has a program that runs in $page",
    async ({ code }) => {
      const { token } = await (await host().importCase(example("panel"))).invite("EXPERT");
      const script = `const invitationLink = "${host().url}/join#${token}";\n${code}`;
      const child = spawn(process.execPath, ["--input-type=module", "--eval", script], { cwd: ROOT });
      onTestFinished(() => void child.kill());
      let errors = "";
      child.stderr.on("data", (text) => (errors += text));
      // A dashboard never ends, so its first output is enough.
      const printed = code.includes("for await") ? [once(child.stdout, "data").then(() => [0])] : [];
      expect([(await Promise.race([once(child, "close"), ...printed]))[0], errors]).toEqual([0, ""]);
    },
  );
});

describeWith("curl", findProgram("curl"), "the manual's curl command", () => {
  it.each(blocks("sh").filter(({ code }) => code.startsWith("curl")))("runs in $page", async ({ code }) => {
    const theCase = await host().importCase();
    const env = { PATH: process.env.PATH, CASE_ID: theCase.id, TOKEN: (await theCase.invite("VIEWER")).token };
    const { stdout } = await promisify(execFile)("sh", ["-c", code.replaceAll("http://127.0.0.1:4000", host().url)], {
      env,
    });
    if (code.includes("/cases/")) expect(stdout).toMatch(/Id,Name,Outcome,.*"rows":\[\{"Id":/s);
    else expect(JSON.parse(stdout).data.me.member.role).toBe("VIEWER");
  });
});

/** The files that the manual's commands speak of. */
async function layFiles(folder: string) {
  const write = (name: string, content: string | Buffer) => writeFileSync(join(folder, name), content);
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  const ends = { upper: "High", lower: "Low" };
  const concerns = [
    { id: "Flood risk", kind: "qualitative", levels: [{ id: "High" }, { id: "Low" }], ...ends },
    {
      id: "Cash",
      kind: "npv",
      levels: [
        { id: "High", at: 9 },
        { id: "Low", at: 0 },
      ],
      ...ends,
    },
  ];
  const projects = ["Dam", "Weir"].map((id) => ({
    id,
    cost: { money: 6 },
    performance: { "Flood risk": "High", Cash: [1] },
  }));
  write("case.json", JSON.stringify(smallCase({ discountRate: 0.05, concerns, projects })));
  write("list.csv", "Name,Risk class,2031\nDam,Low,5\n");
  write("equipment.csv", "Name,Cost (£k),Patients a year,Risk\nScanner,900,7400,low\nPumps,60,3100,high\n");
  const rows = [
    ["Name", "Amount requested", "Points"],
    ["Dam", 4_000_000, 7],
    ["Weir", 2_000_000, 5],
  ];
  await writeXlsxFile(rows).toFile(join(folder, "list.xlsx"));
  write("model.mcb", iconv.encode(MODEL, "win1252"));
  const matrix = { elements: ["a", "b"], judgments: [{ more: "a", less: "b", difference: "weak" }] };
  for (const name of ["matrix", "planning", "finance", "operations"]) write(`${name}.json`, JSON.stringify(matrix));
}

describe("the manual's commands", () => {
  it("print what the README shows", async () => {
    const [command] = /(?<=^birnam ).*/m.exec(textOf("README.md"))!;
    const { stdout } = await runBirnam(command.split(" "), {}, ROOT);
    const { code } = blocks("text").find(({ page }) => page === "README.md")!;
    expect(stdout.split("\n")).toEqual(expect.arrayContaining(code.split("\n")));
  });

  // Those that need MongoDB, Redis or Docker are not run here; the tests of operation cover the first two.
  const runnable = blocks("sh").filter(({ code }) => /^birnam /m.test(code) && !code.includes("MONGODB_URI"));

  it.each([...new Set(runnable.map(({ page }) => page))])("run in %s", { timeout: 180_000 }, async (page) => {
    const folder = scratchFolder();
    const serve = async (data: string) => (await startServerProcess({ BIRNAM_DATA: join(folder, data) }, [])).stop();
    if (textOf(page).match(/^birnam (backup|admin-link)/m)) await serve("data");
    for (const { code } of runnable.filter((block) => block.page === page)) {
      await layFiles(folder);
      for (const [, line] of code.matchAll(/^birnam (.*?)(?: +#.*)?$/gm)) {
        const words = [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
        if (words[0] === "serve") await serve(words.includes("--data") ? words[words.indexOf("--data") + 1] : "data");
        else expect({ line, ...(await runBirnam(words, {}, folder)) }).toMatchObject({ line, code: 0 });
      }
    }
  });
});
