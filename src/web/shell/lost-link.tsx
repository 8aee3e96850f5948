import { Alert, Button, Card, Group, Stack, TextInput } from "@mantine/core";
import { type FormEvent, type ReactNode, useEffect, useState } from "react";
import { BirnamClient } from "../../client/index.js";
import { graphql } from "../api/graphql.js";
import { Failure } from "../common/states.js";

const MAIL_ENABLED = graphql(`
  query MailEnabled {
    mailEnabled
  }
`);

const REQUEST_LINK = graphql(`
  mutation RequestLink($email: String!) {
    requestLink(email: $email)
  }
`);

const visitor = (): BirnamClient => new BirnamClient({ url: location.origin, token: "" });

/** Asks for a new link by address. It shows only on a server that can send mail. */
export function LostLink(): ReactNode {
  const [enabled, setEnabled] = useState(false);
  const [email, setEmail] = useState("");
  const [request, setRequest] = useState<{ busy?: boolean; askedFor?: string; error?: Error }>({});
  useEffect(() => {
    visitor()
      .query(MAIL_ENABLED)
      .then(({ mailEnabled }) => setEnabled(mailEnabled))
      .catch(() => setEnabled(false));
  }, []);
  if (!enabled) return null;

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setRequest({ busy: true });
    visitor()
      .query(REQUEST_LINK, { email })
      .then(() => setRequest({ askedFor: email.trim() }))
      .catch((error: Error) => setRequest({ error }));
  };
  return (
    <Card component="form" onSubmit={submit}>
      <Stack gap="sm">
        <Group align="flex-end">
          <TextInput
            label="Lost your link?"
            description="Give the e-mail address that your invitation went to."
            inputMode="email"
            autoComplete="email"
            value={email}
            onChange={(event) => setEmail(event.currentTarget.value)}
            flex="1 1 16rem"
            required
            withAsterisk={false}
          />
          <Button type="submit" variant="default" loading={request.busy}>
            Send me a link
          </Button>
        </Group>
        {request.askedFor && (
          <Alert role="status">
            If {request.askedFor} belongs to someone who has access, a link is on its way. If none comes within a few
            minutes, look in your spam folder or ask the moderator.
          </Alert>
        )}
        {request.error && <Failure error={request.error} />}
      </Stack>
    </Card>
  );
}
