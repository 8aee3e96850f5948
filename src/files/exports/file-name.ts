/** A name as part of a file's name: its first words, with hyphens between them. */
export function inFileName(name: string, most: number, otherwise: string): string {
  const hyphenated = [...name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")].slice(0, most).join("");
  return hyphenated.replace(/^-|-$/g, "") || otherwise;
}
