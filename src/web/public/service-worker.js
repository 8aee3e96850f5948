// A network-first cache of the app's own files, so that it can be reloaded without the server.
// It is served from the root and not bundled, because a service worker's scope is the folder that it comes from.

const CACHE = "birnam-app";
const SHELL = "/";
/** What a proxy answers for a server that is down. */
const UNREACHABLE = [502, 503, 504];

const isScreen = ({ origin, pathname }) => origin === location.origin && /^\/($|join$|cases\/)/.test(pathname);
const isFile = ({ origin, pathname }) => origin === location.origin && /^\/(assets\/|icon\.svg$)/.test(pathname);
const kept = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true });

/** A changed shell (index.html) refers to new asset files, so it clears the whole cache. */
async function keepShell(response) {
  const before = await kept(SHELL);
  if (before !== undefined && (await before.text()) !== (await response.clone().text())) await caches.delete(CACHE);
  await (await caches.open(CACHE)).put(SHELL, response);
}

async function keepFile(address, response) {
  if ((await kept(address)) === undefined) await (await caches.open(CACHE)).put(address, response);
}

async function networkFirst(request, address, keep) {
  const response = await fetch(request).catch(() => Response.error());
  // A full disk must not stop the page from loading.
  if (response.status === 200) await keep(response.clone()).catch(() => {});
  const unreachable = response.type === "error" || UNREACHABLE.includes(response.status);
  return (unreachable && (await kept(address))) || response;
}

const loadShell = (request) => networkFirst(request, SHELL, keepShell);
const loadFile = (request, address) => networkFirst(request, address, (response) => keepFile(address, response));

self.addEventListener("install", (event) => event.waitUntil(loadShell(SHELL).then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && isScreen(url)) event.respondWith(loadShell(request));
  else if (isFile(url)) event.respondWith(loadFile(request, url.href));
});

// A page posts the URLs of the files that it loaded before this worker took control.
self.addEventListener("message", (event) => {
  const fill = async (address) => (await kept(address)) ?? loadFile(address, address);
  event.waitUntil(Promise.all(event.data.filter((address) => isFile(new URL(address))).map(fill)));
});
