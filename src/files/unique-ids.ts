import { truncate } from "../utils/index.js";

/** Returns a function that hands out each text once, numbering repeats: "Well", "Well (2)". */
export function uniqueIdGenerator(taken: Iterable<string> = []): (text: string) => string {
  const used = new Set(taken);
  const lastNumber = new Map<string, number>();
  return (text) => {
    const stem = truncate(text.replace(/^[@\s]+/, ""), 100) || "unnamed";
    let id = stem;
    let number = lastNumber.get(stem) ?? 1;
    while (used.has(id)) id = `${stem} (${++number})`;
    lastNumber.set(stem, number);
    used.add(id);
    return id;
  };
}
