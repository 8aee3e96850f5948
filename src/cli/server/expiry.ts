const DAY_MS = 86_400_000;
const MOST_DAYS = 36_500;

export const inDays = (days: number): Date => new Date(Date.now() + Math.min(days, MOST_DAYS) * DAY_MS);
