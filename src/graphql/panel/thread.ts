import { GraphQLDateTimeISO } from "graphql-scalars";
import { ID, Int } from "type-graphql";
import type { VisibleThread } from "../../cases/index.js";
import type { Role } from "../../model/index.js";
import { Has, MayHave, Output } from "../fields.js";
import { PairType } from "../judging/judgment.js";
import { RoleEnum } from "../people/member.js";

@Output("Comment", "One message in a thread.")
class CommentType {
  @Has(() => ID, "Unique in the case.") id!: string;
  @Has(() => String, "Who wrote it. An expert goes by an alias if its `round` is anonymous.") author!: string;
  @Has(() => RoleEnum, "The author's role.") role!: Role;
  @Has(() => Boolean, "Whether you wrote it.") isYours!: boolean;
  @Has(() => Int, "The latest round when it was written.") round!: number;
  @Has(() => GraphQLDateTimeISO, "When it was written.") at!: string;
  @Has(() => String, "Plain text.") text!: string;
}

@Output("Thread", "A discussion of a matrix or a pair. In an open blind round, experts do not see each other's.")
export class ThreadType {
  @Has(() => ID, "Unique in the case.") id!: string;
  @Has(() => ID, "The matrix.") matrix!: string;
  @MayHave(() => PairType, "Null when it is about the whole matrix.") pair?: PairType;
  @Has(() => Boolean, "Whether a moderator has marked it as settled.") resolved!: boolean;
  @Has(() => [CommentType], "Oldest first.") comments!: CommentType[];
}

export function toThreadType({ pair, ...thread }: VisibleThread): ThreadType {
  return { ...thread, pair: pair && { a: pair[0], b: pair[1] } };
}
