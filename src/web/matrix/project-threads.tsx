import { Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { graphql } from "../api/graphql.js";
import { useApiMutation, useApiSubscription } from "../api/hooks.js";
import { useOutline } from "../api/session.js";
import { Loaded } from "../common/states.js";
import { Composer, Discussion, THREAD } from "./threads.js";

const THREADS = graphql(
  `
    subscription ProjectThreads($caseId: ID!, $project: ID!) {
      case(caseId: $caseId) {
        ratings {
          projects(ids: [$project]) {
            threads {
              ...ThreadParts
            }
          }
        }
      }
    }
  `,
  [THREAD],
);

const START = graphql(`
  mutation StartProjectThread($caseId: ID!, $project: ID!, $text: String!) {
    startProjectThread(caseId: $caseId, project: $project, text: $text) {
      id
    }
  }
`);

/** The live discussions of a project's ratings. */
export function ProjectThreads({ project }: { project: string }): ReactElement {
  const { caseId } = useOutline();
  const result = useApiSubscription(THREADS, { caseId, project });
  const start = useApiMutation(START);
  return (
    <Stack gap="sm">
      <Loaded result={result}>
        {(data) => {
          const threads = data.case.ratings.projects.flatMap((each) => each.threads);
          if (threads.length > 0) return threads.map((thread) => <Discussion key={thread.id} thread={thread} />);
          return (
            <Text size="sm" c="dimmed">
              No comments yet.
            </Text>
          );
        }}
      </Loaded>
      <Composer
        label="Start a discussion"
        action="Post comment"
        send={(text) => start.mutateAsync({ caseId, project, text })}
      />
    </Stack>
  );
}
