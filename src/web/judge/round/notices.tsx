import { Alert, Anchor, Group, Text } from "@mantine/core";
import { type Icon, IconCloudOff, IconEye, IconEyeOff, IconLock } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import type { Session } from "../../../client/index.js";
import { formatDateTime } from "../../../utils/index.js";
import { useOnline, useSessionValue } from "../../api/session.js";
import { Empty, Loading } from "../../common/states.js";
import { describeUnsent } from "../../common/unsaved.js";
import { useAnswerSheet } from "../answer-sheet.js";

/** Who sees the expert's answers, or that no more can be given. */
export function RoundNotice(): ReactElement {
  const { round, judgments, ratings } = useAnswerSheet();
  const { number, blind, anonymous, closedAt } = round;
  if (closedAt !== undefined) {
    const isEmpty = judgments?.length === 0 && ratings?.length === 0;
    return (
      <Alert color="blue" icon={<IconLock size={20} />} title={`Round ${number} is closed`}>
        {isEmpty
          ? `It closed on ${formatDateTime(closedAt)}, with no answers from you.`
          : "Your answers in it can no longer be changed."}{" "}
        If the moderator opens another round, it appears here.
      </Alert>
    );
  }
  const manner = [blind && "blind", anonymous && "anonymous"].filter(Boolean).join(" and ") || "open";
  const audience = blind
    ? "Until it closes, you cannot see anyone else’s answers in it, and only moderators can see yours."
    : "Everyone in this case can see everyone’s answers.";
  const naming = anonymous ? "Your name is never shown with yours, even to moderators." : "Yours carry your name.";
  return (
    <Fact icon={blind || anonymous ? IconEyeOff : IconEye}>
      <b>{`Round ${number} is ${manner}.`}</b> {audience} {naming}
    </Fact>
  );
}

export function Fact({ icon: Mark, children }: { icon: Icon; children: ReactNode }): ReactElement {
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start" c="gray.7">
      <Mark size={18} stroke={1.6} aria-hidden style={{ flex: "none", marginTop: 1 }} />
      <Text size="sm">{children}</Text>
    </Group>
  );
}

interface PanelNoteProps {
  /** Leads to the detail, where there is no room to show it beside the question. */
  link?: string;
  onOpen(): void;
  children: string;
}

/** One line on what the panel said in the last round. */
export function PanelNote({ link, onOpen, children }: PanelNoteProps): ReactElement {
  return (
    <Group gap="xs" justify="space-between" px="sm" py={6} bg="blue.0" bdrs="md" role="note" style={{ rowGap: 0 }}>
      <Text size="sm">{children}</Text>
      {link && (
        <Anchor component="button" size="sm" c="blue.8" underline="always" hiddenFrom="md" onClick={onOpen}>
          {link}
        </Anchor>
      )}
    </Group>
  );
}

function describeUnsentAnswers(session: Session): string | undefined {
  const { unsent, status, trouble, durable } = session;
  if (unsent === 0 || (status !== "offline" && trouble === undefined)) return undefined;
  const advice = durable ? "Leave this page open, or open your link here again later." : "Leave this page open.";
  return `${describeUnsent(session)} ${advice}`;
}

/** For the places where an expert is likely to leave. */
export function UnsentNotice(): ReactElement | null {
  const holdUp = useSessionValue("status", describeUnsentAnswers);
  if (holdUp === undefined) return null;
  return (
    <Alert color="yellow" icon={<IconCloudOff size={20} />} title="Your latest answers do not count yet">
      {holdUp}
    </Alert>
  );
}

export function AwaitingServer(): ReactElement {
  if (useOnline()) return <Loading label="Fetching your answers…" />;
  return (
    <Empty icon={IconCloudOff} title="This tab needs the server to begin">
      The questions carry on as soon as it can be reached. Any answers that you gave offline are kept, and are sent
      then.
    </Empty>
  );
}
