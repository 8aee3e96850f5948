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
export type ImportOptions = VariablesOf<typeof PREVIEW>["options"];
export type ColumnChoice = NonNullable<ImportOptions["columns"]>[number];

/** The props of each section of the import wizard: the server's preview, and the user's corrections to it. */
export interface WizardProps {
  preview: Preview;
  options: ImportOptions;
  correct(changes: ImportOptions): void;
}

export const choiceFor = ({ columns }: ImportOptions, column: string): ColumnChoice =>
  columns?.find((choice) => choice.column === column) ?? { column };

/** A replaced choice keeps its position, because that sets the order of the resources and concerns that are added. */
export function withChoices({ columns }: ImportOptions, ...choices: ColumnChoice[]): ImportOptions {
  const byColumn = new Map([...(columns ?? []), ...choices].map((choice) => [choice.column, choice]));
  return { columns: [...byColumn.values()] };
}

export const columnName = ({ heading, letter }: PreviewColumn): string => heading || `Column ${letter}`;

/** Whether the obstacle asks for a new concern's direction of preference, or the order of its levels. */
export const isAboutOrder = ({ option }: Obstacle): boolean => option === "better" || option === "levels";
