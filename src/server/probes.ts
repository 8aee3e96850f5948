import { createHash, timingSafeEqual } from "node:crypto";
import { Router } from "express";
import type { Store } from "../store/index.js";
import type { Metrics } from "./metrics.js";

const READINESS_CACHE_MS = 1_000;

/** Checks that the database can be written. The probe is unauthenticated, so callers share one cached write. */
export function createReadinessCheck(store: Store, onError: (error: unknown) => void): () => Promise<boolean> {
  let cached: Promise<boolean> | undefined;
  const check = async (): Promise<boolean> => {
    try {
      await store.checkWritable();
      return true;
    } catch (error) {
      onError(error);
      return false;
    } finally {
      setTimeout(() => (cached = undefined), READINESS_CACHE_MS).unref();
    }
  };
  return () => (cached ??= check());
}

export interface ProbeOptions {
  isReady: () => Promise<boolean>;
  metrics: Metrics;
  metricsToken?: string;
}

export function createProbes({ isReady, metrics: { registry }, metricsToken }: ProbeOptions): Router {
  return Router()
    .get(["/healthz", "/readyz", "/metrics"], (_request, response, next) => {
      response.set("Cache-Control", "no-store");
      next();
    })
    .get("/healthz", (_request, response) => void response.json({ status: "ok" }))
    .get("/readyz", async (_request, response) => {
      if (await isReady()) response.json({ status: "ok" });
      else response.status(503).json({ status: "unavailable" });
    })
    .get("/metrics", async ({ headers }, response) => {
      if (metricsToken === undefined) response.sendStatus(404);
      else if (constantTimeEqual(headers.authorization ?? "", `Bearer ${metricsToken}`)) {
        response.type(registry.contentType).send(await registry.metrics());
      } else response.set("WWW-Authenticate", "Bearer").sendStatus(401);
    });
}

const sha256 = (text: string): Buffer => createHash("sha256").update(text).digest();

const constantTimeEqual = (a: string, b: string): boolean => timingSafeEqual(sha256(a), sha256(b));
