import { readFileSync } from "node:fs";
import { type Case, parseCase } from "../src/model/index.js";
import * as portfolio from "../src/portfolio/index.js";
import { type BenchOptions, median, printTable, timed } from "./measure.js";

const read = (path: string | URL): Case => parseCase(JSON.parse(readFileSync(path, "utf8")));
const example = (name: string): Case => read(new URL(`../examples/${name}.json`, import.meta.url));

type Outcome = Partial<Pick<portfolio.Analysis, "proven" | "complete">> & { status?: string };
type Run = (theCase: Case, options: portfolio.AnalysisOptions) => Promise<Outcome>;

const ANALYSES: [string, Run][] = [
  ["Portfolio with breakdown", portfolio.solvePortfolio],
  ["Default sensitivity analysis", portfolio.analyseSensitivity],
  ["Every project explained", portfolio.explainProjects],
  ["Every rule priced", portfolio.priceRules],
  ["Five next best", portfolio.nextBestPortfolios],
  ["Three variants", portfolio.compareVariants],
  ["Frontier", portfolio.efficientFrontier],
  ["Robustness, 200 draws", portfolio.sampleRobustness],
  ["Disagreements", portfolio.rankDisagreements],
];

/** The panel example, its projects repeated with costs that drift, and each copy with its own interactions and rules. */
function enlarged(panel: Case, size: number): Case {
  const copies = Array.from({ length: Math.ceil(size / panel.projects.length) }, (_, copy) => {
    const own = (id: string): string => `${id}/${copy}`;
    const drift = (index: number): number => 0.7 + ((copy * 7919 + index * 104_729) % 601) / 1000;
    return {
      projects: panel.projects.map((project, index) => ({
        ...project,
        id: own(project.id),
        cost: Object.fromEntries(
          Object.entries(project.cost).map(([id, cost]) => [id, Math.round(cost * drift(index))]),
        ),
      })),
      interactions: panel.interactions.map((each) => ({
        ...each,
        id: own(each.id),
        projects: each.projects.map(own),
        effects: each.effects.map((effect) => ({ ...effect, project: own(effect.project) })),
      })),
      rules: panel.rules.flatMap((rule): Case["rules"] => {
        const id = own(rule.id);
        if (rule.kind === "requires") return [{ ...rule, id, project: own(rule.project), needs: rule.needs.map(own) }];
        if (rule.kind === "count") return rule.projects ? [{ ...rule, id, projects: rule.projects.map(own) }] : [];
        return copy === 0 ? [rule] : [];
      }),
    };
  });
  return {
    ...panel,
    resources: panel.resources.map((resource) => ({ ...resource, budget: (resource.budget ?? 0) * copies.length })),
    projects: copies.flatMap(({ projects }) => projects),
    interactions: copies.flatMap(({ interactions }) => interactions),
    rules: copies.flatMap(({ rules }) => rules),
  };
}

function shortfall({ status, proven = status === "optimal", complete = true }: Outcome): string {
  return [...(proven ? [] : ["not proven"]), ...(complete ? [] : ["partial"])].join(", ") || "exact";
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const small = [example("gas-pipelines"), example("panel")];
  const rows = [];
  for (const [name, analysis] of ANALYSES) {
    const row: (string | number)[] = [name];
    for (const theCase of small) {
      const outcome = await analysis(theCase, {});
      const times = [];
      for (let count = 0; count < (quick ? 1 : 5); count++) times.push((await timed(() => analysis(theCase, {}))).ms);
      row.push(median(times), shortfall(outcome));
    }
    rows.push(row);
  }
  printTable(
    "Analyses of the examples, warm",
    ["Analysis", "gas-pipelines, ms", "Result", "panel, ms", "Result"],
    rows,
  );

  const [size, timeLimitMs] = quick ? [1_000, 2_000] : [10_000, 10_000];
  const large = enlarged(example("panel"), size);
  const limited = [];
  for (const [name, analysis] of ANALYSES) {
    const { ms, result } = await timed(() => analysis(large, { timeLimitMs }));
    limited.push([name, ms / 1000, shortfall(result)]);
  }
  const title = `Analyses of ${large.projects.length.toLocaleString("en")} generated projects, with a limit of ${timeLimitMs / 1000} s`;
  printTable(title, ["Analysis", "Seconds", "Result"], limited);
}
