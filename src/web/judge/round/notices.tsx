import { Alert, Group, Text } from "@mantine/core";
import { IconCloudOff, IconEye, IconEyeOff, IconLock } from "@tabler/icons-react";
import type { ReactElement } from "react";
import type { Session } from "../../../client/index.js";
import { useOnline, useSessionValue } from "../../api/session.js";
import { Empty, Loading } from "../../common/states.js";
import { describeUnsent } from "../../common/unsaved.js";
import { useRound } from "./use-round.js";

/** Who sees the expert's answers, or that no more can be given. */
export function RoundNotice(): ReactElement {
  const { number, blind, anonymous, closedAt } = useRound();
  if (closedAt !== undefined) {
    return (
      <Alert color="blue" icon={<IconLock size={20} />} title={`Round ${number} is closed`}>
        Your answers in it can no longer be changed. If the moderator opens another round, it appears here.
      </Alert>
    );
  }
  const manner = [blind && "blind", anonymous && "anonymous"].filter(Boolean).join(" and ") || "open";
  const audience = blind
    ? "Until it closes, you cannot see anyone else’s answers in it, and only moderators can see yours."
    : "Everyone in this case can see everyone’s answers.";
  const naming = anonymous ? "Your name is never shown with yours, even to moderators." : "Yours carry your name.";
  const Mark = blind || anonymous ? IconEyeOff : IconEye;
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start" c="dimmed">
      <Mark size={18} stroke={1.6} aria-hidden style={{ flex: "none", marginTop: 1 }} />
      <Text size="sm">
        <b>{`Round ${number} is ${manner}.`}</b> {audience} {naming}
      </Text>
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
