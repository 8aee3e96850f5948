import { Button, Card, Text } from "@mantine/core";
import { IconArrowLeft, IconDownload, IconRubberStampOff } from "@tabler/icons-react";
import { type ReactElement, useMemo } from "react";
import { Link, useParams } from "react-router";
import { type CaseDefinition, formatNumber, indexById, lookup } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { useAnswer } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Bullets } from "../../common/bullets.js";
import { formatMoment } from "../../common/format.js";
import { Page, Section } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import { saveFile } from "../../common/save-file.js";
import { Notice } from "../live/analysed.js";
import { useFacts, WithFacts } from "../live/facts.js";
import { Figures } from "../parts/figures.js";
import { LongTable } from "../parts/long-table.js";
import { OutcomeBadge } from "../parts/outcome.js";
import { formatValue } from "../../common/portfolio-words.js";
import { departuresOf, fromSaved } from "../what-if/what-if.js";
import { type Decision, useDecisions } from "./operations.js";
import { Review } from "./review.js";

const FILE = graphql(`
  query DecisionFile($caseId: ID!, $decision: ID!) {
    decisionFile(caseId: $caseId, decision: $decision)
  }
`);

export function DecisionScreen(): ReactElement {
  return (
    <WithFacts title="Decision">
      <Found />
    </WithFacts>
  );
}

function Found(): ReactElement {
  const { caseId } = useOutline();
  const { decision: id } = useParams();
  const answer = useDecisions();
  const decision = answer.data?.decisions.find((each) => each.id === id);
  const file = useAnswer(FILE, { caseId, decision: id ?? "" }, { enabled: decision !== undefined });
  const text = file.stale ? undefined : file.data?.decisionFile;
  const actions = (
    <>
      <Button
        component={Link}
        to={`/cases/${caseId}/decisions`}
        variant="default"
        leftSection={<IconArrowLeft size={16} />}
      >
        All decisions
      </Button>
      {text && (
        <Button
          variant="default"
          leftSection={<IconDownload size={16} />}
          onClick={() => saveFile("decision.json", "application/json", text)}
        >
          Download its inputs
        </Button>
      )}
    </>
  );
  const lead =
    decision && `Recorded by ${decision.recordedBy} on ${formatMoment(decision.recordedAt)}. It cannot be changed.`;
  return (
    <Page title={decision?.name ?? "Decision"} lead={lead} actions={actions}>
      <Loaded answer={answer}>
        {() =>
          decision === undefined ? (
            <Card>
              <Empty icon={IconRubberStampOff} title="The case has no such decision" />
            </Card>
          ) : (
            <Loaded answer={{ ...file, data: text }}>
              {(inputs) => <Recorded decision={decision} file={inputs} />}
            </Loaded>
          )
        }
      </Loaded>
    </Page>
  );
}

/** Names and costs are those of the day, since projects may have been renamed or removed since. */
function Recorded({
  decision: { id, note, whatIf, result },
  file,
}: {
  decision: Decision;
  file: string;
}): ReactElement {
  const today = useFacts();
  const then = useMemo(() => JSON.parse(file) as CaseDefinition, [file]);
  const projects = useMemo(() => indexById(then.projects), [then]);
  const nameOf = (project: string): string => projects.get(project)?.name ?? today.nameOf(project);
  const subject = { ...then, nameOf };
  const departures = departuresOf(fromSaved(whatIf, subject), subject);
  const [money] = then.resources;
  const rows = [
    ...result.selected.map((project) => ({
      project,
      outcome: projects.get(project)?.ongoing ? ("CONTINUED" as const) : ("SELECTED" as const),
    })),
    ...result.terminated.map((project) => ({ project, outcome: "TERMINATED" as const })),
  ];
  const costOf = ({ project }: (typeof rows)[number]): number =>
    lookup(projects.get(project)?.cost, money?.id ?? "") ?? 0;
  const proof =
    result.status === "OPTIMAL"
      ? "Proven best at the time"
      : `Not proven: the best was at most ${formatValue(result.bound)}`;
  return (
    <>
      {departures.length > 0 && (
        <Notice colour="blue" title="Decided under a what-if">
          <Bullets items={departures.map(({ words }) => words)} />
        </Notice>
      )}
      {result.warnings.length > 0 && (
        <Notice title="Warnings when it was recorded">
          <Bullets items={result.warnings} />
        </Notice>
      )}
      <Figures
        figures={[
          {
            label: "Projects funded",
            value: `${formatNumber(result.selected.length)} of ${formatNumber(projects.size)}`,
            note: result.terminated.length > 0 && `${formatNumber(result.terminated.length)} stopped`,
          },
          { label: "Total value", value: formatValue(result.value), note: proof },
        ]}
      />
      {note && (
        <Section title="Grounds">
          <Text size="sm" style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
            {note}
          </Text>
        </Section>
      )}
      <Review decision={id} nameOf={nameOf} />
      <Section title="What was decided">
        <LongTable
          label="Decided projects"
          rows={rows}
          columns={[
            { title: "Project", cell: ({ project }) => nameOf(project) },
            { title: "Outcome", cell: ({ outcome }) => <OutcomeBadge outcome={outcome} /> },
            {
              title: money?.unit ? `Cost then (${money.unit})` : "Cost then",
              align: "right",
              cell: (row) => formatNumber(costOf(row)),
              sortBy: costOf,
            },
          ]}
        />
      </Section>
    </>
  );
}
