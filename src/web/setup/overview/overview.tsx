import { Anchor, Button, Flex, Spoiler, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { useApiQuery, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Page, Section } from "../../common/page.js";
import { Loaded } from "../../common/states.js";
import { useUnannounced } from "../../panel/people/use-unannounced.js";
import { CyclesCard } from "../cycles/cycles-card.js";
import type { Definition } from "../editing/definition.js";
import { Editor } from "../editing/editor.js";
import { WithDefinition } from "../editing/use-definition.js";
import { NameFields } from "../fields/plain-fields.js";
import { DecisionSummaryCard, PanelSummaryCard, PortfolioSummaryCard } from "./summary-cards.js";
import { CASE_STATE, type CaseState, type Decision, DECISIONS, MAX_MISSING_FETCHED, PORTFOLIO } from "./operations.js";
import { StepList } from "./step-list.js";
import { buildingSteps, decidingSteps, expertsOf, lacksOnlyRatings } from "./steps.js";

export function Overview(): ReactElement {
  const { caseId, name } = useOutline();
  const subscription = useApiSubscription(CASE_STATE, { caseId, missing: MAX_MISSING_FETCHED });
  const [editing, edit] = useSearchParam("edit");
  const description = subscription.data?.case.description;
  const lead = description && (
    <Spoiler
      maxHeight={50}
      showLabel="Read more"
      hideLabel="Show less"
      styles={{ control: { fontSize: "var(--mantine-font-size-sm)" } }}
    >
      <Text inherit style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
        {description}
      </Text>
    </Spoiler>
  );
  const rename = (
    <Button variant="default" onClick={() => edit("details")}>
      Edit name and description
    </Button>
  );
  return (
    <Page title={name} lead={lead} actions={rename}>
      <Loaded result={subscription}>{({ case: state }) => <Progress state={state} />}</Loaded>
      {editing !== null && (
        <WithDefinition>
          {(definition) => <DetailsEditor definition={definition} onClose={() => edit(null)} />}
        </WithDefinition>
      )}
    </Page>
  );
}

function Progress({ state }: { state: CaseState }): ReactElement {
  const { caseId } = useOutline();
  const complete = state.firstObstacle.length === 0;
  const portfolio = useApiSubscription(PORTFOLIO, { caseId }, { enabled: complete });
  const decisions = useApiQuery(DECISIONS, { caseId }, { refetchKey: state.revision }).data?.decisions ?? [];
  const building = buildingSteps(state);
  const deciding = decidingSteps(state, complete ? portfolio.data?.portfolio : undefined, decisions, useUnannounced());
  const next = [...building, ...deciding].find(({ done }) => !done);
  const hasPanel = expertsOf(state).length > 0;
  const decision = decisions.at(-1);
  return (
    <Flex gap="lg" direction={{ base: "column", md: "row" }} align={{ md: "flex-start" }}>
      <Stack gap="lg" flex={3} miw={0}>
        {decision && (
          <DecisionSummaryCard decision={decision} today={complete ? portfolio.data?.portfolio : undefined} />
        )}
        <Section
          title="Build the case"
          lead={
            complete
              ? "Nothing is missing: the case can be solved."
              : lacksOnlyRatings(state)
                ? "Your part is done. The case can be solved once the panel has rated the projects."
                : "The case can be solved once these three are done."
          }
        >
          <StepList steps={building} from={1} next={next} />
          <Text size="sm" c="dimmed">
            If projects exclude, need or help one another, add{" "}
            <Anchor component={Link} to="../rules" underline="always" inherit>
              rules and interactions
            </Anchor>
            .
          </Text>
        </Section>
        <Section title="Reach a decision">
          <StepList steps={deciding} from={building.length + 1} next={next} />
          <ReportHint decision={decision} />
        </Section>
      </Stack>
      {(complete || hasPanel) && (
        <Stack gap="lg" flex={2} miw={0}>
          {complete && !decision && <PortfolioSummaryCard subscription={portfolio} state={state} />}
          {hasPanel && <PanelSummaryCard round={state.round} />}
          <CyclesCard isOver={decisions.length > 0 || (complete && state.round.closedAt !== null)} />
        </Stack>
      )}
    </Flex>
  );
}

/** Once there is a decision, the board needs its report: today's case may give another portfolio. */
function ReportHint({ decision }: { decision?: Decision }): ReactElement {
  const to = decision ? `../report?decision=${encodeURIComponent(decision.id)}` : "../report";
  return (
    <Text size="sm" c="dimmed">
      For the board, print{" "}
      <Anchor component={Link} to={to} underline="always" inherit>
        {decision ? "the decision’s report" : "the report"}
      </Anchor>
      .
    </Text>
  );
}

function DetailsEditor({ definition, onClose }: { definition: Definition; onClose(): void }): ReactElement {
  const find = ({ name, description }: Definition): Pick<Definition, "name" | "description"> => ({ name, description });
  return (
    <Editor
      definition={definition}
      title="Name and description"
      opened={find(definition)}
      find={find}
      plan={(details) => details}
      onClose={onClose}
    >
      {({ draft, change }) => <NameFields item={draft} onChange={change} />}
    </Editor>
  );
}
