import { IconArrowBackUp, IconArrowLeft, IconChartBar, IconList, IconTable } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Tool } from "../../matrix/index.js";
import type { Interview } from "../interview/use-interview.js";
import type { View } from "../interview/use-view.js";
import classes from "./layout.module.css";

interface FooterProps {
  interview: Interview;
  view: View;
  show(view: View): void;
}

/** Undo, and the ways to the detail behind a question. */
export function Footer({ interview: { step, lastAction, undo }, view, show }: FooterProps): ReactElement {
  const matrix = view.kind === "questions" && "matrix" in step ? step.matrix : undefined;
  return (
    <nav aria-label="Interview" className={classes.column}>
      <Tool icon={IconArrowBackUp} label="Undo" disabled={lastAction === undefined} onClick={undo} />
      <span className={classes.lastAction} aria-live="polite">
        {lastAction?.words}
      </span>
      {matrix !== undefined && (
        <>
          <Tool icon={IconTable} label="All pairs" onClick={() => show({ kind: "topic", matrix, tab: "matrix" })} />
          <Tool icon={IconChartBar} label="Scale" onClick={() => show({ kind: "topic", matrix, tab: "scale" })} />
        </>
      )}
      {view.kind === "questions" && step.kind === "rating" && (
        <Tool icon={IconTable} label="All ratings" onClick={() => show({ kind: "ratings" })} />
      )}
      {view.kind !== "topics" && <Tool icon={IconList} label="Topics" onClick={() => show({ kind: "topics" })} />}
      {view.kind !== "questions" && (
        <Tool icon={IconArrowLeft} label="Back to the questions" onClick={() => show({ kind: "questions" })} />
      )}
    </nav>
  );
}
