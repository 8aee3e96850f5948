import { Button, Group, Stack } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { useNavigate } from "react-router";
import { graphql } from "../../api/graphql.js";
import { useApiMutation } from "../../api/hooks.js";
import { Dialog } from "../../common/dialog.js";
import { Failure } from "../../common/states.js";
import { NameFields } from "../fields/plain-fields.js";

const CREATE_CASE = graphql(`
  mutation CreateCase($name: String!, $description: String) {
    createCase(name: $name, description: $description) {
      id
    }
  }
`);

export function NewCase({ onClose }: { onClose(): void }): ReactElement {
  const [details, setDetails] = useState({ name: "", description: "" });
  const { mutate, isPending, error } = useApiMutation(CREATE_CASE, { ownErrors: true });
  const navigate = useNavigate();
  return (
    <Dialog title="New case" onClose={onClose} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          mutate(
            { name: details.name, description: details.description || undefined },
            { onSuccess: ({ createCase }) => void navigate(`/cases/${createCase.id}/overview`) },
          );
        }}
      >
        <Stack>
          <NameFields
            item={details}
            example="Five-year investment plan"
            onChange={(changes) => setDetails({ ...details, ...changes })}
          />
          {error && <Failure error={error} />}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={isPending}>
              Create the case
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
