import type { RequestHandler } from "express";

/** A script or style sheet of some build: its name ends in a hash of its content. */
const BUILT_FILE = /^\/[\w.-]+-[\w-]{8}\.(js|css)$/;

/**
 * Runs in place of the missing script. Today's pages take the event and reload by themselves (web/shell/upgrade.tsx).
 * A page of release 1.0.0 does not, and is reloaded from here, unless it has only just been. If its user chooses to
 * stay, the import fails after all, and the page says why.
 */
const STAND_IN_SCRIPT = `
const unhandled = dispatchEvent(new Event("birnam:missing-script", { cancelable: true }));
const justReloaded = performance.getEntriesByType("navigation")[0]?.type === "reload" && performance.now() < 30000;
if (unhandled && !justReloaded) {
  location.reload();
  await new Promise((resolve) => setTimeout(resolve, 5000));
}
throw new Error("This script belongs to another version of Birnam.");
`;

/** Answers a page that was opened before an upgrade, and asks for a file that the upgrade removed. */
export const standInForMissingAsset: RequestHandler = ({ method, path }, response, next) => {
  const kind = method === "GET" ? BUILT_FILE.exec(path)?.[1] : undefined;
  if (kind === undefined) return next({ status: 404 });
  // A browser runs a module only with a status of 2xx, and the service worker keeps only what has 200. A style sheet
  // must load too, or the page would not go on to the script.
  response.status(203).set("Cache-Control", "no-store").type(kind);
  response.send(kind === "js" ? STAND_IN_SCRIPT : "");
};
