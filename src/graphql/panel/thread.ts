import { GraphQLDateTimeISO } from "graphql-scalars";
import { ID, Int } from "type-graphql";
import type { VisibleThread } from "../../cases/index.js";
import type { Role } from "../../model/index.js";
import { RequiredField, OptionalField, Output } from "../decorators.js";
import { PairType } from "../judging/judgment.js";
import { RoleEnum } from "../people/member.js";

@Output("Comment", "One message in a thread.")
class CommentType {
  @RequiredField(() => ID, "Unique in the case.") id!: string;
  @RequiredField(() => String, "Who wrote it. An expert goes by an alias if its `round` is anonymous.") author!: string;
  @RequiredField(() => RoleEnum, "The author's role.") role!: Role;
  @RequiredField(() => Boolean, "Whether you wrote it.") isYours!: boolean;
  @RequiredField(() => Int, "The latest round when it was written.") round!: number;
  @RequiredField(() => GraphQLDateTimeISO, "When it was written.") at!: string;
  @RequiredField(() => String, "Plain text.") text!: string;
}

@Output(
  "Thread",
  "A discussion of a matrix, a pair or a project. In an open blind round, experts do not see each other's.",
)
export class ThreadType {
  @RequiredField(() => ID, "Unique in the case.") id!: string;
  @RequiredField(() => ID, "The matrix, or `ratings` for a discussion of a project.") matrix!: string;
  @OptionalField(() => ID, "The project whose ratings it is about.") project?: string;
  @OptionalField(() => PairType, "Null when it is about the whole matrix.") pair?: PairType;
  @RequiredField(() => Boolean, "Whether a moderator has marked it as settled.") resolved!: boolean;
  @RequiredField(() => [CommentType], "Oldest first.") comments!: CommentType[];
}

export function toThreadType({ pair, ...thread }: VisibleThread): ThreadType {
  return { ...thread, pair: pair && { a: pair[0], b: pair[1] } };
}
