import { Alert } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Bullets } from "./bullets.js";

/** Each screen shows these warnings in its own way. */
const SHOWN_SEPARATELY = ["PROVISIONAL_MATRIX", "NOT_PROVEN"];

export const hasOpenRatings = (warnings: { code: string }[]): boolean =>
  warnings.some(({ code }) => code === "PROVISIONAL_RATINGS");

/** A portfolio's warnings. */
export function PortfolioWarnings({
  warnings,
}: {
  warnings: { code: string; message: string }[];
}): ReactElement | null {
  const messages = warnings.filter(({ code }) => !SHOWN_SEPARATELY.includes(code)).map(({ message }) => message);
  if (messages.length === 0) return null;
  return (
    <Alert
      color="yellow"
      title="Check before relying on this"
      icon={<IconAlertTriangle size={20} />}
      role="note"
      py="sm"
    >
      <Bullets items={messages} />
    </Alert>
  );
}
