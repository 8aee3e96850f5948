import { useState } from "react";

/** Whether plain data differs from what it was when a form opened, so that nobody overwrites a change unawares. */
export function useChanged(data: unknown): boolean {
  const now = JSON.stringify(data);
  const [first] = useState(now);
  return now !== first;
}
