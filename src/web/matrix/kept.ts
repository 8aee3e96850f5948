// This tab's copy of what the server last said, so that a reload without the server still has it.
// It is only a copy: unsent judgments are kept by the client, for longer.

export function recall<T>(key: string): T | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(`birnam:kept:${key}`) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(key: string, value: unknown): void {
  try {
    sessionStorage.setItem(`birnam:kept:${key}`, JSON.stringify(value));
  } catch {
    // With the storage full, no copy is better than an old one.
    sessionStorage.removeItem(`birnam:kept:${key}`);
  }
}
