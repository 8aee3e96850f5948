import { NativeSelect, Stack, Tabs } from "@mantine/core";
import type { ReactElement } from "react";
import { useSearchParam } from "../../common/use-search-param.js";

export interface Tab {
  id: string;
  label: string;
  content: ReactElement;
}

interface UrlTabsProps {
  tabs: [Tab, ...Tab[]];
  /** For more tabs than fit a phone, where they become a list to choose from, with this label. */
  label?: string;
}

/** The open tab is kept in the URL. Only that one is mounted, so leaving a tab cancels its analysis. */
export function UrlTabs({ label, tabs }: UrlTabsProps): ReactElement {
  const [tabParam, setTabParam] = useSearchParam("tab");
  const current = tabs.find(({ id }) => id === tabParam) ?? tabs[0];
  return (
    <Tabs value={current.id} onChange={setTabParam} activateTabWithKeyboard={false}>
      {label && (
        <NativeSelect
          hiddenFrom="xs"
          mb="lg"
          aria-label={label}
          data={tabs.map((tab) => ({ value: tab.id, label: tab.label }))}
          value={current.id}
          onChange={(event) => setTabParam(event.currentTarget.value)}
        />
      )}
      <Tabs.List mb="lg" visibleFrom={label && "xs"} aria-label={label}>
        {tabs.map((tab) => (
          <Tabs.Tab key={tab.id} value={tab.id} px={label && 9}>
            {tab.label}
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
