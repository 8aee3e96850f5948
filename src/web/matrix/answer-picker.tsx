import { Button, Checkbox, Group, Kbd, Stack, Text, Textarea, Title } from "@mantine/core";
import { IconArrowsExchange, IconCheck, IconMessagePlus, IconX } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from "react";
import {
  CATEGORIES,
  type CaseJudgment,
  type Category,
  differenceOf,
  type Judgment,
  LIMITS,
  ranksOf,
  sameAnswer,
} from "../../model/index.js";
import classes from "./answer-picker.module.css";
import {
  capitalise,
  describeAnswer,
  describeJudgment,
  describeQuestion,
  elementOf,
  type ElementPair,
  type WordedElement,
  type WordedMatrix,
  WORDING,
} from "./words.js";

interface AnswerPickerProps {
  matrix: WordedMatrix;
  /** `a` is offered as the one ahead, unless `current` says otherwise. */
  pair: ElementPair;
  current?: Judgment;
  /** Marks each answer as fitting the others or not. It restricts nothing. */
  consistent?: Judgment[];
  onAnswer(judgment: CaseJudgment): void;
  /** More buttons, beside "Save answer". */
  actions?: ReactNode;
  autoFocus?: boolean;
  /** Something to read before answering. */
  children?: ReactNode;
}

type Span = [lo: number, hi: number];

/** A hesitant range grows to take in an answer, and shrinks when one of its ends is picked again. */
function widened(span: Span | undefined, rank: number): Span {
  if (span === undefined || span[0] === 0 || rank === 0) return [rank, rank];
  const [lo, hi] = span;
  if (rank < lo || rank > hi) return [Math.min(lo, rank), Math.max(hi, rank)];
  return lo < hi && rank === lo ? [lo + 1, hi] : lo < hi && rank === hi ? [lo, hi - 1] : [rank, rank];
}

