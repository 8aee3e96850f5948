import { useState } from "react";
import { persistentStorage } from "../../api/storage.js";
import { useAnswerSheet } from "../answer-sheet.js";

/** State that the browser keeps, except in a preview. The key must not change while the component is mounted. */
export function useStored<T>(
  key: string,
  initial: T,
  storage = persistentStorage,
): [value: T, update: (change: (before: T) => T) => void] {
  const { preview } = useAnswerSheet();
  const [value, setValue] = useState(() => (preview ? undefined : storage.read<T>(key)) ?? initial);
  const update = (change: (before: T) => T): void => {
    if (preview) return setValue(change);
    // Another tab may have written since.
    const next = change(storage.read<T>(key) ?? initial);
    storage.write(key, next);
    setValue(next);
  };
  return [value, update];
}
