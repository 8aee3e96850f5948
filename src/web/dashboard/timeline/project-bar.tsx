import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef, useState } from "react";
import { allowedStarts, durationOf, phasingOf } from "../../../model/index.js";
import { formatCompact } from "../../../utils/index.js";
import { useCaseLookup } from "../live/case-lookup.js";
import classes from "./timeline.module.css";

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  Home: -Infinity,
  End: Infinity,
};

interface ProjectBarProps {
  project: string;
  /** The position of its start. */
  start: number;
  /** A what-if sets that start. */
  pinned: boolean;
  /** The id of the text that says how to move a bar. */
  helpId: string;
  onMove(start: number): void;
}

/** A project's periods. Dragging it, or the arrow keys and then Enter, asks for another of its allowed starts. */
export function ProjectBar({ project, start, pinned, helpId, onMove }: ProjectBarProps): ReactElement {
  const { periods, resources, scheduleOf, nameOf } = useCaseLookup();
  const schedule = scheduleOf(project);
  const allowed = allowedStarts(schedule, periods);
  const [first = start, last = start] = [allowed[0], allowed.at(-1)];
  const duration = durationOf(schedule);
  const amounts = phasingOf(schedule, resources[0]?.id ?? "");
  const track = useRef<HTMLDivElement>(null);
  const grabbedAt = useRef<number>(undefined);
  const [held, setHeld] = useState<number>();
  const shown = held ?? start;

  const hold = (position: number): void => setHeld(Math.min(last, Math.max(first, position)));
  const cancel = (): void => {
    grabbedAt.current = undefined;
    setHeld(undefined);
  };
  const drop = (): void => {
    if (shown !== start) onMove(shown);
    cancel();
  };
  const grab = (event: PointerEvent): void => {
    if (event.button !== 0 || first === last) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grabbedAt.current = event.clientX;
    hold(start);
  };
  const drag = ({ clientX }: PointerEvent): void => {
    if (grabbedAt.current === undefined || track.current === null) return;
    hold(start + Math.round(((clientX - grabbedAt.current) * periods.length) / track.current.clientWidth));
  };
  const press = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (step !== undefined) hold(shown + step);
    else if (event.key === "Enter" || event.key === " ") drop();
    else if (event.key === "Escape") cancel();
    else return;
    event.preventDefault();
  };

  const [from, to] = [periods[shown]?.name, periods[shown + duration - 1]?.name];
  return (
    <div ref={track} className={classes.track}>
      <div className={classes.window} style={{ gridColumn: `${first + 1} / ${last + duration + 1}` }} />
      <div
        role="slider"
        tabIndex={0}
        aria-label={`Start of ${nameOf(project)}`}
        aria-describedby={helpId}
        aria-valuemin={first}
        aria-valuemax={last}
        aria-valuenow={shown}
        aria-valuetext={duration > 1 ? `${from} to ${to}` : from}
        aria-readonly={first === last}
        title={first === last ? `It can start only in ${from}` : undefined}
        className={classes.bar}
        style={{ gridColumn: `${shown + 1} / span ${duration}` }}
        data-movable={first < last || undefined}
        data-trying={pinned || shown !== start || undefined}
        data-held={held !== undefined || undefined}
        onPointerDown={grab}
        onPointerMove={drag}
        onPointerUp={drop}
        onPointerCancel={cancel}
        onKeyDown={press}
        onBlur={cancel}
      >
        {Array.from({ length: duration }, (_, offset) => (
          <span key={offset}>{amounts[offset] ? formatCompact(amounts[offset]) : "–"}</span>
        ))}
      </div>
    </div>
  );
}
