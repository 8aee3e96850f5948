import { Anchor, Button } from "@mantine/core";
import { IconArrowsUpDown } from "@tabler/icons-react";
import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { ElementPair, WordedElement, WordedMatrix } from "../words.js";
import classes from "./answer-picker.module.css";
import { wordQuestion } from "./question-words.js";

interface QuestionTextProps {
  matrix: WordedMatrix;
  /** `a` is ahead. */
  pair: ElementPair;
  onSwap(): void;
}

/** The question as one sentence, with a card for each element where the sentence names it. */
export function QuestionText({ matrix, pair, onSwap }: QuestionTextProps): ReactElement {
  const { opening, first, link, second } = wordQuestion(matrix, pair);
  return (
    <div className={classes.question}>
      <h2 className={classes.sentence}>{opening}</h2>
      <ElementCard key={first.id} element={first} />
      <div className={classes.link}>
        <span className={classes.sentence}>{link}</span>
        <Button
          variant="subtle"
          size="compact-sm"
          h={32}
          px={6}
          flex="none"
          leftSection={<IconArrowsUpDown size={15} />}
          classNames={{ section: classes.toolIcon }}
          aria-keyshortcuts="S"
          onClick={onSwap}
        >
          Other way round
        </Button>
      </div>
      {second && <ElementCard key={second.id} element={second} />}
    </div>
  );
}

/** Long texts are cut short, so that they do not push the answers off the screen, and can be opened. */
function ElementCard({ element: { name, detail, description } }: { element: WordedElement }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [cutShort, setCutShort] = useState(false);
  const [opened, setOpened] = useState(false);
  useLayoutEffect(() => {
    const lines = [...(ref.current?.children ?? [])];
    // Glyphs may overhang their line by a pixel or two.
    const isCut = ({ scrollHeight, clientHeight }: Element): boolean =>
      clientHeight === 0 || scrollHeight > clientHeight + 4;
    const observer = new ResizeObserver(() => setCutShort(lines.some(isCut)));
    lines.forEach((line) => observer.observe(line));
    return () => observer.disconnect();
  }, [name, detail, description]);
  return (
    <div className={classes.card}>
      <div ref={ref} className={classes.cardText} data-opened={opened || undefined}>
        <div className={classes.name}>{name}</div>
        {detail && <div className={classes.detail}>{detail}</div>}
        {description && <div className={classes.description}>{description}</div>}
      </div>
      {(cutShort || opened) && (
        <Anchor component="button" className={classes.more} aria-expanded={opened} onClick={() => setOpened(!opened)}>
          {opened ? "Less" : "More"}
        </Anchor>
      )}
    </div>
  );
}
