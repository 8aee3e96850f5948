import { Button, Group, List, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { type FormEvent, type ReactElement, useState } from "react";
import { useNavigate } from "react-router";
import type { Round } from "../../../client/index.js";
import { formatDateTime } from "../../../utils/index.js";
import { useAccess } from "../../api/access.js";
import { useApiMutation, useApiQuery } from "../../api/hooks.js";
import { rememberCycle } from "../../api/links.js";
import { useOutline } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import { Paged } from "../../common/paged.js";
import { Failure, Loaded } from "../../common/states.js";
import { PrivacyFields } from "../../panel/rounds/settings/fields.js";
import { CycleLink } from "./cycles-card.js";
import { PREVIEW, START, STARTING_POINT, type StartingPoint } from "./operations.js";
import { ProjectChoices } from "./project-choices.js";

export function NextCycle(): ReactElement {
  const query = useApiQuery(STARTING_POINT, { caseId: useOutline().caseId });
  return (
    <Page
      title="Start the next cycle"
      width="narrow"
      lead="It is a new case with the same criteria, scales, weights and people, whose links keep working. It has a fresh first round and no decisions. This case stays as the record."
    >
      <Loaded result={query}>
        {(start) =>
          start.cycles.later.length === 0 ? (
            <CycleForm start={start} />
          ) : (
            <Section title="It has been started already">
              {start.cycles.later.map((cycle) => (
                <CycleLink key={cycle.id} cycle={cycle} />
              ))}
            </Section>
          )
        }
      </Loaded>
    </Page>
  );
}

/** "Plan 2027/28" gives "Plan 2028/29". */
function suggestName(name: string): string {
  const moved = name.replace(/\b(20\d\d)(?:([/–-])(\d\d)\b)?/g, (_, year: string, dash = "", end?: string) =>
    [Number(year) + 1, dash, end && String((Number(end) + 1) % 100).padStart(2, "0")].join(""),
  );
  return moved === name ? `${name.replace(/, next cycle$/, "")}, next cycle` : moved;
}

function CycleForm({ start: { case: theCase, decisions } }: { start: StartingPoint }): ReactElement {
  const { caseId, name: oldName, rounds } = useOutline();
  const { link } = useAccess();
  const navigate = useNavigate();
  const latest = rounds.at(-1) as Round;
  const periods = theCase.periods ?? [];
  const [name, setName] = useState(() => suggestName(oldName));
  const [decision, setDecision] = useState(decisions.at(-1)?.id);
  const [periodsPassed, setPeriodsPassed] = useState(1);
  const [drop, setDrop] = useState<string[]>([]);
  const [privacy, setPrivacy] = useState({ blind: latest.blind, anonymous: latest.anonymous });
  const choices = { caseId, decision, periodsPassed, drop };
  const preview = useApiQuery(PREVIEW, choices);
  const starting = useApiMutation(START, { ownErrors: true });

  const choose = (ids: string[], keep: boolean): void => {
    const chosen = new Set(ids);
    setDrop([...drop.filter((id) => !chosen.has(id)), ...(keep ? [] : ids)]);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    starting.mutate(
      { ...choices, ...privacy, name },
      {
        onSuccess({ startNextCycle: { id } }) {
          rememberCycle(link, id);
          void navigate(`/cases/${id}/overview`);
        },
      },
    );
  };
  return (
    <form onSubmit={submit}>
      <Stack gap="lg">
        <Section title="The new case">
          <TextInput
            label="Name"
            required
            withAsterisk={false}
            value={name}
            onChange={({ currentTarget }) => setName(currentTarget.value)}
          />
          {decisions.length > 0 && (
            <NativeSelect
              label="The decision that was carried out"
              data={decisions.map(({ id, name, recordedAt }) => ({
                value: id,
                label: `${name}, ${formatDateTime(recordedAt)}`,
              }))}
              value={decision}
              onChange={({ currentTarget }) => setDecision(currentTarget.value)}
            />
          )}
          {periods.length > 0 && (
            <NativeSelect
              label="The last period that is over"
              data={["None", ...periods.map(({ name }) => name)].map((label, passed) => ({
                value: String(passed),
                label,
              }))}
              value={periodsPassed}
              onChange={({ currentTarget }) => setPeriodsPassed(Number(currentTarget.value))}
            />
          )}
        </Section>
        <Loaded result={preview}>
          {({ previewNextCycle: { projects, notes } }) => (
            <>
              {projects.length > 0 && (
                <Section title="Projects">
                  <ProjectChoices projects={projects} dropped={new Set(drop)} onChoose={choose} />
                </Section>
              )}
              {notes.length > 0 && (
                <Section title="What to know and check">
                  <Paged items={notes}>
                    {(page) => (
                      <List size="sm" spacing={6} style={{ overflowWrap: "anywhere" }}>
                        {page.map((note, index) => (
                          <List.Item key={index}>{note}</List.Item>
                        ))}
                      </List>
                    )}
                  </Paged>
                </Section>
              )}
            </>
          )}
        </Loaded>
        <Section
          title="Its first round"
          lead="It asks only about ratings and about topics that are not agreed, unless you choose more under Rounds."
        >
          <PrivacyFields
            draft={privacy}
            before={privacy}
            choice="FREE"
            change={(changes) => setPrivacy({ ...privacy, ...changes })}
          />
        </Section>
        {starting.error && <Failure error={starting.error} />}
        <Group justify="flex-end">
          {latest.closedAt === undefined && <Text size="sm">This closes round {latest.number} of this case.</Text>}
          <Button type="submit" loading={starting.isPending} disabled={preview.data === undefined || preview.stale}>
            Start the next cycle
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
