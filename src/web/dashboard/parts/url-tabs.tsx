import { Stack, Tabs } from "@mantine/core";
import type { ReactElement } from "react";
import { useSearchParam } from "../../common/use-search-param.js";

interface Tab {
  id: string;
  label: string;
  content: ReactElement;
}

/** The open tab is kept in the URL. Only that one is mounted, so leaving a tab cancels its analysis. */
export function UrlTabs({ tabs }: { tabs: [Tab, ...Tab[]] }): ReactElement {
  const [tabParam, setTabParam] = useSearchParam("tab");
  const current = tabs.find(({ id }) => id === tabParam) ?? tabs[0];
  return (
    <Tabs value={current.id} onChange={setTabParam} activateTabWithKeyboard={false}>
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
