import { TextInput } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { useAccess } from "../api/access.js";
import { graphql } from "../api/graphql.js";
import { useApiMutation, useApiQuery } from "../api/hooks.js";
import { FormDialog } from "../panel/form-dialog.js";

const MY_NAME = graphql(`
  query MyName {
    me {
      name
    }
  }
`);

const SET_MY_NAME = graphql(`
  mutation SetMyName($name: String!) {
    setMyName(name: $name) {
      name
    }
  }
`);

/** An administrator's name, which goes with their link and so is not in a case's outline. */
export function useAdministratorName(): { name?: string; refresh(): void } {
  const { data, retry } = useApiQuery(MY_NAME, {}, { enabled: useAccess().isAdministrator });
  return { name: data?.me.name, refresh: retry };
}

export function OwnNameDialog(props: { name: string; onSaved(): void; onClose(): void }): ReactElement {
  const { isAdministrator } = useAccess();
  const save = useApiMutation(SET_MY_NAME, { ownErrors: true });
  const [name, setName] = useState(props.name);
  const submit = (): void => save.mutate({ name }, { onSuccess: props.onSaved });
  return (
    <FormDialog title="Your name" action="Save" mutation={save} onSubmit={submit} onClose={props.onClose}>
      <TextInput
        label="Name"
        description={
          isAdministrator
            ? "It goes with this link, into the history, comments and decisions from now on."
            : "Others see it beside your answers and new comments, except in an anonymous round."
        }
        required
        withAsterisk={false}
        data-autofocus
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
    </FormDialog>
  );
}
