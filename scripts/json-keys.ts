import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runBirnam } from "../test/support/process.js";

const [PANEL, PLAN, RATED] = ["panel", "town-plan", "research-fund"].map((name) =>
  join(import.meta.dirname, `../examples/${name}.json`),
);

/** Under these, the keys are users' ids. */
const KEYED_BY_ID = /^(solve\.projectValues|scale\.scale|consensus\.scale)$|\.(starts|enterStarts)$/;

const matrixWith = (firstOverLast: string): object => ({
  elements: ["a", "b", "c"],
  judgments: [
    { more: "a", less: "b", difference: "strong" },
    { more: "b", less: "c", difference: "weak" },
    { more: "a", less: "c", difference: firstOverLast },
  ],
});

const ANALYSES = "solve values explain rules next-best variants network sensitivity frontier disagreements baselines";

const COMMANDS = [
  ...ANALYSES.split(" ").map((name) => [name, PANEL]),
  ["solve", PANEL, "--budget", "0", "--no-termination"],
  ["robustness", PANEL, "--samples", "20", "--uncertain", "weights"],
  ["decide", PANEL, "--name", "Plan", "--by", "Board", "--output", "decided.json"],
  ["review", "decided.json"],
  ["rank", PANEL],
  ["summary", PLAN],
  ["explain", PANEL, "--project", "skarn-pass", "--remedies"],
  ["solve", PLAN],
  ["values", RATED],
  ["scale", "consistent.json"],
  ["scale", "inconsistent.json"],
  ["consensus", "consistent.json", "inconsistent.json", "inconsistent.json"],
  ["admin-link", "--data", "."],
];

function pathsIn(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => pathsIn(item, `${path}[]`));
  if (typeof value !== "object" || value === null || KEYED_BY_ID.test(path)) return [];
  return Object.entries(value).flatMap(([key, inner]) => [`${path}.${key}`, ...pathsIn(inner, `${path}.${key}`)]);
}

/** The keys that commands print with `--json`, such as `solve.warnings[].code`, one a line. */
export async function jsonKeys(): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), "birnam-keys-"));
  try {
    writeFileSync(join(folder, "consistent.json"), JSON.stringify(matrixWith("extreme")));
    writeFileSync(join(folder, "inconsistent.json"), JSON.stringify(matrixWith("very-weak")));
    const keys = new Set<string>();
    for (const command of COMMANDS) {
      const { stdout, stderr } = await runBirnam([...command, "--json"], {}, folder);
      if (stdout === "") throw new Error(`birnam ${command.join(" ")} printed no JSON: ${stderr}`);
      for (const key of pathsIn(JSON.parse(stdout), command[0])) keys.add(key);
    }
    return [...keys].sort();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
