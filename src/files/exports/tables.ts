import { BirnamError, type Case, hasOverride, isRated, type Scenario, type WhatIf } from "../../model/index.js";
import {
  analyseSensitivity,
  assessOverride,
  checkWhatIf,
  DEFAULT_TIME_LIMIT_MS,
  type Portfolio,
  solvePortfolio,
  swapOf,
} from "../../portfolio/index.js";
import type { Valuation } from "../../valuation/index.js";
import { TABLES, type TableName } from "./formats.js";
import { API_NOTATION, type Notation } from "./notation.js";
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
import { type ExportedPortfolio, solveForExport, type ExportedPortfolioOptions } from "./exported-portfolio.js";
import { valueCaseWithWhatIf } from "./what-if.js";
import { ratingsTable } from "./ratings.js";

export interface ExportOptions extends ExportedPortfolioOptions {
  /** Saved scenarios, which are solved besides the standard ones. */
  scenarios?: Scenario[];
}

interface LazyTables {
  make: Record<TableName, () => Table | Promise<Table>>;
  /** What a reader of the tables made so far should know. */
  warnings(): string[];
}

/** Each table does only the work that it needs, so the projects of an unfinished case can still be exported. */
function lazyTables(theCase: Case, options: ExportOptions, notation = API_NOTATION): LazyTables {
  const { timeLimitMs = DEFAULT_TIME_LIMIT_MS, whatIf } = options;
  // The portfolio, the scenarios and the comparison with an override share the time evenly.
  const stepOptions = { ...options, timeLimitMs: timeLimitMs / (hasOverride(whatIf) ? 3 : 2) };
  let valued: Valuation | undefined;
  let solved: ExportedPortfolio | undefined;
  const valuation = (): Valuation => (valued ??= valueCaseWithWhatIf(theCase, whatIf));
  const valuationIfAny = (): Valuation | undefined => {
    try {
      return valuation();
    } catch (error) {
      if (error instanceof BirnamError) return undefined;
      throw error;
    }
  };
  const exportedPortfolio = async (): Promise<ExportedPortfolio> =>
    (solved ??= await solveForExport(theCase, stepOptions));
  return {
    make: {
      projects: () => projectsTable(theCase),
      scores: () => scoresTable(valuation(), notation),
      weights: () => weightsTable(theCase, valuation()),
      matrices: () => matricesTable(theCase),
      ratings: () => ratingsTable(theCase, valuationIfAny()),
      scales: () => scalesTable(theCase, valuation()),
      portfolio: async () => portfolioTable(theCase, (await exportedPortfolio()).portfolio, notation),
      scenarios: async () => solveScenarios(theCase, (await exportedPortfolio()).portfolio, stepOptions),
      summary: async () => {
        const exported = await exportedPortfolio();
        const { portfolio } = exported;
        const override = portfolio.value === null ? null : await assessOverride(theCase, portfolio, stepOptions);
        return summaryTable(theCase, exported, options, override, notation);
      },
    },
    warnings: () =>
      solved ? [...solved.discrepancies, ...solved.warnings] : (valued?.warnings ?? []).map(({ message }) => message),
  };
}

/** The saved scenarios and the standard ones, each against the file's own portfolio. */
async function solveScenarios(
  theCase: Case,
  recommended: Portfolio,
  { scenarios = [], timeLimitMs, ...options }: ExportOptions & { timeLimitMs: number },
): Promise<Table> {
  const saved: NamedChoice[] = [];
  const unfit: string[][] = [];
  for (const { name, whatIf } of scenarios) {
    if (!isValidWhatIf(theCase, whatIf)) {
      unfit.push([name, "No longer fits the case"]);
      continue;
    }
    const choice = await solvePortfolio(theCase, {
      ...options,
      whatIf,
      resumeFrom: undefined,
      timeLimitMs: timeLimitMs / 2 / scenarios.length,
    });
    saved.push({
      ...choice,
      name,
      overridden: hasOverride(whatIf),
      ...swapOf(choice.value === null ? { selected: [] } : recommended, choice),
    });
  }
  const standard = { ...options, recommended, intervals: [], timeLimitMs: timeLimitMs / 2 };
  const table = scenariosTable(theCase, saved, await analyseSensitivity(theCase, standard), options.whatIf);
  return { ...table, rows: [...table.rows, ...unfit] };
}

function isValidWhatIf(theCase: Case, whatIf: WhatIf): boolean {
  try {
    checkWhatIf(theCase, whatIf);
    return true;
  } catch (error) {
    if (error instanceof BirnamError) return false;
    throw error;
  }
}

export async function buildTable(
  theCase: Case,
  name: TableName,
  options: ExportOptions,
  notation?: Notation,
): Promise<{ content: Table; warnings: string[] }> {
  const { make, warnings } = lazyTables(theCase, options, notation);
  const content = await make[name]();
  return { content, warnings: warnings() };
}

/** Every table. A case that cannot be valued yet gives its projects, its judgments and what stands in the way. */
export async function buildWorkbookTables(
  theCase: Case,
  options: ExportOptions,
): Promise<{ tables: Table[]; warnings: string[] }> {
  const { make, warnings } = lazyTables(theCase, options);
  const hasRatings = theCase.concerns.some(isRated);
  try {
    await make.weights();
  } catch (error) {
    if (!(error instanceof BirnamError)) throw error;
    const summary = {
      name: "Summary",
      head: ["Why there are no results"],
      rows: error.message.split("\n").map((line) => [line.replace(/^- /, "")]),
    };
    return {
      tables: [await make.projects(), await make.matrices(), summary, ...(hasRatings ? [await make.ratings()] : [])],
      warnings: [`The workbook has no results. ${error.message}`],
    };
  }
  const tables: Table[] = [];
  for (const name of TABLES) if (name !== "ratings" || hasRatings) tables.push(await make[name]());
  return { tables, warnings: warnings() };
}
