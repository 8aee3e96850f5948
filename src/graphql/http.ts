import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import type { RequestHandler } from "express";
import type { Cases } from "../cases/index.js";
import { bearerToken, Context } from "./context.js";
import { formatError } from "./errors.js";
import { schema } from "./schema.js";

export interface GraphqlOptions {
  cases: Cases;
  onError: (error: unknown) => void;
}

/** Queries and mutations over HTTP. The handler expects a parsed JSON body. */
export async function startGraphqlHttp({
  cases,
  onError,
}: GraphqlOptions): Promise<{ handler: RequestHandler; close(): Promise<void> }> {
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError: (_, error) => formatError(error, onError),
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  const handler = expressMiddleware(apollo, {
    context: ({ req, res }) => {
      const gone = new AbortController();
      res.setHeader("Cache-Control", "no-store");
      res.once("close", () => gone.abort());
      return Promise.resolve(new Context(cases, bearerToken(req.headers.authorization), gone.signal));
    },
  });
  return { handler, close: () => apollo.stop() };
}
