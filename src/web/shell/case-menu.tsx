import { Box, NavLink, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link, useLocation } from "react-router";
import { useOutline } from "../api/session.js";
import type { ScreenGroup } from "./screen.js";
import { isWithheld } from "./withheld.js";

interface MenuProps {
  onPick(): void;
}

/** The screens that this person can use. */
export function CaseMenu({ groups, onPick }: MenuProps & { groups: ScreenGroup[] }): ReactElement[] {
  return groups.map((group) => <MenuGroup key={group.title} group={group} onPick={onPick} />);
}

function MenuGroup({ group: { title, screens }, onPick }: MenuProps & { group: ScreenGroup }): ReactElement | null {
  const outline = useOutline();
  const { caseId, you } = outline;
  const { pathname, search } = useLocation();
  const entries = screens
    .filter((screen) => screen.roles.includes(you.role) && !isWithheld(screen, outline))
    .flatMap(({ path, menu }) => (menu ? { path, ...menu } : []));
  if (entries.length === 0) return null;

  const current = pathname.split("/")[3];
  // A what-if holds for every screen of its group.
  const whatIf = screens.some(({ path }) => path === current) ? whatIfPart(search) : "";
  return (
    <Box mb="xs">
      <Text size="xs" fw={600} c="dimmed" px="sm" py={4}>
        {title}
      </Text>
      {entries.map(({ path, label, icon: Mark }) => (
        <NavLink
          key={path}
          component={Link}
          to={`/cases/${caseId}/${path}${whatIf}`}
          label={label}
          leftSection={<Mark size={18} stroke={1.6} aria-hidden />}
          active={path === current}
          aria-current={path === current ? "page" : undefined}
          onClick={onPick}
          py={5}
          bdrs="md"
        />
      ))}
    </Box>
  );
}

function whatIfPart(search: string): string {
  const whatIf = new URLSearchParams(search).get("whatIf");
  return whatIf === null ? "" : `?${new URLSearchParams({ whatIf })}`;
}
