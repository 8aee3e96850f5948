import { Badge, Button, Group, Paper, Stack, Text, Textarea } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { LIMITS } from "../../model/index.js";
import { formatDateTime } from "../../utils/index.js";
import { type FragmentOf, graphql } from "../api/graphql.js";
import { useApiMutation, useApiSubscription } from "../api/hooks.js";
import { useOutline } from "../api/session.js";
import { Loaded } from "../common/states.js";
import { useBeforeUnloadWarning } from "../common/unsaved.js";
import { keyOfPair } from "./order.js";
import { describePair, type ElementPair, type WordedMatrix } from "./words.js";

export const THREAD = graphql(`
  fragment ThreadParts on Thread {
    id
    matrix
    pair {
      a
      b
    }
    resolved
    comments {
      id
      author
      isYours
      at
      text
    }
  }
`);

const THREADS = graphql(
  `
    subscription Threads($caseId: ID!, $id: ID!) {
      case(caseId: $caseId) {
        matrix(id: $id) {
          threads {
            ...ThreadParts
          }
        }
      }
    }
  `,
  [THREAD],
);

const START = graphql(`
  mutation StartThread($caseId: ID!, $matrix: ID!, $pair: PairInput, $text: String!) {
    startThread(caseId: $caseId, matrix: $matrix, pair: $pair, text: $text) {
      id
    }
  }
`);

const REPLY = graphql(`
  mutation ReplyToThread($caseId: ID!, $thread: ID!, $text: String!) {
    replyToThread(caseId: $caseId, thread: $thread, text: $text) {
      id
    }
  }
`);

const RESOLVE = graphql(`
  mutation ResolveThread($caseId: ID!, $thread: ID!, $resolved: Boolean!) {
    resolveThread(caseId: $caseId, thread: $thread, resolved: $resolved) {
      id
    }
  }
`);

type Thread = FragmentOf<typeof THREAD>;

/** The live discussions of one pair or, without a pair, all those of the matrix. */
export function Threads({ matrix, pair }: { matrix: WordedMatrix; pair?: ElementPair }): ReactElement {
  const { caseId, you } = useOutline();
  const answer = useApiSubscription(THREADS, { caseId, id: matrix.id });
  const start = useApiMutation(START);
  const belongs = (thread: Thread): boolean =>
    thread.matrix === matrix.id && (!pair || (thread.pair !== null && keyOfPair(thread.pair) === keyOfPair(pair)));
  return (
    <Stack gap="sm">
      <Loaded result={answer}>
        {(data) => {
          const threads = data.case.matrix.threads.filter(belongs);
          return threads.length === 0 ? (
            <Text size="sm" c="dimmed">
              No comments yet.
            </Text>
          ) : (
            threads.map((thread) => {
              const about = !pair && thread.pair ? describePair(matrix, thread.pair) : undefined;
              return <Discussion key={thread.id} thread={thread} about={about} />;
            })
          );
        }}
      </Loaded>
      {you.role !== "viewer" && (
        <Composer
          key={pair && keyOfPair(pair)}
          label={pair ? "Comment on this pair" : "Start a discussion"}
          action="Post comment"
          send={(text) =>
            start.mutateAsync({ caseId, matrix: matrix.id, pair: pair && { a: pair.a, b: pair.b }, text })
          }
        />
      )}
    </Stack>
  );
}

export function Discussion({ thread, about }: { thread: Thread; about?: string }): ReactElement {
  const { caseId, you } = useOutline();
  const reply = useApiMutation(REPLY);
  const resolve = useApiMutation(RESOLVE);
  const [replying, setReplying] = useState(false);
  const { id, resolved, comments } = thread;
  const send = (text: string): Promise<void> =>
    reply.mutateAsync({ caseId, thread: id, text }).then(() => setReplying(false));
  return (
    <Paper component="article" withBorder p="sm" style={{ overflowWrap: "anywhere" }}>
      <Stack gap="xs">
        {(about !== undefined || resolved) && (
          <Group justify="space-between" gap="xs">
            <Text size="sm" fw={600}>
              {about}
            </Text>
            {resolved && <Badge>Resolved</Badge>}
          </Group>
        )}
        {comments.map(({ id: comment, author, isYours, at, text }) => (
          <div key={comment}>
            <Text size="xs" c="dimmed">
              <b>{isYours ? `${author} (you)` : author}</b> · {formatDateTime(at)}
            </Text>
            <Text size="sm" style={{ whiteSpace: "pre-wrap" }}>
              {text}
            </Text>
          </div>
        ))}
        {replying && <Composer label="Your reply" action="Post reply" send={send} autoFocus />}
        {you.role !== "viewer" && (
          <Group gap={4} ml={-8}>
            <Button variant="subtle" size="compact-sm" onClick={() => setReplying(!replying)}>
              {replying ? "Cancel" : "Reply"}
            </Button>
            {you.role === "moderator" && (
              <Button
                variant="subtle"
                size="compact-sm"
                onClick={() => resolve.mutate({ caseId, thread: id, resolved: !resolved })}
              >
                {resolved ? "Reopen" : "Resolve"}
              </Button>
            )}
          </Group>
        )}
      </Stack>
    </Paper>
  );
}

interface ComposerProps {
  label: string;
  action: string;
  autoFocus?: boolean;
  send(text: string): Promise<unknown>;
}

export function Composer({ label, action, autoFocus, send }: ComposerProps): ReactElement {
  const [text, setText] = useState("");
  const [sending, setSending] = useState(false);
  useBeforeUnloadWarning(text.trim() !== "");
  const post = async (): Promise<void> => {
    setSending(true);
    try {
      await send(text);
      setText("");
    } catch {
      // The failure has been shown already, and the text stays for another try.
    }
    setSending(false);
  };
  return (
    <Stack gap="xs" align="flex-start">
      <Textarea
        label={label}
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
        maxLength={LIMITS.textLength}
        readOnly={sending}
        autoFocus={autoFocus}
        rows={2}
        resize="vertical"
        w="100%"
      />
      <Button variant="default" size="xs" disabled={text.trim() === ""} loading={sending} onClick={post}>
        {action}
      </Button>
    </Stack>
  );
}
