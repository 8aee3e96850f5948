import { persistentStorage, tabStorage } from "./storage.js";

/** An invitation link that has been opened in this browser. */
export interface KnownLink {
  token: string;
  /** Left out for an administrator. */
  caseId?: string;
  /** Later cycles of that case, which it is known to open too. */
  cycles?: string[];
}

// Each tab keeps its own link, so that two people's views can be open side by side.
// Local storage keeps them all, so that a new tab or a shared URL finds one.
const TAB_LINK_KEY = "link";
const SAVED_LINKS_KEY = "links";
const MAX_SAVED_LINKS = 20;

const savedLinks = (): KnownLink[] => persistentStorage.read<KnownLink[]>(SAVED_LINKS_KEY) ?? [];
const savedLinksExcept = (token: string): KnownLink[] => savedLinks().filter((link) => link.token !== token);

export function rememberLink(link: KnownLink): void {
  tabStorage.write(TAB_LINK_KEY, link);
  persistentStorage.write(SAVED_LINKS_KEY, [link, ...savedLinksExcept(link.token)].slice(0, MAX_SAVED_LINKS));
}

export function rememberCycle({ token, caseId }: KnownLink, cycle: string): void {
  if (caseId === undefined || caseId === cycle) return;
  const known = [tabStorage.read<KnownLink>(TAB_LINK_KEY), ...savedLinks()].find(
    (link) => link?.token === token,
  )?.cycles;
  rememberLink({ token, caseId, cycles: [...new Set([...(known ?? []), cycle])] });
}

export function forgetLink(token: string): void {
  persistentStorage.write(SAVED_LINKS_KEY, savedLinksExcept(token));
}

/** This tab's link if it opens the case, or else the most recent one that does, which becomes the tab's link. */
export function resolveLink(caseId: string | undefined): KnownLink | undefined {
  const opensCase = (link?: KnownLink): boolean =>
    link !== undefined &&
    (caseId === undefined || link.caseId === undefined || [link.caseId, ...(link.cycles ?? [])].includes(caseId));
  const link = [tabStorage.read<KnownLink>(TAB_LINK_KEY), ...savedLinks()].find(opensCase);
  if (link !== undefined) tabStorage.write(TAB_LINK_KEY, link);
  return link;
}
