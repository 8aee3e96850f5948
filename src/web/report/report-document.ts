// The server makes the whole report once, and sections are taken out here, so that choosing them needs no new analysis.
// This relies on each section standing alone, with its number from a CSS counter.

const parse = (html: string): Document => new DOMParser().parseFromString(html, "text/html");

const serialise = (page: Document): string => `<!doctype html>\n${page.documentElement.outerHTML}\n`;

export const decodeReport = (base64: string): string =>
  new TextDecoder().decode(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));

/** The sections that can be left out, which are those in the table of contents. */
export function optionalSections(html: string): { id: string; title: string }[] {
  return [...parse(html).querySelectorAll("nav a")].map((link) => ({
    id: link.getAttribute("href")?.slice(1) ?? "",
    title: link.textContent,
  }));
}

export function withoutSections(html: string, leftOut: string[]): string {
  const page = parse(html);
  for (const link of page.querySelectorAll("nav a")) {
    const id = link.getAttribute("href")?.slice(1) ?? "";
    if (!leftOut.includes(id)) continue;
    page.getElementById(id)?.remove();
    link.remove();
  }
  return serialise(page);
}

/** In a `srcdoc` frame, a link to a section would load the app's own address. */
export function withoutContents(html: string): string {
  const page = parse(html);
  page.querySelector("nav")?.remove();
  return serialise(page);
}
