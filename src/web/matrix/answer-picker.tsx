import { Alert, Button, Checkbox, Group, Kbd, Stack, Text, Textarea, Title } from "@mantine/core";
import { IconArrowsExchange, IconCheck, IconMessagePlus, IconX } from "@tabler/icons-react";
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  useState,
} from "react";
import { CATEGORIES, type CaseJudgment, type Category, type Judgment, LIMITS, sameAnswer } from "../../model/index.js";
import { onSingleClick } from "../common/single-click.js";
import classes from "./answer-picker.module.css";
import { type Draft, useDraft } from "./use-draft.js";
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
  /** The question is leaving the screen with an answer that was chosen and not saved. */
  onInterrupted?(judgment: CaseJudgment): void;
  /** More buttons, beside "Save answer". */
  actions?: ReactNode;
  /** A button that helps to choose, under the answers. */
  help?: ReactNode;
  autoFocus?: boolean;
  /** Something to read before answering. */
  children?: ReactNode;
}

/** One question and its seven answers. It starts from `current`, so give it a `key` that changes with the pair. */
export function AnswerPicker(props: AnswerPickerProps): ReactElement {
  const { matrix, pair, current, consistent, onAnswer, onInterrupted, actions, help, autoFocus, children } = props;
  const draft = useDraft(matrix, pair, current);
  const { more, less, hesitant, reason, judgment } = draft;
  const [beganAnswered] = useState(judgment !== undefined);
  const heading = useRef<HTMLHeadingElement>(null);
  const answers = useRef<HTMLDivElement>(null);
  const reasonField = useRef<HTMLTextAreaElement>(null);
  const id = useId();
  useEffect(() => (autoFocus ? heading.current?.focus() : undefined), [autoFocus]);

  const ready = judgment !== undefined && !matrix.stale;
  const save = (): void => (ready ? onAnswer(judgment) : undefined);
  const leave = useEffectEvent(() => (ready && draft.unsaved ? onInterrupted?.(judgment) : undefined));
  useEffect(() => () => leave(), []);
  const addReason = (): void => (reason === undefined ? draft.setReason("") : reasonField.current?.focus());

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    const typing = target instanceof HTMLTextAreaElement;
    const command = ctrlKey || metaKey;
    if (key === "Enter" && (typing ? command : !(target instanceof HTMLButtonElement))) {
      if (!event.repeat) save();
    } else if (typing || command || altKey) return;
    else if (/^[0-6]$/.test(key)) {
      draft.pick(Number(key));
      answers.current?.querySelectorAll("input")[Number(key)]?.focus();
    } else if (key.toLowerCase() === "h") draft.toggleHesitation();
    else if (key.toLowerCase() === "s") draft.swap();
    else if (key.toLowerCase() === "r") addReason();
    else return;
    event.preventDefault();
  };

  return (
    <Stack gap="md" role="group" aria-labelledby={id} className={classes.form} tabIndex={-1} onKeyDown={onKeyDown}>
      {draft.meaningChanged && (
        <Alert color="yellow" py="xs">
          What one of these means has just been changed. Please read the question again, and choose afresh.
        </Alert>
      )}
      <Title order={2} id={id} ref={heading} tabIndex={-1} className={classes.question} data-autofocus>
        {describeQuestion(matrix, { a: more, b: less })}
      </Title>
      <Sides matrix={matrix} draft={draft} />
      {children}
      <div ref={answers} role={hesitant ? "group" : "radiogroup"} aria-label="Difference" className={classes.answers}>
        {CATEGORIES.map((difference, rank) => (
          <Choice
            key={difference}
            difference={difference}
            name={id}
            several={hesitant}
            checked={draft.has(rank)}
            fits={consistent?.some((answer) => sameAnswer(answer, { more, less, difference }))}
            onPick={() => draft.pick(rank)}
          />
        ))}
      </div>
      <Group gap="xs">
        <Checkbox
          label="I hesitate between answers"
          checked={hesitant}
          onChange={draft.toggleHesitation}
          flex="1 0 15rem"
        />
        {reason === undefined && (
          <Button variant="subtle" size="compact-sm" leftSection={<IconMessagePlus size={16} />} onClick={addReason}>
            Add a reason
          </Button>
        )}
        {help}
      </Group>
      {reason !== undefined && (
        <Textarea
          ref={reasonField}
          label="Reason"
          value={reason}
          onChange={(event) => draft.setReason(event.currentTarget.value)}
          maxLength={LIMITS.reasonLength}
          autoFocus={current?.reason === undefined}
          rows={2}
          resize="vertical"
        />
      )}
      <Summary matrix={matrix} draft={draft} />
      <Group gap="xs" className={beganAnswered ? undefined : classes.actions}>
        <Button disabled={!ready} onClick={onSingleClick(save)}>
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

interface PartProps {
  matrix: WordedMatrix;
  draft: Draft;
}

function Sides({ matrix, draft }: PartProps): ReactElement {
  return (
    <div>
      <div className={classes.sides}>
        <Side label={WORDING[matrix.kind].more} element={elementOf(matrix, draft.more)} />
        <Side label={WORDING[matrix.kind].less} element={elementOf(matrix, draft.less)} />
      </div>
      <Group justify="center" mt={6}>
        <Button variant="subtle" size="compact-sm" leftSection={<IconArrowsExchange size={16} />} onClick={draft.swap}>
          It is the other way round
        </Button>
      </Group>
    </div>
  );
}

function Summary({ matrix, draft: { judgment, hesitant, unsaved } }: PartProps): ReactElement {
  return (
    <Text size="sm" aria-live="polite" c="dimmed">
      {judgment && (
        <Text span inherit c="black" fw={560}>
          {describeJudgment(matrix, judgment)}
        </Text>
      )}
      {unsaved && " · not saved yet"}
      {!judgment && (hesitant ? "Choose the weakest and the strongest." : "Choose one.")}
    </Text>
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
