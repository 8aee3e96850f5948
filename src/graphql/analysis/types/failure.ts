import type { ErrorCode, Failure } from "../../../model/index.js";
import { ProblemType } from "../../case/parts.js";
import { registerEnum, RequiredField, Output } from "../../decorators.js";

const ErrorCodeEnum = registerEnum<ErrorCode>(
  "ErrorCode",
  "What went wrong. Every error has one as `extensions.code`.",
  {
    INVALID_INPUT: "The request, a file or an edit is wrong.",
    INCOMPLETE: "The case lacks something that this needs.",
    INCONSISTENT: "The agreed judgments of a matrix contradict one another.",
    NEWER_FORMAT: "The data comes from a newer Birnam.",
    LIMIT_EXCEEDED: "Something is larger than a stated limit.",
    UNAUTHENTICATED: "The token is missing, wrong, expired or revoked.",
    FORBIDDEN: "Your role, or the round's settings, do not allow this.",
    NOT_FOUND: "There is no such thing, or it is in a case that you are not in.",
    VERSION_CONFLICT: "Someone else changed it first. Read it again.",
    ROUND_CLOSED: "The round closed before this arrived.",
    ROUND_OPEN: "The open round must be closed first.",
    OUT_OF_SYNC: "A live edit does not fit the server's sheet.",
    RATE_LIMITED: "Too many requests. Wait, and try again.",
    UNAVAILABLE: "The server or its database cannot be reached. Try again.",
    TIMED_OUT: "A computation overran and was stopped.",
    CANCELLED: "You cancelled it.",
    INTERNAL: "A fault in Birnam. The server's log has it.",
  },
);

@Output("Failure", "Why there is no result.")
export class FailureType implements Failure {
  @RequiredField(() => ErrorCodeEnum, "For programs. Most often INCOMPLETE or INCONSISTENT.") code!: ErrorCode;
  @RequiredField(() => String, "For people. It lists the first of the problems, one a line.") message!: string;
  @RequiredField(() => [ProblemType], "Each thing that is wrong. For a matrix, the place is its id.")
  problems!: ProblemType[];
}
