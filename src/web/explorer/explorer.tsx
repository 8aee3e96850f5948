import { Button } from "@mantine/core";
import { GraphiQL, type GraphiQLProps } from "graphiql";
import graphiqlStyles from "graphiql/style.css?inline";
import { type ReactElement, useEffect, useState } from "react";
import { Link } from "react-router";
import { useAccess } from "../api/access.js";
import { browserStorage } from "../api/storage.js";
import { Page } from "../common/page.js";
import { keepAccessible } from "./accessibility.js";
import { exampleTabs } from "./examples.js";
import "./explorer.css";
import { createFetcher } from "./fetcher.js";

// Its fonts are data: URLs, which the content security policy refuses.
const STYLES = graphiqlStyles.replaceAll(/@font-face\s*\{[^}]*\}/g, "");

/** Queries last as long as the tab, and are kept apart by case. Clearing them leaves the person signed in. */
function createStorage(caseId = ""): GraphiQLProps["storage"] {
  const prefix = `birnam:explorer:${caseId}:`;
  const storage = browserStorage("sessionStorage");
  const keys = (): string[] => Object.keys(storage).filter((key) => key.startsWith(prefix));
  return {
    getItem: (key) => storage.getItem(prefix + key),
    setItem: (key, value) => storage.setItem(prefix + key, value),
    removeItem: (key) => storage.removeItem(prefix + key),
    clear: () => keys().forEach((key) => storage.removeItem(key)),
    get length() {
      return keys().length;
    },
  };
}

export function Explorer(): ReactElement {
  const { token, caseId } = useAccess().link;
  const [{ fetcher, close }] = useState(() => createFetcher(token));
  const [storage] = useState(() => createStorage(caseId));
  useEffect(() => close, [close]);
  return (
    <Page
      width="full"
      title="GraphQL explorer"
      lead="For building your own dashboard. It acts as you, on the real data: a mutation changes the case."
      actions={
        <Button component={Link} to="/" variant="default">
          Back to the {caseId === undefined ? "cases" : "case"}
        </Button>
      }
    >
      <style>{STYLES}</style>
      <div ref={keepAccessible} className="explorer">
        <GraphiQL
          fetcher={fetcher}
          storage={storage}
          defaultTabs={exampleTabs(caseId)}
          isHeadersEditorEnabled={false}
          showPersistHeadersSettings={false}
          forcedTheme="light"
        />
      </div>
    </Page>
  );
}
