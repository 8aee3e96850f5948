import { Group, Text, Textarea } from "@mantine/core";
import { IconArrowsVertical, IconMessagePlus } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { LIMITS, type RatedConcern, type RatedLevel } from "../../../model/index.js";
import { pluralise } from "../../../utils/index.js";
import { onSingleClick } from "../../common/single-click.js";
import { Tool } from "../../matrix/index.js";
import type { Interview } from "../interview/use-interview.js";
import { CANNOT_JUDGE_KEY, keysOf, levelForKey } from "./level-keys.js";
import { describeProject, type RatedProject, type RatingCell } from "./rating-agenda.js";
import classes from "./ratings.module.css";
import { toRatedLevel } from "./use-rating-data.js";

interface RatingPickerProps {
  interview: Interview;
  project: RatedProject;
  cell: RatingCell;
  onRated?(): void;
  /** More `Tool`s. */
  tools?: ReactNode;
  /** Something to read before rating. */
  children?: ReactNode;
}

/** Whether a level is that of a rating, or lies within its range. A null level stands for "cannot judge". */
function covers({ levels }: RatedConcern, rated: RatedLevel | undefined, level: string | null): boolean {
  if (!Array.isArray(rated) || level === null) return rated === level;
  const [at = 0, ...ends] = [level, ...rated].map((id) => levels.findIndex((each) => each.id === id));
  return Math.min(...ends) <= at && at <= Math.max(...ends);
}

/** One criterion's levels. A tap rates at once, and a range takes one tap for each end. */
export function RatingPicker({ interview, project, cell, onRated, tools, children }: RatingPickerProps): ReactElement {
  const { target, concern, rating, panel } = cell;
  const [reason, setReason] = useState(interview.reasons.on(target) ?? rating?.reason);
  const [range, setRange] = useState<{ from?: string }>();
  const form = useRef<HTMLDivElement>(null);
  const reasonField = useRef<HTMLTextAreaElement>(null);
  const reasonRequested = useRef(false);
  useEffect(() => form.current?.focus({ preventScroll: true }), []);

  const pick = (level: string | null): void => {
    if (range && level !== null && range.from === undefined) return setRange({ from: level });
    const isRange = level !== null && range?.from !== undefined && range.from !== level;
    interview.rate(project, [cell], isRange ? [range.from ?? level, level] : level, reason?.trim());
    onRated?.();
  };
  const toggleRange = (): void => setRange(range ? undefined : {});
  const addReason = (): void => {
    reasonRequested.current = true;
    setReason(reason ?? "");
    reasonField.current?.focus();
  };
  const changeReason = (text: string): void => {
    setReason(text);
    interview.reasons.set(target, text.trim() === rating?.reason ? undefined : text);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey, repeat } = event;
    const level = levelForKey(concern, key);
    if (event.target instanceof HTMLTextAreaElement) {
      if (key !== "Enter" || !(ctrlKey || metaKey)) return;
      form.current?.focus();
    } else if (ctrlKey || metaKey || altKey || repeat) return;
    else if (level !== undefined) pick(level);
    else if (key.toLowerCase() === "h") toggleRange();
    else if (key.toLowerCase() === "r") addReason();
    else return;
    event.preventDefault();
  };

  const keys = keysOf(concern);
  const choices = [
    ...concern.levels.map(({ id: level, name, description }, index) => ({
      level,
      name,
      description,
      key: keys[index],
    })),
    { level: null, name: "Cannot judge", description: undefined, key: CANNOT_JUDGE_KEY },
  ];
  return (
    <div
      ref={form}
      role="group"
      aria-label={`Rate “${describeProject(project.project)}” on “${concern.name}”`}
      className={classes.form}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      data-autofocus
    >
      <h2 className={classes.question}>
        How does it rate on <b>{concern.name}</b>?
      </h2>
      {concern.description && <p className={classes.about}>{concern.description}</p>}
      {children}
      <div role="group" aria-label="Levels" className={classes.levels}>
        {choices.map(({ level, name, description, key }, index) => {
          const chosen = range ? range.from === level : covers(concern, rating?.level, level);
          const votes =
            panel?.ratings.filter(({ counts, levels }) => counts && covers(concern, toRatedLevel(levels), level))
              .length ?? 0;
          return (
            <button
              key={index}
              type="button"
              className={classes.level}
              data-chosen={chosen || undefined}
              data-quiet={level === null || undefined}
              aria-current={chosen || undefined}
              aria-keyshortcuts={key}
              onClick={onSingleClick(() => pick(level))}
            >
              <kbd className={classes.key} aria-hidden>
                {key}
              </kbd>
              <span className={classes.levelText}>
                {name}
                <span className={classes.levelAbout}>{description}</span>
              </span>
              <span className={classes.remark}>
                {[chosen && !range && "Yours", votes > 0 && pluralise(votes, "vote")].filter(Boolean).join(" · ")}
              </span>
            </button>
          );
        })}
      </div>
      <Group gap={0} justify="space-between">
        <Tool icon={IconArrowsVertical} label="Hesitate" pressed={range !== undefined} onClick={toggleRange} />
        <Tool icon={IconMessagePlus} label="Reason" onClick={addReason} />
        {tools}
      </Group>
      {range && (
        <Text size="sm" c="dimmed" role="status">
          {range.from === undefined
            ? "Choose the best level that you could mean."
            : "Now choose the other end. That saves the range."}
        </Text>
      )}
      {reason !== undefined && (
        <Textarea
          ref={reasonField}
          aria-label="Your reason"
          placeholder="Your reason"
          description="It is saved with the level that you choose next."
          inputWrapperOrder={["input", "description"]}
          value={reason}
          onChange={(event) => changeReason(event.currentTarget.value)}
          maxLength={LIMITS.reasonLength}
          autoFocus={reasonRequested.current}
          size="md"
          rows={2}
          resize="vertical"
        />
      )}
    </div>
  );
}
