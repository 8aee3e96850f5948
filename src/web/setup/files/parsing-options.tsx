import { SimpleGrid } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { NumberField } from "../fields/number-field.js";
import { ChoiceField } from "../fields/plain-fields.js";
import { type Preview, RESET_ROWS_AND_COLUMNS, type WizardProps } from "./preview.js";

const choicesOf = (names: Record<string, string>): { id: string; name: string }[] =>
  Object.entries(names).map(([id, name]) => ({ id, name }));

const DELIMITERS = choicesOf({ "\t": "Tabs", ";": "Semicolons", ",": "Commas", "|": "Vertical bars" });

const ENCODINGS = choicesOf({
  "utf-8": "Unicode (UTF-8)",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic and Persian",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
  macintosh: "Western European (old Mac)",
});

const checkRow = (row: number): string | false =>
  (!Number.isInteger(row) || row < 0 || row > 100_000) && "Give a row number.";

type Props = Omit<WizardProps, "preview"> & { preview?: Preview };

export function SheetField({ preview: { sheets, sheet }, options, correct }: WizardProps): ReactNode {
  return (
    sheets.length > 1 && (
      <ChoiceField
        maw={360}
        label="Sheet"
        choices={sheets.map((name) => ({ id: name, name }))}
        value={options.sheet ?? sheet}
        onChange={(name) => correct({ ...RESET_ROWS_AND_COLUMNS, sheet: name })}
      />
    )
  );
}

/** Header rows, direction, delimiter and encoding. Without a preview, only those that may make the file readable. */
export function ParsingOptions({ preview, options, correct }: Props): ReactElement {
  const { headerRow, lastHeaderRow } = preview ?? {};
  const guessed = (row?: number): string => (row === 0 ? "No header found" : `Guessed: ${row}`);
  const found = (choices: typeof ENCODINGS, id?: string | null): string =>
    id ? `${choices.find((choice) => choice.id === id)?.name ?? id} (guessed)` : "Guess";
  return (
    <SimpleGrid cols={{ base: 2, md: 5 }} verticalSpacing="xs">
      {preview && (
        <>
          <NumberField
            label="Header row (0: none)"
            placeholder={guessed(headerRow)}
            check={checkRow}
            value={options.headerRow ?? null}
            onChange={(row) => correct({ headerRow: row, lastHeaderRow: undefined })}
          />
          <NumberField
            label="Last header row"
            placeholder={guessed(lastHeaderRow)}
            check={checkRow}
            value={options.lastHeaderRow ?? null}
            onChange={(row) => correct({ headerRow: options.headerRow ?? headerRow, lastHeaderRow: row })}
          />
          <ChoiceField
            label="Each project is"
            choices={choicesOf({ row: "A row", column: "A column" })}
            value={options.transpose ? "column" : "row"}
            onChange={(way) => correct({ ...RESET_ROWS_AND_COLUMNS, transpose: way === "column" })}
          />
        </>
      )}
      {preview?.format !== "XLSX" && (
        <>
          <ChoiceField
            label="Separator"
            choices={DELIMITERS}
            none={found(DELIMITERS, options.delimiter ? null : preview?.delimiter)}
            value={options.delimiter ?? null}
            onChange={(delimiter) => correct({ ...RESET_ROWS_AND_COLUMNS, delimiter })}
          />
          <ChoiceField
            label="Encoding"
            choices={ENCODINGS}
            none={found(ENCODINGS, options.encoding ? null : preview?.encoding)}
            value={options.encoding ?? null}
            onChange={(encoding) => correct({ encoding })}
          />
        </>
      )}
    </SimpleGrid>
  );
}
