import { projectsTable } from "../src/files/exports/projects.js";
import { toCsv, toXlsx } from "../src/files/exports/spreadsheet.js";
import { importAsNewCase, importIntoCase } from "../src/files/index.js";
import { type BenchOptions, printTable, timed } from "./measure.js";

/** An invented list of ten columns, with a subtotal after every 100 projects. */
function list(projects: number): { name: string; head: string[]; rows: (string | number)[][] } {
  const head = ["Project No.", "Name", "Description", "Region", "Status", "Start", "People", "Cost", "Loan", "Score"];
  const rows = Array.from({ length: projects }, (_, at) => {
    const cost = 10_000 + ((at * 7919) % 1_000_003);
    const money = `$${cost.toLocaleString("en")}`;
    const row = [
      `P-${at}`,
      `Town ${at}`,
      "Replace mains, and a new well",
      "North",
      "New",
      "May 2031",
      at,
      money,
      cost,
      at % 97,
    ];
    return at % 100 === 99 ? [row, ["", "Subtotal", "", "", "", "", "", money, "", ""]] : [row];
  });
  return { name: "List", head, rows: rows.flat() };
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const size of quick ? [1_000] : [10_000, 50_000]) {
    for (const [format, write] of [
      ["CSV", toCsv],
      ["XLSX", (table: ReturnType<typeof projectsTable>) => toXlsx([table])],
    ] as const) {
      const bytes = await write(list(size));
      const fresh = await timed(() => importAsNewCase(bytes).imported);
      const theCase = fresh.result;
      if (theCase?.projects.length !== size) throw new Error(`The ${format} list did not give ${size} projects.`);
      const exported = await timed(() => write(projectsTable(theCase)));
      const update = await timed(() => importIntoCase(exported.result, theCase));
      rows.push([size, format, bytes.length / 2 ** 20, fresh.ms, exported.ms, update.ms]);
    }
  }
  printTable("Project lists", ["Projects", "Format", "MB", "Import (ms)", "Export (ms)", "Update preview (ms)"], rows);
}
