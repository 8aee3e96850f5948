import { Alert, Button, Kbd, Text, Textarea } from "@mantine/core";
import { type Icon, IconArrowsHorizontal, IconMessagePlus } from "@tabler/icons-react";
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
} from "react";
import { type CaseJudgment, type Judgment, LIMITS, sameAnswer } from "../../../model/index.js";
import { onSingleClick } from "../../common/single-click.js";
import { describeJudgment, type ElementPair, type WordedMatrix } from "../words.js";
import classes from "./answer-picker.module.css";
import { Choices } from "./choices.js";
import { QuestionText } from "./question-text.js";
import { describeQuestion } from "./question-words.js";
import { type Draft, type ReasonDraft, useDraft } from "./use-draft.js";

interface AnswerPickerProps {
  matrix: WordedMatrix;
  /** `a` is offered as the one ahead, unless `current` says otherwise. */
  pair: ElementPair;
  current?: Judgment;
  /** Choosing a category answers at once. Only a hesitant range waits for "Save answer". */
  oneTap?: boolean;
  /** Marks the answers that fit the others. It restricts nothing. */
  consistent?: Judgment[];
  /** A few words beside an answer, such as its votes. */
  remarkOn?(answer: Judgment): ReactNode;
  reasonDraft?: ReasonDraft;
  onAnswer(judgment: CaseJudgment): void;
  /** The question is leaving the screen with an answer that was chosen and not saved. */
  onInterrupted?(judgment: CaseJudgment): void;
  /** More `Tool`s, under the answers. */
  tools?: ReactNode;
  /** More buttons, beside "Save answer". */
  actions?: ReactNode;
  autoFocus?: boolean;
  /** Something to read before answering. */
  children?: ReactNode;
}

