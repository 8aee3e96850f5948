import { vi } from "vitest";

/** Waits for a condition that only changes with this event of a session or a sheet. */
export async function until(emitter: any, event: string, condition: () => unknown): Promise<void> {
  while (!condition()) await emitter.next(event);
}

/** Repeats a check until it passes, for changes that announce themselves by no event. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 45_000, interval: 25 });
}
