import { IconCheck } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, type Ref, useId } from "react";
import { capitalise } from "../../../utils/index.js";
import { CATEGORIES, type Category, type Difference, ranksOf } from "../../../model/index.js";
import { onSingleClick } from "../../common/single-click.js";
import { describeAnswer } from "../words.js";
import classes from "./answer-picker.module.css";

interface ChoicesProps {
  /** A button answers at once. A radio button or a checkbox only chooses. */
  control: "button" | "radio" | "checkbox";
  disabled?: boolean;
  isChosen(rank: number): boolean;
  /** Undefined unless the answers that fit are to be marked. */
  fits(difference: Category): boolean | undefined;
  remarkOn?(difference: Category): ReactNode;
  onPick(rank: number): void;
  ref: Ref<HTMLDivElement>;
}

/** MACBETH's seven categories. */
export function Choices({ control, disabled, isChosen, fits, remarkOn, onPick, ref }: ChoicesProps): ReactElement {
  const id = useId();
  const choice = (difference: Category, rank: number): ReactElement => {
    const [chosen, fitting, remark] = [isChosen(rank), fits(difference), remarkOn?.(difference)];
    const label = capitalise(describeAnswer({ difference }));
    const described = { "aria-label": label, "aria-describedby": `${id}-${rank}`, "aria-keyshortcuts": String(rank) };
    return (
      <div key={difference} className={classes.answer} data-chosen={chosen || undefined} data-fits={fitting}>
        {control === "button" ? (
          <button
            type="button"
            {...described}
            aria-current={chosen || undefined}
            aria-disabled={disabled}
            onClick={onSingleClick(() => onPick(rank))}
          />
        ) : (
          <input type={control} {...described} name={id} checked={chosen} onChange={() => onPick(rank)} />
        )}
        <kbd className={classes.key} aria-hidden>
          {rank}
        </kbd>
        <DifferenceMark difference={difference} />
        <span aria-hidden>{label}</span>
        <span id={`${id}-${rank}`} className={classes.remark}>
          {remark}
          {fitting && (
            <span>
              <IconCheck size={13} aria-hidden /> fits
            </span>
          )}
        </span>
      </div>
    );
  };
  return (
    <div ref={ref} role={control === "radio" ? "radiogroup" : "group"} aria-label="Answers" className={classes.answers}>
      {CATEGORIES.map(choice)}
    </div>
  );
}

/** Six bars of rising height, filled up to the category. The hesitant part of a range is paler. */
export function DifferenceMark({ difference }: { difference: Difference }): ReactElement {
  const [lo, hi] = ranksOf(difference);
  return (
    <svg className={classes.mark} viewBox="0 0 40 18" aria-hidden>
      {[1, 2, 3, 4, 5, 6].map((rank) => {
        const height = 3 * rank;
        const opacity = rank <= lo ? 1 : rank <= hi ? 0.5 : 0.16;
        return <rect key={rank} x={7 * (rank - 1)} y={18 - height} width={5} rx={1.5} {...{ height, opacity }} />;
      })}
    </svg>
  );
}
