// A page that stays open while the server is upgraded. Its old code still works with the new server, so it reloads by
// itself only when it needs a script that is gone, and only when nothing would be lost.
import { Button, Group, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactElement, useEffect, useState } from "react";
import { useOnline } from "../api/session.js";
import { Page } from "../common/page.js";
import { Failure, Loading } from "../common/states.js";
import { reloadKeepingWork, useWorkAtRisk } from "../common/unsaved.js";

const RETRY_MS = 2_000;
/** A page that lacks a script this soon after a reload would only lack it again. */
const RELOAD_LOOP_MS = 30_000;

const failedImports = new Set<unknown>();
addEventListener("vite:preloadError", ({ payload }) => failedImports.add(payload));

/** Whether an error comes from code that is loaded on demand, and could not be. */
export const isMissingScript = (error: unknown): boolean => failedImports.has(error);

// Tells the server's stand-in for a missing script (server/missing-assets.ts) to leave the reload to this page.
addEventListener("birnam:missing-script", (event) => event.preventDefault());

/** The entry script's name holds a hash of the whole build. */
const buildOf = (page: Document): string | undefined =>
  page.querySelector("script[type=module][src]")?.getAttribute("src") ?? undefined;

/** Undefined while the server cannot be reached. */
async function fetchServersBuild(): Promise<string | undefined> {
  try {
    const response = await fetch("/", { cache: "no-store" });
    return response.ok ? buildOf(new DOMParser().parseFromString(await response.text(), "text/html")) : undefined;
  } catch {
    return undefined;
  }
}

function hasJustReloaded(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type === "reload" && performance.now() < RELOAD_LOOP_MS;
}

/** Undefined until the first try has ended. It keeps trying until the server answers. */
function useServerAnswers(): boolean | undefined {
  const [answers, setAnswers] = useState<boolean>();
  useEffect(() => {
    if (answers) return;
    const ask = (): void => void fetchServersBuild().then((build) => setAnswers(build !== undefined));
    if (answers === undefined) ask();
    const timer = setInterval(ask, RETRY_MS);
    return () => clearInterval(timer);
  }, [answers]);
  return answers;
}

/** Stands in for a screen whose code is missing, and reloads the page as soon as that is safe and can help. */
export function MissingScriptScreen(): ReactElement {
  const [wouldLoop] = useState(hasJustReloaded);
  const answers = useServerAnswers();
  const atRisk = useWorkAtRisk();
  useEffect(() => {
    if (answers && !atRisk && !wouldLoop) reloadKeepingWork();
  }, [answers, atRisk, wouldLoop]);

  if (wouldLoop) {
    const message = "This screen could not be fetched from the server. Answers you have given are kept.";
    return (
      <Page width="narrow" title="This screen could not be shown">
        <Failure error={{ message }} retry={reloadKeepingWork} />
      </Page>
    );
  }
  if (answers === false)
    return <Loading label="This screen needs the server, which cannot be reached. Still trying…" />;
  return <Loading label={atRisk ? "Saving your changes first…" : undefined} />;
}

/** Offers the new version when a case's connection comes back to a server that has been upgraded. */
export function useUpgradeNotice(): void {
  const online = useOnline();
  const [wasOffline, setWasOffline] = useState(false);
  if (!online && !wasOffline) setWasOffline(true);
  useEffect(() => {
    if (!online || !wasOffline) return;
    void fetchServersBuild().then((build) => {
      if (build !== undefined && build !== buildOf(document)) showUpgradeNotice();
    });
  }, [online, wasOffline]);
}

function showUpgradeNotice(): void {
  notifications.show({
    id: "upgrade",
    title: "Birnam has been updated",
    autoClose: false,
    closeButtonProps: { "aria-label": "Later" },
    message: (
      <Group justify="space-between" gap="xs">
        <Text size="sm">You can finish what you are doing first.</Text>
        <Button size="xs" onClick={reloadKeepingWork}>
          Load the new version
        </Button>
      </Group>
    ),
  });
}
