/** A link that has been opened in this browser. */
export interface KnownLink {
  token: string;
  /** Left out for an administrator. */
  caseId?: string;
}

// Each tab keeps its own link, so that two people's views can be open side by side.
// The browser keeps them all, so that a new tab or a shared address finds one.
const THIS_TAB = "birnam:link";
const THIS_BROWSER = "birnam:links";
const MOST_REMEMBERED = 20;

function read<T>(storage: Storage, key: string): T | undefined {
  try {
    return (JSON.parse(storage.getItem(key) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

const remembered = (): KnownLink[] => read<KnownLink[]>(localStorage, THIS_BROWSER) ?? [];

export function rememberLink(link: KnownLink): void {
  const others = remembered().filter(({ token }) => token !== link.token);
  sessionStorage.setItem(THIS_TAB, JSON.stringify(link));
  localStorage.setItem(THIS_BROWSER, JSON.stringify([link, ...others].slice(0, MOST_REMEMBERED)));
}

export function forgetLink(token: string): void {
  localStorage.setItem(THIS_BROWSER, JSON.stringify(remembered().filter((link) => link.token !== token)));
}

/** This tab's link if it opens the case, or else the latest that does. The tab then keeps it. */
export function linkFor(caseId: string | undefined): KnownLink | undefined {
  const fits = (link?: KnownLink): boolean =>
    link !== undefined && (caseId === undefined || link.caseId === undefined || link.caseId === caseId);
  const link = [read<KnownLink>(sessionStorage, THIS_TAB), ...remembered()].find(fits);
  if (link !== undefined) sessionStorage.setItem(THIS_TAB, JSON.stringify(link));
  return link;
}
