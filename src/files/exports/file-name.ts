/** A name as part of a file's name: its first words, with hyphens between them. */
export function fileNameSlug(name: string, maxLength: number, fallback: string): string {
  const hyphenated = [...name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")].slice(0, maxLength).join("");
  return hyphenated.replace(/^-|-$/g, "") || fallback;
}
