import type { ReactElement } from "react";
import { InterviewScreen } from "./interview-screen.js";
import { useMySheet } from "./round/use-my-sheet.js";

/** Where an expert's link leads. */
export function ExpertScreen(): ReactElement {
  return <InterviewScreen sheet={useMySheet()} />;
}
