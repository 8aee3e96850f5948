import { graphql, type ResultOf, type VariablesOf } from "../../api/graphql.js";

export const PREVIEW = graphql(`
  query PreviewImport($file: FileInput!, $options: ImportOptionsInput!, $caseId: ID) {
    previewImport(file: $file, options: $options, caseId: $caseId) {
      version
      format
      encoding
      delimiter
      sheets
      sheet
      headerRow
      lastHeaderRow
      projects
      warnings
      columns {
        column
        letter
        heading
        role
        resource
        concern
        type
        year
        meaning
        guessed
        decimal
        sum
        unit
        words
      }
      sample {
        row
        cells
      }
      leftOut {
        row
        kind
        reason
        text
      }
      obstacles {
        message
        option
        column
        row
      }
      changes {
        action
        part
        name
        fields {
          field
          before
          after
        }
      }
    }
  }
`);

export type Preview = ResultOf<typeof PREVIEW>["previewImport"];
export type PreviewColumn = Preview["columns"][number];
export type Obstacle = Preview["obstacles"][number];
export type Options = VariablesOf<typeof PREVIEW>["options"];
export type ColumnChoice = NonNullable<Options["columns"]>[number];

/** What each part of the preview is given: the server's reading, and the user's corrections to it. */
export interface Correcting {
  preview: Preview;
  options: Options;
  correct(changes: Options): void;
}

export const choiceFor = ({ columns }: Options, column: string): ColumnChoice =>
  columns?.find((choice) => choice.column === column) ?? { column };

/** A choice keeps its place among the others, which is that of the resource or concern that it adds. */
export function withChoices({ columns }: Options, ...choices: ColumnChoice[]): Options {
  const byColumn = new Map([...(columns ?? []), ...choices].map((choice) => [choice.column, choice]));
  return { columns: [...byColumn.values()] };
}

export const nameOf = ({ heading, letter }: PreviewColumn): string => heading || `Column ${letter}`;

/** Whether it asks which way a new concern gets better. */
export const isAboutOrder = ({ option }: Obstacle): boolean => option === "better" || option === "levels";
