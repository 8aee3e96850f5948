import { BirnamError, type Case, type Scenario, type WhatIf } from "../../model/index.js";
import {
  type AnalysisOptions,
  checkWhatIf,
  DEFAULT_TIME_LIMIT_MS,
  analyseSensitivity,
  swapOf,
  solvePortfolio,
} from "../../portfolio/index.js";
import { TABLES, type TableName } from "./formats.js";
import { projectsTable } from "./projects.js";
import {
  matricesTable,
  type NamedChoice,
  portfolioTable,
  scalesTable,
  scenariosTable,
  scoresTable,
  summaryTable,
  weightsTable,
} from "./results.js";
import type { Table } from "./spreadsheet.js";
import { valueUnder } from "./what-if.js";

export interface ExportOptions extends AnalysisOptions {
  /** Saved scenarios, which are solved besides the standard ones. */
  scenarios?: Scenario[];
}

const once = <T>(make: () => T): (() => T) => {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
};

/** Each table does only the work that it needs, so the projects of an unfinished case can still be exported. */
function tableMakers(theCase: Case, options: ExportOptions): Record<TableName, () => Table | Promise<Table>> {
  const { scenarios = [], timeLimitMs = DEFAULT_TIME_LIMIT_MS, ...analysis } = options;
  const valuation = once(() => valueUnder(theCase, options.whatIf));
  const portfolio = once(() => solvePortfolio(theCase, { ...analysis, timeLimitMs: timeLimitMs / 2 }));
  const solveSaved = async (): Promise<NamedChoice[]> => {
    const { selected } = await portfolio();
    const saved: NamedChoice[] = [];
    for (const { name, whatIf } of scenarios.filter((scenario) => fits(theCase, scenario.whatIf))) {
      const choice = await solvePortfolio(theCase, {
        ...analysis,
        whatIf,
        timeLimitMs: timeLimitMs / 4 / scenarios.length,
      });
      saved.push({ ...choice, name, ...swapOf(choice.value === null ? [] : selected, choice.selected) });
    }
    return saved;
  };
  return {
    projects: () => projectsTable(theCase),
    scores: () => scoresTable(valuation()),
    weights: () => weightsTable(theCase, valuation()),
    matrices: () => matricesTable(theCase),
    scales: () => scalesTable(theCase, valuation()),
    portfolio: async () => portfolioTable(theCase, await portfolio()),
    scenarios: async () => {
      const table = scenariosTable(
        theCase,
        await solveSaved(),
        await analyseSensitivity(theCase, { ...analysis, intervals: [], timeLimitMs: timeLimitMs / 4 }),
      );
      const stale = scenarios
        .filter(({ whatIf }) => !fits(theCase, whatIf))
        .map(({ name }) => [name, "No longer fits the case"]);
      return { ...table, rows: [...table.rows, ...stale] };
    },
    summary: async () => summaryTable(theCase, await portfolio(), analysis.whatIf),
  };
}

function fits(theCase: Case, whatIf: WhatIf): boolean {
  try {
    checkWhatIf(theCase, whatIf);
    return true;
  } catch (error) {
    if (error instanceof BirnamError) return false;
    throw error;
  }
}

export async function tableOf(theCase: Case, name: TableName, options: ExportOptions = {}): Promise<Table> {
  return tableMakers(theCase, options)[name]();
}

/** Every table. A case that cannot be valued yet gives its projects, its judgments and what stands in the way. */
export async function workbookTables(
  theCase: Case,
  options: ExportOptions = {},
): Promise<{ tables: Table[]; warnings: string[] }> {
  const makers = tableMakers(theCase, options);
  try {
    await makers.weights();
  } catch (error) {
    if (!(error instanceof BirnamError)) throw error;
    const summary = {
      name: "Summary",
      head: ["Why there are no results"],
      rows: error.message.split("\n").map((line) => [line.replace(/^- /, "")]),
    };
    return {
      tables: [await makers.projects(), await makers.matrices(), summary],
      warnings: [`The workbook has no results. ${error.message}`],
    };
  }
  const tables: Table[] = [];
  for (const name of TABLES) tables.push(await makers[name]());
  return { tables, warnings: [] };
}
