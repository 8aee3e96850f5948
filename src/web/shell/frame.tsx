import { AppShell, Burger, Button, Group, Menu, ScrollArea, Text, UnstyledButton } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconApi, IconChevronDown, IconFolders, IconLogout, IconPencil, IconUserCircle } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, use, useState } from "react";
import { Link } from "react-router";
import { type Access, AccessContext } from "../api/access.js";
import { OwnNameDialog, useAdministratorName } from "./own-name.js";

interface FrameProps {
  title?: string;
  person?: { name: string; role: string };
  status?: ReactNode;
  /** Given the function that closes the menu on a phone. */
  menu?: (close: () => void) => ReactNode;
  fullScreen?: boolean;
  children: ReactNode;
}

/** The header and menu around every screen. */
export function Frame({ title, person, status, menu, fullScreen = false, children }: FrameProps): ReactElement {
  const [opened, { toggle, close }] = useDisclosure();
  const access = use(AccessContext);
  const navbar = menu && {
    width: 232,
    breakpoint: "md",
    collapsed: { mobile: !opened, desktop: fullScreen && !opened },
  };
  return (
    <AppShell header={{ height: 56 }} navbar={navbar} padding={fullScreen ? 0 : { base: "sm", sm: "lg" }}>
      <AppShell.Header>
        <a className="skip-link" href="#content">
          Skip to the content
        </a>
        <Group h="100%" px={{ base: "sm", sm: "md" }} gap="sm" wrap="nowrap">
          {menu && (
            <Burger
              opened={opened}
              onClick={toggle}
              hiddenFrom={fullScreen ? undefined : "md"}
              size="sm"
              aria-label="Menu"
            />
          )}
          <UnstyledButton component={Link} to="/" aria-label="Birnam home">
            <Group gap={8} wrap="nowrap">
              <img src="/icon.svg" alt="" width={28} height={28} />
              <Text fw={680} visibleFrom={title === undefined ? undefined : "sm"}>
                Birnam
              </Text>
            </Group>
          </UnstyledButton>
          <Text c="dimmed" size="sm" truncate flex={1}>
            {title}
          </Text>
          {status}
          {access && <AccountMenu access={access} person={person} />}
        </Group>
      </AppShell.Header>
      {menu && (
        <AppShell.Navbar aria-label="Screens of the case" inert={fullScreen && !opened}>
          <ScrollArea p="xs">{menu(close)}</ScrollArea>
        </AppShell.Navbar>
      )}
      <AppShell.Main id="content">{children}</AppShell.Main>
    </AppShell>
  );
}

function AccountMenu({ access, person }: { access: Access; person: FrameProps["person"] }): ReactElement {
  const administrator = useAdministratorName();
  const [renaming, setRenaming] = useState(false);
  const name = administrator.name ?? person?.name ?? (access.isAdministrator ? "Administrator" : "You");
  const renamed = (): void => {
    setRenaming(false);
    if (access.isAdministrator) administrator.refresh();
  };
  return (
    <>
      <Menu position="bottom-end" width={220}>
        <Menu.Target>
          <Button variant="subtle" color="gray" px={8} aria-label={`${name}: account`}>
            <Group gap={6} wrap="nowrap">
              <IconUserCircle size={20} stroke={1.6} />
              <Text size="sm" fw={520} visibleFrom="sm" maw={200} truncate>
                {name}
              </Text>
              <IconChevronDown size={14} />
            </Group>
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {person && <Menu.Label>{`${name}, ${person.role}`}</Menu.Label>}
          {(person || access.isAdministrator) && (
            <Menu.Item onClick={() => setRenaming(true)} leftSection={<IconPencil size={16} />}>
              Change your name
            </Menu.Item>
          )}
          {access.isAdministrator && (
            <Menu.Item component={Link} to="/" leftSection={<IconFolders size={16} />}>
              All cases
            </Menu.Item>
          )}
          {person?.role !== "expert" && (
            <Menu.Item component={Link} to="/explorer" leftSection={<IconApi size={16} />}>
              GraphQL explorer
            </Menu.Item>
          )}
          <Menu.Item onClick={access.signOut} leftSection={<IconLogout size={16} />}>
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {renaming && <OwnNameDialog name={name} onSaved={renamed} onClose={() => setRenaming(false)} />}
    </>
  );
}
