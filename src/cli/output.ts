import Table from "cli-table3";

export const EXIT = { answer: 0, noAnswer: 1, badInput: 2, fault: 3 } as const;

/** Escape sequences in users' text must not move the cursor or recolour the terminal. */
const stripControlCharacters = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");

export function print(...paragraphs: string[]): void {
  process.stdout.write(`${stripControlCharacters(paragraphs.filter((paragraph) => paragraph !== "").join("\n\n"))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`${stripControlCharacters(message)}\n`);
}

export const warn = (message: string): void => printError(`Warning: ${message}`);

const LINES = ["top", "bottom", "left", "right", "mid"];
const JOINTS = ["top-mid", "top-left", "top-right", "bottom-mid", "bottom-left", "bottom-right"];
const BORDERLESS = Object.fromEntries([...LINES, ...JOINTS, "left-mid", "mid-mid", "right-mid"].map((c) => [c, ""]));

/** Columns of numbers are aligned to the right. */
export function table(head: string[], rows: string[][]): string {
  const numeric = (column: number): boolean => rows.every((row) => /^[-+]?[\d,.]*%?$/.test(row[column] ?? ""));
  const grid = new Table({
    head,
    colAligns: head.map((_, column) => (numeric(column) ? "right" : "left")),
    chars: { ...BORDERLESS, middle: "  " },
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
  });
  for (const row of rows) grid.push(row.map(stripControlCharacters));
  return grid.toString().replace(/ +$/gm, "");
}
