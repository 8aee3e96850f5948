import { Box, Button, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { IconClock, IconHelpCircle } from "@tabler/icons-react";
import { type ReactElement, useMemo, useState } from "react";
import { capitalise } from "../../../utils/index.js";
import { type CaseJudgment, type Judgment, ranksOf } from "../../../model/index.js";
import { onSingleClick } from "../../common/single-click.js";
import {
  describeAnswer,
  describeJudgment,
  DifferenceMark,
  type ElementPair,
  keyOfPair,
  nameOf,
  pairIn,
  Tool,
} from "../../matrix/index.js";
import type { Topic } from "../interview/agenda.js";
import { explainContradiction, fittingAnswers, isOwn } from "../interview/checks.js";
import type { Interview } from "../interview/use-interview.js";
import { StepFrame } from "../layout/layout.js";
import { PairDialog } from "../topics/pair-dialog.js";
import { OwnRepairs } from "../topics/whole-matrix.js";
import { FOCUSED } from "./focus.js";

/** How many of the answers that would fit are offered for the one just given. */
const MOST_OFFERED = 3;

interface Involved {
  judgment: Judgment;
  /** Answers in its place that would end every contradiction in the topic, the nearest first. */
  fixes: CaseJudgment[];
}

function readInvolved(topic: Topic): Involved[] {
  return (topic.contradiction ?? []).map((judgment) => {
    const signedRank = ({ more, difference }: Judgment): number =>
      ((more === judgment.more ? 1 : -1) * ranksOf(difference).reduce((lo, hi) => lo + hi)) / 2;
    const distance = (answer: Judgment): number => Math.abs(signedRank(answer) - signedRank(judgment));
    const fixes = isOwn(topic, judgment) ? fittingAnswers(topic, pairIn(judgment)) : [];
    return { judgment, fixes: fixes.sort((one, other) => distance(one) - distance(other)) };
  });
}

/** The few answers that cannot all hold, with the one just given first, and one-tap ways to mend them. */
export function Contradiction({ interview, topic }: { interview: Interview; topic: Topic }): ReactElement {
  const [selected, select] = useState<ElementPair>();
  const [explained, setExplained] = useState(false);
  const involved = useMemo(() => readInvolved(topic), [topic]);
  const last = interview.lastAction?.takeBack && interview.lastAction.step;
  const lastKey = last?.kind === "question" && last.matrix === topic.matrix.id ? keyOfPair(last.pair) : undefined;
  const latest = involved.find(({ judgment }) => keyOfPair(pairIn(judgment)) === lastKey);
  const others = involved
    .filter((item) => item !== latest)
    .sort((one, other) => Number(isOwn(topic, other.judgment)) - Number(isOwn(topic, one.judgment)));
  const row = (item: Involved): ReactElement => (
    <Answer
      key={keyOfPair(pairIn(item.judgment))}
      {...{ topic, item }}
      isLatest={item === latest}
      onFix={(fix) => interview.repair(topic, [fix])}
      onSelect={select}
    />
  );
  return (
    <StepFrame>
      <Stack component="section" aria-label="Contradiction" gap="xs">
        <Title order={2} fz={{ base: "1.125rem", sm: "1.5rem" }} lh={1.25} {...FOCUSED}>
          These answers contradict each other
        </Title>
        {latest && (
          <Paper role="group" aria-label="The answer just given" p="sm" bg="green.0" bd="1px solid green.4">
            <Text size="xs" c="gray.7" mb={2}>
              You have just answered
            </Text>
            {row(latest)}
          </Paper>
        )}
        <Text size="sm" c="dimmed">
          {latest ? "Or change what you said earlier:" : "They cannot all hold. Please change one:"}
        </Text>
        <Stack component="ul" aria-label="Answers involved" gap={6} m={0} p={0}>
          {others.map((item) => (
            <Paper component="li" key={keyOfPair(pairIn(item.judgment))} display="block" withBorder px="sm" py={8}>
              {row(item)}
            </Paper>
          ))}
        </Stack>
        {involved.every(({ fixes }) => fixes.length === 0) && <OwnRepairs interview={interview} topic={topic} />}
        <Group gap={0} justify="space-between">
          <Tool icon={IconHelpCircle} label="Why?" pressed={explained} onClick={() => setExplained(!explained)} />
          <Tool icon={IconClock} label="Leave it for later" onClick={onSingleClick(() => interview.postpone(topic))} />
        </Group>
        {explained && (
          <Text size="sm" role="status" style={{ overflowWrap: "anywhere" }}>
            {explainContradiction(topic, topic.contradiction ?? [])}
          </Text>
        )}
      </Stack>
      <PairDialog {...{ interview, topic }} pair={selected} onClose={() => select(undefined)} />
    </StepFrame>
  );
}

interface AnswerProps {
  topic: Topic;
  item: Involved;
  isLatest: boolean;
  onFix(fix: CaseJudgment): void;
  onSelect(pair: ElementPair): void;
}

function Answer({ topic, item: { judgment, fixes }, isLatest, onFix, onSelect }: AnswerProps): ReactElement {
  const { matrix } = topic;
  const { more, less, difference } = judgment;
  const own = isOwn(topic, judgment);
  const isOrder = difference === "positive";
  const wordFix = (fix: Judgment): string =>
    `${fix.difference === "no" || (fix.more === more && difference !== "no") ? "Make it" : `Prefer ${nameOf(matrix, fix.more)}:`} ${describeAnswer(fix)}`;
  return (
    <Stack gap={6}>
      <Group gap="xs" wrap="nowrap" justify="space-between" align="flex-start">
        <Text size="sm" lh={1.3} style={{ overflowWrap: "anywhere" }}>
          <b>{nameOf(matrix, more)}</b> {difference === "no" ? "and" : "over"} <b>{nameOf(matrix, less)}</b>
        </Text>
        <Box ta="right" flex="none" maw="38%" c={isOrder ? "dimmed" : "green.8"}>
          {!isOrder && <DifferenceMark difference={difference} />}
          <Text size="xs" lh={1.2} fw={560}>
            {!own ? "Set by the case" : isOrder ? "Your order" : capitalise(describeAnswer(judgment))}
          </Text>
        </Box>
      </Group>
      {own && (
        <Group gap={6}>
          {fixes.slice(0, isLatest ? MOST_OFFERED : isOrder ? 0 : 1).map((fix, index) => (
            <Button
              key={index}
              variant={isLatest && index === 0 ? "filled" : "default"}
              size={isLatest ? "sm" : "xs"}
              px="sm"
              maw="100%"
              disabled={matrix.stale}
              onClick={onSingleClick(() => onFix(fix))}
            >
              {wordFix(fix)}
            </Button>
          ))}
          <Button
            variant="subtle"
            size="xs"
            px={6}
            aria-label={`Answer again: ${describeJudgment(matrix, judgment)}`}
            onClick={onSingleClick(() => onSelect(pairIn(judgment)))}
          >
            Answer again
          </Button>
        </Group>
      )}
    </Stack>
  );
}
