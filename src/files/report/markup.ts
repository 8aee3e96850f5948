/** HTML or SVG that is safe to put in a page. Anything else is escaped on its way in. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === null || content === undefined) return "";
  if (typeof content === "object") return content.map(render).join("");
  if (typeof content === "number") return String(Math.round(content * 100) / 100);
  return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[^\P{Cc}\n]/gu, " ");
}

/** A template in which every value is escaped. Numbers are coordinates, and are rounded. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part.replace(/\n\s*/g, "\n") + render(values[index])).join(""));
}

export const paragraph = (...content: Content[]): Markup => markup`<p>${content}</p>`;

export const note = (...content: Content[]): Markup => markup`<p class="note">${content}</p>`;

/** The one sentence that a section has to say. */
export const lead = (text: string): Markup => markup`<p class="lead">${text}</p>`;

export const headline = (text: string): Markup => markup`<h2 class="headline">${text}</h2>`;

export const isEmpty = (content: Content): boolean => render(content) === "";

/** A heading with its content, or nothing without content. */
export function subsection(title: string, content: Content): Content {
  return !isEmpty(content) && [markup`<h3>${title}</h3>`, content];
}

/** What the reader must not miss. */
export function box(title: string, content: Content): Content {
  return !isEmpty(content) && markup`<div class="box"><h3>${title}</h3>${content}</div>`;
}

export interface Tile {
  figure: string;
  label: string;
}

export function tiles(items: Tile[]): Markup {
  return markup`<div class="tiles">${items.map(({ figure, label }) => markup`<div><strong>${figure}</strong> <span>${label}</span></div>`)}</div>`;
}

/** A long list in columns of small type. */
export function roll(items: { name: Content; detail: string }[]): Markup {
  return markup`<ul class="roll">${items.map(({ name, detail }) => markup`<li><span>${name}</span> <span>${detail}</span></li>`)}</ul>`;
}

export function bullets(items: Content[]): Content {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export interface TableColumn<T> {
  heading: string;
  cell(item: T): Content;
  /** A class of the style sheet. */
  kind?: "number" | "name" | "word" | "bar" | "index" | "compared";
}

const ROWS_KEPT_TOGETHER = 8;

/** A titled table, or nothing without rows. */
export function table<T>(
  title: string,
  items: readonly T[],
  allColumns: (TableColumn<T> | false)[],
  footer?: Content,
): Content {
  if (items.length === 0) return false;
  const columns = allColumns.filter((column) => column !== false);
  const head = columns.map(({ heading, kind }) => markup`<th scope="col" class="${kind ?? "text"}">${heading}</th>`);
  const row = (item: T): Markup =>
    markup`<tr>${columns.map((column) => markup`<td class="${column.kind ?? "text"}">${column.cell(item)}</td>`)}</tr>\n`;
  return markup`<div class="${items.length <= ROWS_KEPT_TOGETHER ? "table whole" : "table"}">${title !== "" && markup`<h3>${title}</h3>`}
    <table><thead><tr>${head}</tr></thead><tbody>${items.map(row)}</tbody>${footer && markup`<tbody class="totals">${footer}</tbody>`}</table></div>`;
}

/** A number with a bar beside it. `fraction` runs from −1 to 1. */
export function bar(fraction: number, label: string): Markup {
  const width = Number.isFinite(fraction) ? Math.min(100, Math.abs(fraction) * 100) : 0;
  return markup`<span class="meter"><span>${label}</span><i><b class="${fraction < 0 ? "against" : "for"}" style="width:${width}%"></b></i></span>`;
}

export function svg(width: number, height: number, label: string, content: Content): Markup {
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${label}">${content}</svg>`;
}

export function legend(keys: [shape: Content, label: string][]): Markup {
  return markup`<span class="legend">${keys.map(([shape, label]) => markup`<span><svg viewBox="0 0 26 14" aria-hidden="true">${shape}</svg>${label}</span> `)}</span>`;
}

export function figure(content: Content, caption: Content): Markup {
  return markup`<figure>${content}<figcaption>${caption}</figcaption></figure>`;
}
