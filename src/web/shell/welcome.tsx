import { Alert, Button, Card, Code, Group, Text, TextInput } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { useNavigate } from "react-router";
import { Page } from "../common/page.js";
import { Frame } from "./frame.js";
import { LostLink } from "./lost-link.js";

/** For someone with no link that works. */
export function Welcome({ trouble }: { trouble?: string }): ReactElement {
  const [link, setLink] = useState("");
  const navigate = useNavigate();
  return (
    <Frame>
      <Page
        width="narrow"
        title="Open your invitation link"
        lead="Birnam helps a panel choose which projects to fund. There are no passwords: your link is your way in."
      >
        {trouble && <Alert color="yellow">{trouble}</Alert>}
        <Card
          component="form"
          onSubmit={(event) => {
            event.preventDefault();
            void navigate(`/join#${link.trim().split("#").at(-1)}`);
          }}
        >
          <Group align="flex-end">
            <TextInput
              label="Invitation link"
              description="Open the link you were sent, or paste it here. The case’s moderator can make you a new one."
              value={link}
              onChange={(event) => setLink(event.currentTarget.value)}
              flex="1 1 16rem"
              autoComplete="off"
              required
            />
            <Button type="submit">Open</Button>
          </Group>
        </Card>
        <LostLink />
        <Text c="dimmed" size="sm">
          If you run this server, <Code>birnam admin-link</Code> prints an administrator&rsquo;s link.
        </Text>
      </Page>
    </Frame>
  );
}
