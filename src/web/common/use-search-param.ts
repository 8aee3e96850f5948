import { useSearchParams } from "react-router";

/** Takes the place of the id while an item is being added. No id starts with "@". */
export const NEW_ITEM = "@new";

/** State in a URL query parameter, such as the item being edited, so that the screen can be shared and reloaded. */
export function useSearchParam(name: string): [value: string | null, set: (value: string | null) => void] {
  const [search, setSearch] = useSearchParams();
  const set = (value: string | null): void => {
    const next = new URLSearchParams(location.search);
    if (value === null) next.delete(name);
    else next.set(name, value);
    setSearch(next, { replace: true });
  };
  return [search.get(name), set];
}
