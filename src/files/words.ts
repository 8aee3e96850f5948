const NAMED_AT_MOST = 8;

/** For example "1 project" or "1,200 projects". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}

/** For example "a, b and c", cut short with "and 12 more". */
export function listed(items: readonly (string | number)[], most = NAMED_AT_MOST): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$|\s+$/, "")}…`;
}

export const quoted = (text: string): string => `“${shortened(text, 80)}”`;

/** Returns a function that hands out each text once, numbering repeats: "Well", "Well (2)". */
export function uniqueIds(taken: Iterable<string> = []): (text: string) => string {
  const used = new Set(taken);
  const lastNumber = new Map<string, number>();
  return (text) => {
    const stem = shortened(text.replace(/^[@\s]+/, ""), 100) || "unnamed";
    let [id, number] = [stem, lastNumber.get(stem) ?? 1];
    while (used.has(id)) id = `${stem} (${++number})`;
    lastNumber.set(stem, number);
    used.add(id);
    return id;
  };
}
