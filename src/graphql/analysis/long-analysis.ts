import { Args, type ClassType, Ctx, Query, Resolver, Root, Subscription } from "type-graphql";
import { type RunControls, type ProgressUpdate, withProgress } from "../../cases/analyses/index.js";
import type { CaseView } from "../../cases/index.js";
import { BirnamError, type Failure, toFailure } from "../../model/index.js";
import type { Context } from "../context.js";
import { OptionalField, Output } from "../decorators.js";
import type { SolveArgs } from "./arguments.js";
import { ProgressType } from "./types/common.js";
import { FailureType } from "./types/failure.js";

export interface LongAnalysis<Arguments extends SolveArgs, Result extends object> {
  name: string;
  description: string;
  args: ClassType<Arguments>;
  result: ClassType<Result>;
  run(view: CaseView, request: Omit<Arguments, "caseId">, runOptions: RunControls): Promise<NoInfer<Result>>;
}

/** A subscription delivers an expected failure as data. Anything else is rethrown, to be logged or retried. */
export function toExpectedFailure(error: unknown): Failure {
  if (error instanceof BirnamError && error.code !== "RATE_LIMITED") return toFailure(error);
  throw error;
}

/** A query that waits for the result, and a subscription of the same name that reports progress on the way. */
export function createAnalysisResolver<Arguments extends SolveArgs, Result extends object>(
  analysis: LongAnalysis<Arguments, Result>,
): ClassType {
  const { name, description, args, result, run } = analysis;

  @Output(
    `${name.replace(/^./, (first) => first.toUpperCase())}Update`,
    "Progress, and in the end a result or a failure.",
  )
  class UpdateType {
    @OptionalField(() => ProgressType, "Set until the last update.") progress?: ProgressType;
    @OptionalField(() => result, "Set in the last update, unless it failed.") result?: Result;
    @OptionalField(() => FailureType, "Set in the last update, if it failed.") failure?: FailureType;
  }

  @Resolver()
  class LongAnalysisResolver {
    @Query(() => result, { name, description: `${description} Closing the request cancels it.` })
    async query(@Ctx() context: Context, @Args(() => args) { caseId, ...request }: Arguments): Promise<Result> {
      return run(await context.open(caseId), request, { signal: context.signal });
    }

    @Subscription(() => UpdateType, {
      name,
      description: `The query \`${name}\` with progress. It ends after its result, and unsubscribing cancels it.`,
      subscribe: async ({ args: { caseId, ...request }, context }: { args: Arguments; context: Context }) => {
        const view = await context.open(caseId);
        return withProgress((runOptions) => run(view, request, runOptions));
      },
    })
    subscription(@Root() update: ProgressUpdate<Result>, @Args(() => args) _: Arguments): UpdateType {
      return "error" in update ? { failure: toExpectedFailure(update.error) } : update;
    }
  }

  return LongAnalysisResolver;
}
