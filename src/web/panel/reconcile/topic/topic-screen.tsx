import { Anchor, Button, NativeSelect } from "@mantine/core";
import { IconArrowRight, IconPresentation, IconPresentationOff } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { Link, useNavigate, useParams } from "react-router";
import { roundCovers } from "../../../../model/index.js";
import { pluralise } from "../../../../utils/index.js";
import { useOutline } from "../../../api/session.js";
import { Page } from "../../../common/page.js";
import { useSearchParam } from "../../../common/use-search-param.js";
import { useMatrices, WORDING } from "../../../matrix/index.js";
import { NotFoundScreen } from "../../../shell/error-screens.js";
import { matrixPath } from "../../matrix-link.js";
import { useAgenda } from "../agenda/use-agenda.js";
import classes from "./topic.module.css";
import { Workspace } from "./workspace.js";

/** One step of the meeting. It stays mounted from topic to topic, so the agenda is not worked out anew. */
export function TopicScreen(): ReactElement {
  const { caseId, rounds } = useOutline();
  const wanted = useParams().matrix;
  const matrix = useMatrices().find(({ id }) => id === wanted);
  const [chosen, choose] = useSearchParam("round");
  const [present, setPresent] = useSearchParam("present");
  const agenda = useAgenda();
  const navigate = useNavigate();
  // The agenda hears of an acceptance a moment later, so by itself it could lead back to an agreed topic.
  const [accepted, setAccepted] = useState<string[]>([]);
  if (matrix === undefined) return <NotFoundScreen />;

  const coveringRounds = rounds.filter((round) => roundCovers(round, matrix.id));
  const round = coveringRounds.find(({ number }) => String(number) === chosen) ?? coveringRounds.at(-1);
  const { toDiscuss } = agenda;
  const position = toDiscuss.findIndex(({ id }) => id === matrix.id);
  const next = [...toDiscuss.slice(position + 1), ...toDiscuss].find(
    ({ id }) => id !== matrix.id && !accepted.includes(id),
  );
  const agendaPath = `/cases/${caseId}/reconcile`;
  const nextPath = next ? matrixPath(caseId, next.id) + (present ? "?present=1" : "") : agendaPath;
  const moveOn = (): void => {
    setAccepted((before) => [...before, matrix.id]);
    void navigate(nextPath);
  };

  const lead = (
    <>
      {WORDING[matrix.kind].task}.{" "}
      <Anchor component={Link} to={agendaPath} underline="always" display="inline-block">
        {toDiscuss.length > 0 ? `Agenda: ${pluralise(toDiscuss.length, "topic")} to discuss` : "Agenda"}
      </Anchor>
    </>
  );
  const actions = (
    <>
      {coveringRounds.length > 1 && (
        <NativeSelect
          aria-label="Answers from"
          data={coveringRounds.map(({ number }) => ({ value: String(number), label: `Answers from round ${number}` }))}
          value={String(round?.number)}
          onChange={(event) => choose(event.currentTarget.value)}
        />
      )}
      <Button
        variant="default"
        leftSection={present ? <IconPresentationOff size={18} /> : <IconPresentation size={18} />}
        onClick={() => setPresent(present ? null : "1")}
      >
        {present ? "Stop presenting" : "Present"}
      </Button>
      {next && (
        <Button variant="default" component={Link} to={nextPath} rightSection={<IconArrowRight size={18} />}>
          Next topic
        </Button>
      )}
    </>
  );
  // The key remounts the workspace, so that one round's votes never show under another round's number.
  return (
    <div className={present ? classes.presenting : undefined}>
      <Page title={matrix.name} lead={lead} actions={actions} width={present ? "full" : "normal"}>
        <Workspace
          key={`${round?.number} ${matrix.id}`}
          matrix={matrix}
          round={round}
          agenda={agenda}
          onAgreed={moveOn}
        />
      </Page>
    </div>
  );
}
