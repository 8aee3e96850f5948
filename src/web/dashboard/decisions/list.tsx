import { Anchor, Button, Card, Group, Stack, Text } from "@mantine/core";
import { IconRubberStamp } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link, useSearchParams } from "react-router";
import { formatDateTime, describePoints, pluralise } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { Page } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import { useCaseLookup, LiveCaseProvider } from "../live/case-lookup.js";
import { StatusBadges } from "../parts/status-badges.js";
import { whatIfFromApi } from "../what-if/what-if.js";
import { type Decision, useDecisions } from "./operations.js";

export function DecisionsScreen(): ReactElement {
  return (
    <LiveCaseProvider title="Decisions">
      <Decisions />
    </LiveCaseProvider>
  );
}

function Decisions(): ReactElement {
  const { caseId, you } = useOutline();
  const [search] = useSearchParams();
  const record = you.role === "moderator" && (
    <Button
      component={Link}
      to={`/cases/${caseId}/portfolio?${new URLSearchParams([...search, ["view", "today"], ["record", "yes"]])}`}
    >
      Record a decision
    </Button>
  );
  return (
    <Page
      title="Decisions"
      lead="Portfolios that were decided on, each kept with the figures and judgments behind it."
      actions={record}
    >
      <Loaded result={useDecisions()}>
        {({ decisions }) =>
          decisions.length === 0 ? (
            <Card>
              <Empty icon={IconRubberStamp} title="Nothing has been decided yet">
                When a moderator records a portfolio, it appears here and can be compared with the case as it changes.
              </Empty>
            </Card>
          ) : (
            <Stack gap="sm">
              {decisions.toReversed().map((decision) => (
                <DecisionCard key={decision.id} decision={decision} />
              ))}
            </Stack>
          )
        }
      </Loaded>
    </Page>
  );
}

function DecisionCard({ decision }: { decision: Decision }): ReactElement {
  const { id, name, recordedAt, recordedBy, whatIf, list, result } = decision;
  const caseLookup = useCaseLookup();
  return (
    <Card component="article" padding="md" aria-label={name}>
      <Group gap="xs">
        <Anchor component={Link} to={encodeURIComponent(id)} fw={600} style={{ overflowWrap: "anywhere" }}>
          {name}
        </Anchor>
        <StatusBadges
          byList={list !== null}
          onlyWarnings
          portfolio={{ ...result, warnings: [] }}
          whatIf={whatIfFromApi(whatIf, caseLookup)}
        />
      </Group>
      <Text size="sm" c="dimmed">
        {pluralise(result.selected.length, "project")}, worth {describePoints(result.value)}. Recorded by {recordedBy}{" "}
        on {formatDateTime(recordedAt)}.
      </Text>
    </Card>
  );
}
