/** The words of a report, or of one section of it, with single plain spaces. */
export function reportText(html: string | Uint8Array, section?: string): string {
  const page = Buffer.from(html as Uint8Array).toString();
  const part = section ? new RegExp(`<section id="${section}">(.*?)</section>`, "s").exec(page)?.[1] : page;
  if (part === undefined) throw new Error(`The report has no section ${section}.`);
  return part
    .replace(/<style>.*<\/style>|<[^>]*>/gs, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");
}

export const sectionsOf = (html: string): string[] =>
  [...html.matchAll(/<section id="(\w+)">(?!<h3 class="part">)/g)].map(([, id]) => id!);
