/** Starts the service worker. Browsers allow one only over HTTPS or on localhost; elsewhere a reload needs the server. */
export function registerServiceWorker(): void {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator)) return;
  const start = async (): Promise<void> => {
    await navigator.serviceWorker.register("/service-worker.js");
    const registration = await navigator.serviceWorker.ready;
    new PerformanceObserver((loaded) => {
      const files = loaded
        .getEntries()
        .filter((entry) => (entry as PerformanceResourceTiming).initiatorType !== "fetch");
      if (files.length > 0) registration.active?.postMessage(files.map(({ name }) => name));
    }).observe({ type: "resource", buffered: true });
  };
  // Some private windows refuse, and the app works without.
  start().catch(() => {});
}
