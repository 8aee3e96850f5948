import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import { type ErrorRequestHandler, json, type Request, type RequestHandler, type Response, Router } from "express";
import { bearerToken, type Caller, type Cases, isAuthenticationFailure, REQUEST_LIMITS } from "../cases/index.js";
import { BirnamError } from "../model/index.js";
import { Context, type GraphqlOptions } from "./context.js";
import { formatMegabytes } from "../utils/index.js";
import { formatError } from "./errors.js";
import { parseWithinLimits } from "./query-limits.js";
import { schema } from "./schema.js";

const { messageBytes, uploadBytes } = REQUEST_LIMITS;
const parseMessage = json({ limit: messageBytes });
const parseUpload = json({ limit: uploadBytes });

const tooLargeError = (): BirnamError =>
  new BirnamError(
    "LIMIT_EXCEEDED",
    `A request may be at most ${formatMegabytes(messageBytes)}, or ${formatMegabytes(uploadBytes)} from a moderator.`,
  );

/** Queries and mutations over HTTP. */
export async function startGraphqlHttp(
  options: GraphqlOptions,
): Promise<{ handler: RequestHandler; close(): Promise<void> }> {
  const { onError } = options;
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError: (_, error) => formatError(error, onError),
    logger: { debug() {}, info() {}, warn() {}, error: onError },
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, { context: ({ res }) => Promise.resolve(res.locals.context as Context) });
  const handler = Router().use(authenticateAndParse(options), checkQuery, execute, mapBodyTooLarge);
  return { handler, close: () => apollo.stop() };
}

/** Authenticates before parsing, since the limit on the body's size depends on the caller's role. */
function authenticateAndParse({ cases, addressOf }: GraphqlOptions): RequestHandler {
  return async (request, response, next) => {
    const disconnected = new AbortController();
    response.set("Cache-Control", "no-store").once("close", () => disconnected.abort());
    const authenticated = cases.authenticate(bearerToken(request.headers.authorization), addressOf(request));
    const caller = await authenticated.catch((error: unknown) => {
      if (!isAuthenticationFailure(error) || contentLength(request) > messageBytes) throw error;
      return undefined;
    });
    if (disconnected.signal.aborted) return;
    response.locals.context = new Context(
      cases,
      async () => (await authenticated).principal,
      disconnected.signal,
      addressOf(request),
    );
    if (caller !== undefined) applyRateLimits(cases, caller, response);
    // Refused here, since the parser would wait for the whole body first.
    if (contentLength(request) > (caller?.moderates ? uploadBytes : messageBytes)) throw tooLargeError();
    parserFor(request, response, caller)(request, response, next);
  };

  function parserFor(request: Request, response: Response, caller?: Caller): RequestHandler {
    const mayBeLarge = contentLength(request) > messageBytes || request.headers["transfer-encoding"] !== undefined;
    if (!caller?.moderates || !mayBeLarge) return parseMessage;
    response.once("close", cases.rateLimits.acquire(caller.principal, "uploads"));
    return parseUpload;
  }
}

/** Counts a response among the caller's operations, and their unsent bytes, until it closes. */
export function applyRateLimits({ rateLimits }: Cases, { principal }: Caller, response: Response): void {
  let unsent = 0;
  const drop = (): void => {
    unsent = 0;
    response.destroy();
  };
  response.once("close", rateLimits.acquire(principal, "operations"));
  response.once("close", rateLimits.addConsumer(principal, { unsentBytes: () => unsent, drop }));
  // Measure the body before compression, which hides how much is still buffered.
  const send = response.send.bind(response);
  response.send = (body: string) => {
    rateLimits.dropSlowConsumer(principal);
    unsent = body.length;
    return send(body);
  };
}

const contentLength = ({ headers }: Request): number => Number(headers["content-length"] ?? 0);

/** Only POST, so that no query or variable appears in a URL. */
const checkQuery: RequestHandler = ({ method, body }, _response, next) => {
  const query = (body as { query?: unknown } | undefined)?.query;
  if (method !== "POST" || typeof query !== "string") {
    throw new BirnamError("INVALID_INPUT", "Send a POST request, as application/json, with the operation in `query`.");
  }
  parseWithinLimits(query);
  next();
};

/** Replaces the body parser's 413 with an error that states the limits. */
const mapBodyTooLarge: ErrorRequestHandler = (error: { status?: number }, _request, _response, next) =>
  next(error.status === 413 ? tooLargeError() : error);
