import { thisBrowser, thisTab } from "./storage.js";

/** A link that has been opened in this browser. */
export interface KnownLink {
  token: string;
  /** Left out for an administrator. */
  caseId?: string;
}

// Each tab keeps its own link, so that two people's views can be open side by side.
// The browser keeps them all, so that a new tab or a shared address finds one.
const LINK = "link";
const LINKS = "links";
const MOST_REMEMBERED = 20;

const remembered = (): KnownLink[] => thisBrowser.read<KnownLink[]>(LINKS) ?? [];
const allBut = (token: string): KnownLink[] => remembered().filter((link) => link.token !== token);

export function rememberLink(link: KnownLink): void {
  thisTab.write(LINK, link);
  thisBrowser.write(LINKS, [link, ...allBut(link.token)].slice(0, MOST_REMEMBERED));
}

export function forgetLink(token: string): void {
  thisBrowser.write(LINKS, allBut(token));
}

/** This tab's link if it opens the case, or else the latest that does. The tab then keeps it. */
export function linkFor(caseId: string | undefined): KnownLink | undefined {
  const fits = (link?: KnownLink): boolean =>
    link !== undefined && (caseId === undefined || link.caseId === undefined || link.caseId === caseId);
  const link = [thisTab.read<KnownLink>(LINK), ...remembered()].find(fits);
  if (link !== undefined) thisTab.write(LINK, link);
  return link;
}
