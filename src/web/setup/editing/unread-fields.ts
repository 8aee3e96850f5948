/** The path of every field, at any depth, that `Input` has and `Read` lacks, such as ".projects.ongoing.salvage". */
export type UnreadFields<Read, Input, Path extends string = ""> = Input extends readonly (infer InputItem)[]
  ? UnreadFields<Read extends readonly (infer ReadItem)[] ? NonNullable<ReadItem> : unknown, InputItem, Path>
  : Input extends object
    ? {
        [Key in keyof Input & string]: Key extends keyof Read
          ? UnreadFields<NonNullable<Read[Key]>, Input[Key], `${Path}.${Key}`>
          : `${Path}.${Key}`;
      }[keyof Input & string]
    : never;

/** Compiles only if there are no paths. Otherwise the compiler's message names them. */
export type AssertNoneUnread<Paths extends never> = Paths;
