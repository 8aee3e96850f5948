import { Stack, Tabs } from "@mantine/core";
import type { ReactElement } from "react";
import { useInAddress } from "../../common/address.js";

interface Tab {
  id: string;
  label: string;
  content: ReactElement;
}

/** Tabs kept in the address. Only the open one is mounted, so leaving a tab cancels its analysis. */
export function Tabbed({ tabs }: { tabs: [Tab, ...Tab[]] }): ReactElement {
  const [asked, open] = useInAddress("tab");
  const current = tabs.find(({ id }) => id === asked) ?? tabs[0];
  return (
    <Tabs value={current.id} onChange={open} activateTabWithKeyboard={false}>
      <Tabs.List mb="lg">
        {tabs.map(({ id, label }) => (
          <Tabs.Tab key={id} value={id}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ id, content }) => (
        <Tabs.Panel key={id} value={id}>
          {id === current.id && <Stack gap="lg">{content}</Stack>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