/** One question and its seven answers. It starts from `current`, so give it a `key` that changes with the pair. */
export function AnswerPicker(props: AnswerPickerProps): ReactElement {
  const { matrix, pair, current, consistent, onAnswer, actions, autoFocus, children } = props;
  const given = current === undefined || current.difference === "positive" ? undefined : ranksOf(current.difference);
  const [swapped, setSwapped] = useState(current?.more === pair.b && current.difference !== "no");
  const [span, setSpan] = useState(given);
  const [hesitant, setHesitant] = useState(given !== undefined && given[0] < given[1]);
  const [reason, setReason] = useState(current?.reason);
  const heading = useRef<HTMLHeadingElement>(null);
  const answers = useRef<HTMLDivElement>(null);
  const id = useId();
  useEffect(() => (autoFocus ? heading.current?.focus() : undefined), [autoFocus]);

  const [more, less] = swapped ? [pair.b, pair.a] : [pair.a, pair.b];
  const draft = span && { matrix: matrix.id, more, less, difference: differenceOf(...span) };
  const pick = (rank: number): void => setSpan(hesitant ? widened(span, rank) : [rank, rank]);
  const save = (): void => draft && onAnswer({ ...draft, ...(reason?.trim() ? { reason: reason.trim() } : {}) });
  const toggleHesitation = (): void => {
    if (hesitant && span !== undefined && span[0] < span[1]) setSpan(undefined);
    setHesitant(!hesitant);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    const typing = target instanceof HTMLTextAreaElement;
    const command = ctrlKey || metaKey;
    if (key === "Enter" && (typing ? command : !(target instanceof HTMLButtonElement))) {
      if (!event.repeat) save();
    } else if (typing || command || altKey) return;
    else if (/^[0-6]$/.test(key)) {
      pick(Number(key));
      answers.current?.querySelectorAll("input")[Number(key)]?.focus();
    } else if (key.toLowerCase() === "h") toggleHesitation();
    else if (key.toLowerCase() === "s") setSwapped(!swapped);
    else if (key.toLowerCase() === "r" && reason === undefined) setReason("");
    else if (key.toLowerCase() === "r") document.getElementById(`${id}-reason`)?.focus();
    else return;
    event.preventDefault();
  };

  return (
    <Stack gap="md" role="group" aria-labelledby={id} className={classes.form} tabIndex={-1} onKeyDown={onKeyDown}>
      <Title order={2} id={id} ref={heading} tabIndex={-1} className={classes.question} data-autofocus>
        {describeQuestion(matrix, { a: more, b: less })}
      </Title>
      <div>
        <div className={classes.sides}>
          <Side label={WORDING[matrix.kind].more} element={elementOf(matrix, more)} />
          <Side label={WORDING[matrix.kind].less} element={elementOf(matrix, less)} />
        </div>
        <Group justify="center" mt={6}>
          <Button
            variant="subtle"
            size="compact-sm"
            leftSection={<IconArrowsExchange size={16} />}
            onClick={() => setSwapped(!swapped)}
          >
            It is the other way round
          </Button>
        </Group>
      </div>
      {children}
      <div ref={answers} role={hesitant ? "group" : "radiogroup"} aria-label="Difference" className={classes.answers}>
        {CATEGORIES.map((difference, rank) => (
          <Choice
            key={difference}
            difference={difference}
            name={id}
            several={hesitant}
            checked={span !== undefined && span[0] <= rank && rank <= span[1]}
            fits={consistent?.some((answer) => sameAnswer(answer, { more, less, difference }))}
            onPick={() => pick(rank)}
          />
        ))}
      </div>
      <Group justify="space-between" gap="xs">
        <Checkbox label="I hesitate between answers" checked={hesitant} onChange={toggleHesitation} />
        {reason === undefined && (
          <Button
            variant="subtle"
            size="compact-sm"
            leftSection={<IconMessagePlus size={16} />}
            onClick={() => setReason("")}
          >
            Add a reason
          </Button>
        )}
      </Group>
      {reason !== undefined && (
        <Textarea
          id={`${id}-reason`}
          label="Reason"
          value={reason}
          onChange={(event) => setReason(event.currentTarget.value)}
          maxLength={LIMITS.reasonLength}
          autoFocus={current?.reason === undefined}
          rows={2}
          resize="vertical"
        />
      )}
      <Text size="sm" aria-live="polite" c={draft ? undefined : "dimmed"} fw={draft ? 560 : undefined}>
        {draft ? describeJudgment(matrix, draft) : hesitant ? "Choose the weakest and the strongest." : "Choose one."}
      </Text>
      <Group gap="xs" className={classes.actions}>
        <Button disabled={draft === undefined} onClick={save}>
          Save answer
        </Button>
        {actions}
      </Group>
      <Text size="xs" c="dimmed" className={classes.keys}>
        <Kbd size="xs">0</Kbd> to <Kbd size="xs">6</Kbd> choose · <Kbd size="xs">Enter</Kbd> save ·{" "}
        <Kbd size="xs">H</Kbd> hesitate · <Kbd size="xs">S</Kbd> swap · <Kbd size="xs">R</Kbd> reason
      </Text>
    </Stack>
  );
}

function Side({ label, element }: { label: string; element: WordedElement }): ReactElement {
  return (
    <div className={classes.side}>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text fw={600}>{element.name}</Text>
      {element.detail && <Text size="sm">{element.detail}</Text>}
      {element.description && (
        <Text size="xs" c="dimmed" mt={2}>
          {element.description}
        </Text>
      )}
    </div>
  );
}

interface ChoiceProps {
  difference: Category;
  name: string;
  several: boolean;
  checked: boolean;
  fits?: boolean;
  onPick(): void;
}

function Choice({ difference, name, several, checked, fits, onPick }: ChoiceProps): ReactElement {
  const rank = CATEGORIES.indexOf(difference);
  const [left, right] = [20 - 2.75 * rank, 20 + 2.75 * rank];
  return (
    <label className={classes.answer} data-key={rank} data-conflicts={fits === false || undefined}>
      <input
        type={several ? "checkbox" : "radio"}
        name={several ? undefined : name}
        checked={checked}
        onChange={onPick}
      />
      <svg className={classes.gap} viewBox="0 0 40 12" aria-hidden>
        <rect x={left} y={5} width={right - left} height={2} opacity={0.4} />
        <circle cx={left} cy={6} r={3} />
        <circle cx={right} cy={6} r={3} />
      </svg>
      {capitalise(describeAnswer({ difference }))}{" "}
      {fits !== undefined && (
        <span className={classes.fit}>
          {fits ? <IconCheck size={12} aria-hidden /> : <IconX size={12} aria-hidden />}
          {fits ? "fits" : "conflicts"}
        </span>
      )}
    </label>
  );
}
