import { type ReactElement, useEffect, useRef } from "react";
import { onSingleClick } from "../../common/single-click.js";
import { elementOf, type WordedMatrix } from "../../matrix/index.js";
import classes from "./tap-ranking.module.css";

interface TapRankingProps {
  matrix: WordedMatrix;
  /** The elements placed so far, most attractive first, with ties sharing a list. */
  ranks: string[][];
  unplaced: string[];
  onChange(ranks: string[][]): void;
}

/** A tap gives an element the next place, and another takes it back. The last one needs no tap. */
export function TapRanking({ matrix, ranks, unplaced, onChange }: TapRankingProps): ReactElement {
  const list = useRef<HTMLOListElement>(null);
  const placed = ranks.flat();
  const tapped = useRef(false);
  // Moving a row drops the focus, and the keyboard would have to start again from the top.
  useEffect(() => {
    if (tapped.current)
      list.current?.querySelector<HTMLElement>("button:not([data-placed])")?.focus({ preventScroll: true });
    tapped.current = false;
  }, [placed.length]);
  const tap = (id: string): void => {
    tapped.current = true;
    if (placed.includes(id))
      onChange(ranks.map((rank) => rank.filter((other) => other !== id)).filter((rank) => rank.length > 0));
    else onChange([...ranks, [id], ...(unplaced.length === 2 ? [unplaced.filter((other) => other !== id)] : [])]);
  };
  return (
    <ol ref={list} aria-label="Order" className={classes.list}>
      {[...placed, ...unplaced].map((id) => {
        const { name, detail, description } = elementOf(matrix, id);
        const place = ranks.findIndex((rank) => rank.includes(id));
        return (
          <li key={id}>
            <button
              type="button"
              className={classes.item}
              data-placed={place >= 0 || undefined}
              aria-pressed={place >= 0}
              onClick={onSingleClick(() => tap(id))}
            >
              <span className={classes.place}>
                {place >= 0 && `${(ranks[place]?.length ?? 0) > 1 ? "=" : ""}${place + 1}`}
              </span>
              <span className={classes.text}>
                <span className={classes.name}>{name}</span>
                <span className={classes.detail}>{detail ?? description}</span>
              </span>
            </button>
          </li>
        );
      })}
    </ol>
  );
}
