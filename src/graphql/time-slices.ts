// Cooperative scheduling. graphql-js builds a whole answer in one go, and a moderator's screen takes tens of
// milliseconds, for which every judgment on the server would wait. So pushes are built a slice at a time.
import { type GraphQLFieldResolver, OperationTypeNode } from "graphql";

const SLICE_MS = 2;

const waiting = new Set<() => void>();
/** When the work of this turn of the event loop began. While it is set, the next slice is scheduled. */
let sliceStart: number | undefined;

function hasTime(): boolean {
  if (sliceStart !== undefined) return performance.now() - sliceStart < SLICE_MS;
  sliceStart = performance.now();
  setImmediate(runNextSlice);
  return true;
}

function runNextSlice(): void {
  sliceStart = undefined;
  for (const run of waiting) {
    if (!hasTime()) break;
    waiting.delete(run);
    run();
  }
}

/** Does the work now if this turn's slice has time left, and otherwise in a later turn, first in, first out. */
export function inSlice<T>(work: () => T): T | Promise<T> {
  if (hasTime()) return work();
  return new Promise((resolve, reject) => {
    waiting.add(() => {
      try {
        resolve(work());
      } catch (error) {
        reject(error as Error);
      }
    });
  });
}

type FieldResolver = GraphQLFieldResolver<unknown, unknown>;

/** A view of a case is immutable, so a push is the same however many turns it takes. */
export function slicingPushes(resolve: FieldResolver): FieldResolver {
  return (root, args, context, info) =>
    info.operation.operation === OperationTypeNode.SUBSCRIPTION
      ? inSlice(() => resolve(root, args, context, info))
      : resolve(root, args, context, info);
}
