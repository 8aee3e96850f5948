import { ActionIcon, Anchor, Button, Card, Group, Table, VisuallyHidden } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconFileImport, IconFolders, IconPlus, IconTrash } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { Link, useSearchParams } from "react-router";
import { formatDateTime } from "../../../utils/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { useApiMutation, useApiQuery } from "../../api/hooks.js";
import { Confirm } from "../../common/confirm.js";
import { Page } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import { StageBadge } from "../cycles/stage-badge.js";
import { ImportCase } from "../files/import-case.js";
import { NewCase } from "./new-case.js";

const CASES = graphql(`
  query Cases($after: String) {
    cases(first: 20, after: $after) {
      items {
        id
        name
        createdAt
        stage
      }
      nextCursor
    }
  }
`);

const DELETE_CASE = graphql(`
  mutation DeleteCase($caseId: ID!) {
    deleteCase(caseId: $caseId)
  }
`);

type CaseSummary = ResultOf<typeof CASES>["cases"]["items"][number];

/** The administrator's start page. */
export function CaseList(): ReactElement {
  const [search] = useSearchParams();
  return search.has("import") ? <ImportCase /> : <Cases />;
}

function Cases(): ReactElement {
  const [search, setSearch] = useSearchParams();
  // The cursor of every page so far, so that there is a way back.
  const cursors = search.getAll("after");
  const casesQuery = useApiQuery(CASES, { after: cursors.at(-1) });
  const [creating, setCreating] = useState(false);
  const [caseToDelete, setCaseToDelete] = useState<CaseSummary>();
  const deletion = useApiMutation(DELETE_CASE);

  const remove = ({ id, name }: CaseSummary): void =>
    deletion.mutate(
      { caseId: id },
      {
        onSuccess: () => notifications.show({ message: `“${name}” is deleted.` }),
        onSettled() {
          setCaseToDelete(undefined);
          casesQuery.retry();
        },
      },
    );
  const actions = (
    <>
      <Button component={Link} to="/?import" variant="default" leftSection={<IconFileImport size={16} />}>
        Import a case
      </Button>
      <Button leftSection={<IconPlus size={16} />} onClick={() => setCreating(true)}>
        New case
      </Button>
    </>
  );
  return (
    <Page
      title="Cases"
      lead="A case is one decision: its projects, what matters about them, and the panel that judges."
      actions={actions}
    >
      <Loaded result={casesQuery}>
        {({ cases: { items, nextCursor } }) => (
          <>
            <Card py="xs">
              {items.length > 0 ? (
                <CaseTable cases={items} onDelete={setCaseToDelete} />
              ) : (
                <Empty icon={IconFolders} title={cursors.length > 0 ? "No more cases" : "No cases yet"}>
                  Start a new case, or import a spreadsheet of projects.
                </Empty>
              )}
            </Card>
            {(cursors.length > 0 || nextCursor !== null) && (
              <Group justify="flex-end" gap="xs">
                <Button
                  variant="default"
                  disabled={cursors.length === 0}
                  onClick={() => setSearch({ after: cursors.slice(0, -1) })}
                >
                  Older cases
                </Button>
                <Button
                  variant="default"
                  disabled={nextCursor === null || casesQuery.stale}
                  onClick={() => setSearch({ after: [...cursors, nextCursor ?? ""] })}
                >
                  Newer cases
                </Button>
              </Group>
            )}
          </>
        )}
      </Loaded>
      {creating && <NewCase onClose={() => setCreating(false)} />}
      {caseToDelete && (
        <Confirm
          title={`Delete “${caseToDelete.name}”?`}
          action="Delete the case"
          busy={deletion.isPending}
          onConfirm={() => remove(caseToDelete)}
          onCancel={() => setCaseToDelete(undefined)}
        >
          Its projects, judgments and decisions are deleted for good, and its links stop working, except in a later
          cycle. To keep a copy, open it and export the case file first.
        </Confirm>
      )}
    </Page>
  );
}

function CaseTable({
  cases,
  onDelete,
}: {
  cases: CaseSummary[];
  onDelete(caseToDelete: CaseSummary): void;
}): ReactElement {
  return (
    <Table>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Name</Table.Th>
          <Table.Th w={130}>Stage</Table.Th>
          <Table.Th w={200} visibleFrom="sm">
            Created
          </Table.Th>
          <Table.Th w={48}>
            <VisuallyHidden>Delete</VisuallyHidden>
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {cases.map((summary) => (
          <Table.Tr key={summary.id}>
            <Table.Td style={{ overflowWrap: "anywhere" }}>
              <Anchor component={Link} to={`/cases/${summary.id}`} size="sm" fw={560}>
                {summary.name}
              </Anchor>
            </Table.Td>
            <Table.Td>
              <StageBadge stage={summary.stage} />
            </Table.Td>
            <Table.Td c="dimmed" visibleFrom="sm">
              {formatDateTime(summary.createdAt)}
            </Table.Td>
            <Table.Td>
              <ActionIcon
                variant="subtle"
                color="gray"
                aria-label={`Delete ${summary.name}`}
                onClick={() => onDelete(summary)}
              >
                <IconTrash size={16} />
              </ActionIcon>
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
