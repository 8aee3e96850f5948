import { InvalidArgumentError } from "commander";

/** A flag's value as a plain decimal number. `Number` alone would take "" as 0 and "0x10" as 16. */
export function numberFlag(text: string): number {
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError("Give a number such as 1250.5, without separators.");
  }
  return Number(text);
}

export function positiveFlag(text: string): number {
  if (numberFlag(text) <= 0) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

export function countFlag(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

/** For a flag that may be given several times. */
export const repeatedFlag = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const DATA_FLAG = [
  "--data <folder>",
  "the folder of the embedded database, unless MONGODB_URI is set (default: data)",
] as const;
