import { createHash } from "node:crypto";
import { type ErrorRequestHandler, type Request, type RequestHandler, Router } from "express";
import { z } from "zod";
import { exportFeed } from "../cases/files/index.js";
import { basicPassword, bearerToken, type Cases } from "../cases/index.js";
import { FEED_TABLES } from "../files/exports/formats.js";
import { applyRateLimits } from "../graphql/index.js";
import { BirnamError, toFailure, validate } from "../model/index.js";
import { formatList } from "../utils/index.js";
import type { OriginPolicy } from "./origin-policy.js";

export const FEED_PATH = /^\/cases\/(?<caseId>[^/]+)\/(?<name>[^/]+)\.(?<extension>csv|json)$/;

const querySchema = z
  .object({ scenario: z.string().optional(), decision: z.string().optional(), view: z.literal("today").optional() })
  .refine(({ decision, view }) => !decision || !view, "give a decision or view=today, not both");

/** `GET /cases/CASE_ID/TABLE.csv` and `.json`: tables for dashboards, under the same rules and limits as GraphQL. */
export function createFeeds(cases: Cases, originPolicy: OriginPolicy): RequestHandler {
  const serve: RequestHandler = async (request, response) => {
    const disconnected = new AbortController();
    response.set("Cache-Control", "no-store").once("close", () => disconnected.abort());
    const { authorization } = request.headers;
    const token = bearerToken(authorization) ?? basicPassword(authorization);
    const caller = await cases.authenticate(token, originPolicy.addressOf(request));
    if (disconnected.signal.aborted) return;
    applyRateLimits(cases, caller, response);

    const { caseId, name, extension } = request.params;
    const view = await cases.open(caller.principal, String(caseId));
    const table = FEED_TABLES.find((each) => each === name);
    if (table === undefined) {
      throw new BirnamError("NOT_FOUND", `There is no such table. The tables are ${formatList([...FEED_TABLES])}.`);
    }
    const format = extension === "csv" ? "csv" : "json";
    const { scenario, ...asked } = validate("The address", querySchema, request.query);
    const current = view.at();
    // A decision may override the recommendation, and it is what will be spent.
    const leading = scenario === undefined && asked.view === undefined ? current.state.decisions.at(-1) : undefined;
    const decision = asked.decision ?? leading?.id;
    const text = await exportFeed(current, { table, format, scenario, decision }, { signal: disconnected.signal });

    // A hash of what this person gets, and not the revision, which also counts changes that are hidden from them.
    const tag = `"${createHash("sha256").update(text).digest("base64url")}"`;
    // The tag is weak because compression changes the bytes.
    response.set({ ETag: `W/${tag}`, "Cache-Control": "private, no-cache" }).vary("Authorization");
    if (hasCurrentCopy(request, tag)) response.status(304).end();
    else response.type(format).send(text);
  };
  const router = Router();
  router.route(FEED_PATH).all(originPolicy.corsMiddleware()).get(serve, challenge);
  return router;
}

/** Express's `fresh` is false with `Cache-Control: no-cache`, which `fetch` adds to every conditional request. */
function hasCurrentCopy({ headers }: Request, tag: string): boolean {
  const known = headers["if-none-match"]?.split(",") ?? [];
  return known.some((each) => [tag, `W/${tag}`, "*"].includes(each.trim()));
}

/** Excel, Power BI and browsers ask for a password only when they are challenged. */
const challenge: ErrorRequestHandler = (error, _request, response, next) => {
  if (toFailure(error).code === "UNAUTHENTICATED")
    response.set("WWW-Authenticate", 'Basic realm="Birnam", charset="UTF-8"');
  next(error);
};
