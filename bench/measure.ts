export interface BenchOptions {
  /** A folder of reference data, when one was given. Without it, cases are generated. */
  reference?: string;
  /** Fewer and shorter runs, to check that the benchmark works. */
  quick: boolean;
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? NaN;
}

export const mean = (values: number[]): number => values.reduce((total, value) => total + value, 0) / values.length;

export const median = (values: number[]): number => percentile(values, 0.5);

export async function timed<T>(work: () => T | Promise<T>): Promise<{ ms: number; result: T }> {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

/** Prints a Markdown table, ready for the docs. */
export function printTable(title: string, head: string[], rows: (string | number)[][]): void {
  const cell = (value: string | number): string =>
    typeof value === "number" ? value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 2 : 0 }) : value;
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}