/** One question and its seven answers. It starts from `current`, so give it a `key` that changes with the pair. */
export function AnswerPicker(props: AnswerPickerProps): ReactElement {
  const { matrix, pair, current, consistent, remarkOn, onAnswer, onInterrupted, autoFocus } = props;
  const draft = useDraft(matrix, pair, current, props.reasonDraft);
  const { more, less, hesitant, reason, judgment } = draft;
  const answersAtOnce = props.oneTap === true && !hesitant;
  const form = useRef<HTMLDivElement>(null);
  const answers = useRef<HTMLDivElement>(null);
  const reasonField = useRef<HTMLTextAreaElement>(null);
  const reasonRequested = useRef(false);
  useEffect(() => (autoFocus ? form.current?.focus({ preventScroll: true }) : undefined), [autoFocus]);

  const ready = judgment !== undefined && !matrix.stale;
  const save = (): void => (ready ? onAnswer(judgment) : undefined);
  const leave = useEffectEvent(() => (ready && draft.unsaved ? onInterrupted?.(judgment) : undefined));
  useEffect(() => () => leave(), []);
  const pick = (rank: number): void => {
    if (!answersAtOnce) draft.pick(rank);
    else if (!matrix.stale) onAnswer(draft.judgmentFor(rank));
  };
  const addReason = (): void => {
    reasonRequested.current = true;
    if (reason === undefined) draft.setReason("");
    else reasonField.current?.focus();
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, target, ctrlKey, metaKey, altKey, repeat } = event;
    const typing = target instanceof HTMLTextAreaElement;
    const command = ctrlKey || metaKey;
    if (key === "Enter" && (typing ? command : !(target instanceof HTMLButtonElement))) {
      if (!ready) form.current?.focus();
      else if (!repeat) save();
    } else if (typing || command || altKey || repeat) return;
    else if (/^[0-6]$/.test(key)) {
      pick(Number(key));
      answers.current?.querySelectorAll("input")[Number(key)]?.focus();
    } else if (key.toLowerCase() === "h") {
      // The answer that has the focus is about to be replaced by another kind of control.
      form.current?.focus();
      draft.toggleHesitation();
    } else if (key.toLowerCase() === "s") draft.swap();
    else if (key.toLowerCase() === "r") addReason();
    else return;
    event.preventDefault();
  };

  const question = describeQuestion(matrix, { a: more, b: less });
  return (
    <div
      ref={form}
      role="group"
      aria-label={question}
      className={classes.form}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      data-autofocus
    >
      {draft.meaningChanged && (
        <Alert color="yellow" py={6} px="sm">
          What one of these means has just been changed. Please read the question again, and choose afresh.
        </Alert>
      )}
      <QuestionText matrix={matrix} pair={{ a: more, b: less }} onSwap={draft.swap} />
      {props.children}
      <Choices
        ref={answers}
        control={hesitant ? "checkbox" : answersAtOnce ? "button" : "radio"}
        disabled={matrix.stale}
        isChosen={draft.has}
        fits={(difference) => consistent?.some((answer) => sameAnswer(answer, { more, less, difference }))}
        remarkOn={remarkOn && ((difference) => remarkOn({ more, less, difference }))}
        onPick={pick}
      />
      <div className={classes.tools}>
        <Tool icon={IconArrowsHorizontal} label="Hesitate" pressed={hesitant} onClick={draft.toggleHesitation} />
        <Tool icon={IconMessagePlus} label="Reason" onClick={addReason} />
        {props.tools}
      </div>
      {reason !== undefined && (
        <Textarea
          ref={reasonField}
          aria-label="Your reason"
          placeholder="Your reason"
          description={answersAtOnce && "It is saved with the answer that you choose next."}
          inputWrapperOrder={["input", "description"]}
          value={reason}
          onChange={(event) => draft.setReason(event.currentTarget.value)}
          maxLength={LIMITS.reasonLength}
          autoFocus={reasonRequested.current}
          size="md"
          rows={2}
          resize="vertical"
        />
      )}
      {(!answersAtOnce || props.actions) && (
        <div className={classes.actions} data-saves={!answersAtOnce || undefined}>
          {!answersAtOnce && (
            <Button disabled={!ready} onClick={onSingleClick(save)}>
              Save answer
            </Button>
          )}
          {props.actions}
          {!answersAtOnce && <Summary matrix={matrix} draft={draft} />}
        </div>
      )}
      <Text size="xs" c="dimmed" className={classes.keys}>
        <Kbd size="xs">0</Kbd> to <Kbd size="xs">6</Kbd> {answersAtOnce ? "answer" : "choose"} ·{" "}
        {!answersAtOnce && (
          <>
            <Kbd size="xs">Enter</Kbd> save ·{" "}
          </>
        )}
        <Kbd size="xs">S</Kbd> other way round · <Kbd size="xs">H</Kbd> hesitate · <Kbd size="xs">R</Kbd> reason
      </Text>
    </div>
  );
}

interface ToolProps {
  icon: Icon;
  label: string;
  pressed?: boolean;
  /** It stays focusable, so that the keyboard does not lose its place. */
  disabled?: boolean;
  onClick(event: MouseEvent): void;
}

/** A small, quiet button beside a question. */
export function Tool({ icon: Mark, label, pressed, disabled, onClick }: ToolProps): ReactElement {
  return (
    <Button
      variant={pressed ? "light" : "subtle"}
      color={pressed ? undefined : "gray.7"}
      classNames={{ root: classes.tool, section: classes.toolIcon }}
      leftSection={<Mark size={16} />}
      aria-pressed={pressed}
      aria-disabled={disabled}
      data-disabled={disabled || undefined}
      onClick={onClick}
    >
      {label}
    </Button>
  );
}

function Summary({ matrix, draft }: { matrix: WordedMatrix; draft: Draft }): ReactElement {
  const { judgment, hesitant, unsaved } = draft;
  return (
    <Text size="sm" lh={1.3} aria-live="polite" c="dimmed" flex="1 1 10rem">
      {judgment && describeJudgment(matrix, judgment)}
      {unsaved && " · not saved yet"}
      {!judgment && (hesitant ? "Choose the weakest and the strongest that you could mean." : "Choose one.")}
    </Text>
  );
}
