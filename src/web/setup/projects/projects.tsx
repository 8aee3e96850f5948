import { Button, Card } from "@mantine/core";
import { IconFileImport, IconPlus, IconTable } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { Link, useNavigate } from "react-router";
import { NEW_ITEM, useSearchParam } from "../../common/use-search-param.js";
import { Page } from "../../common/page.js";
import { Empty } from "../../common/states.js";
import { WithDefinition } from "../editing/use-definition.js";
import { ProjectEditor } from "./project-editor.js";
import { ProjectTable } from "./project-table.js";
import { usePaste } from "./use-clipboard.js";
import { RatingsLink } from "../../panel/ratings/ratings-link.js";

export function Projects(): ReactElement {
  const [editing, edit] = useSearchParam("project");
  const [startAt, setStartAt] = useState<string>();
  const navigate = useNavigate();
  const open = (project: string | null, concern?: string): void => {
    setStartAt(concern);
    edit(project);
  };
  const importTable = (pasted: string): void => void navigate("../import", { state: { pasted } });
  const actions = (
    <>
      <RatingsLink />
      <Button component={Link} to="../import" variant="default" leftSection={<IconFileImport size={16} />}>
        Import a spreadsheet
      </Button>
      <Button leftSection={<IconPlus size={16} />} onClick={() => open(NEW_ITEM)}>
        Add a project
      </Button>
    </>
  );
  return (
    <Page
      width="full"
      title="Projects"
      lead="What each project costs, and how it does on each criterion."
      actions={actions}
    >
      <WithDefinition>
        {(definition) => (
          <>
            {editing !== null && (
              <ProjectEditor
                key={editing}
                id={editing}
                startAt={startAt}
                definition={definition}
                onClose={() => open(null)}
              />
            )}
            {definition.projects.length === 0 ? (
              <NoProjects onPaste={importTable} />
            ) : (
              <ProjectTable
                definition={definition}
                isFormOpen={editing !== null}
                onOpen={open}
                onImport={importTable}
              />
            )}
          </>
        )}
      </WithDefinition>
    </Page>
  );
}

function NoProjects({ onPaste }: { onPaste(text: string): void }): ReactElement {
  usePaste(onPaste);
  return (
    <Card>
      <Empty icon={IconTable} title="No projects yet">
        Copy a table from your spreadsheet, with its headings, and paste it here. Or import the file, or add projects
        one by one.
      </Empty>
    </Card>
  );
}
