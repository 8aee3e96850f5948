import { formatQuantity } from "../../../utils/index.js";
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
      sections
      periods
      budget
      repeatedRows {
        modes
      }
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
        sum
        unit
        words
        period
        name
        reviewer
        samples
        hidden
        looksLike
      }
      sample {
        row
        cells
      }
      leftOutGroups {
        row
        rows
        count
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

/** Whether the obstacle is shown at the field that settles it. */
export const isAskedElsewhere = (obstacle: Obstacle): boolean =>
  isAboutOrder(obstacle) || ["budgetText", "periodBudgets", "discountRate"].includes(obstacle.option ?? "");

/** A total means nothing while it is unclear how the column's numbers are written, or what its rows are. */
export function totalOf({ column, sum }: PreviewColumn, { obstacles }: Preview): string | undefined {
  const unclear = obstacles.some(
    (obstacle) => (obstacle.column === column || obstacle.option === "combine") && obstacle.row !== null,
  );
  return sum === null || unclear ? undefined : formatQuantity(Number(sum.toPrecision(12)));
}

/** Corrections to rows and columns no longer apply once the sheet, the delimiter or the table's direction changes. */
export const RESET_ROWS_AND_COLUMNS: ImportOptions = {
  columns: undefined,
  skipRows: undefined,
  keepRows: undefined,
  headerRow: undefined,
  lastHeaderRow: undefined,
  combine: undefined,
  combineBy: undefined,
};
