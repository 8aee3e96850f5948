/** One person as a list has them, before anything is checked. */
export interface ListEntry {
  /** The line or row, from 1. */
  line: number;
  name: string;
  email?: string;
  group?: string;
  role?: string;
  /** Why the entry cannot be read with confidence. */
  problem?: string;
}
