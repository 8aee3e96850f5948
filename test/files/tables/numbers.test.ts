import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isMissingValue, readNumber } from "../../../src/files/tables/numbers.js";

const readings = (text: string) => {
  const reading = readNumber(text);
  return reading && [reading.point, reading.comma];
};
const no = undefined;

describe("readNumber", () => {
  it.each([
    ["1,234,567.5", 1234567.5, no],
    ["1.234.567,5", no, 1234567.5],
    ["1\u202f234,5", no, 1234.5],
    ["1’234.50", 1234.5, no],
    ["12,34,567", 1234567, no],
    ["1.234", 1.234, 1234],
    ["1,234", 1234, 1.234],
    ["0,300", no, 0.3],
    ["1234,567", no, 1234.567],
    [" $ 45,000 ", 45000, no],
    ["45.000 €", no, 45000],
    ["$1.250", 1.25, 1250],
    ["R$ 1,234", 1234, 1.234],
    ["EUR 1.500,-", no, 1500],
    ["($1,200.50)", -1200.5, no],
    ["$(12)", -12, -12],
    ["−7", -7, -7],
    ["7-", -7, -7],
    ["1.234E+03", 1234, no],
    ["$1.1M", 1100000, no],
    ["2,5 Mio. €", no, 2500000],
    ["500k", 500000, 500000],
    ["7.1%", 0.071, no],
    ["１２", 12, 12],
    ["45*", 45, 45],
    ["-0", 0, 0],
  ])("reads %j as %s with a decimal point and %s with a decimal comma", (text, point, comma) => {
    expect(readings(text)).toEqual([point, comma]);
  });

  it.each([
    "",
    "5-10",
    "500\n600",
    "10²",
    "½",
    "1,23,4",
    "1.2.3",
    "0x10",
    "about 5",
    "<5",
    "5 m",
    "3B",
    "2024-01-31",
    "12 34",
    "(5",
    "--5",
    "500 (1)",
    "Infinity",
    "#REF!",
  ])("does not take %j for a number", (text) => expect(readings(text)).toBeUndefined());

  it("reads back what any of these countries writes", () => {
    const locales = fc.constantFrom(
      "en-US",
      "en-GB",
      "en-IN",
      "de-DE",
      "de-CH",
      "fr-FR",
      "es-ES",
      "it-IT",
      "nl-NL",
      "pt-BR",
      "sv-SE",
      "pl-PL",
    );
    const styles = fc.constantFrom<Intl.NumberFormatOptions>(
      {},
      { style: "currency", currency: "EUR" },
      { style: "currency", currency: "USD", currencyDisplay: "narrowSymbol", currencySign: "accounting" },
      { style: "currency", currency: "CHF" },
    );
    const property = fc.property(
      locales,
      styles,
      fc.integer({ min: -1e13, max: 1e13 }),
      fc.nat(12),
      (locale, style, large, shift) => {
        const value = Math.trunc(large / 10 ** shift) / 100 + 0;
        const mark = (1.5).toLocaleString(locale).includes(",") ? "comma" : "point";
        const text = value.toLocaleString(locale, style);
        expect(readNumber(text)?.[mark], text).toBe(value);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 1500 });
  });
});

describe("isNoValue", () => {
  it("knows the marks that stand for a blank, and that 0 is not one", () => {
    expect(
      ["", " ", "NA", "n/a", "#N/A", "-", "—", " $ -  ", "TBD", "NaN"].filter((text) => !isMissingValue(text)),
    ).toEqual([]);
    expect([0, "0", "No", "Nadir"].filter(isMissingValue)).toEqual([]);
  });
});
