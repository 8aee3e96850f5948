import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseCase, toCaseFile } from "../../../src/model/index.js";
import { read, workbook } from "../helpers.js";

const project = fc.record({
  name: fc.constantFrom("Well", "Zoë's dam", 'Main, 12"', "Tank; east", "Summit road", "Route 66"),
  cost: fc.integer({ min: 1, max: 5e8 }).map((cents) => cents / 100),
  score: fc.integer({ min: -500, max: 5000 }).map((tenths) => tenths / 10),
});

const layout = fc.record({
  sections: fc.array(fc.array(project, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 3 }),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  locale: fc.constantFrom("en-US", "de-DE", "fr-FR"),
  delimiter: fc.constantFrom(",", ";", "\t", "xlsx"),
  features: fc.subarray(["title", "headings", "subtotals", "total", "gaps", "repeats", "currency", "notes"]),
});

describe("generated lists", () => {
  it("give back exactly the projects that they were made from, and account for every other row", () => {
    const property = fc.property(layout, ({ sections, order, locale, delimiter, features }) => {
      const when = (feature: string, ...rows: string[][]) => (features.includes(feature) ? rows : []);
      const money = features.includes("currency")
        ? { style: "currency" as const, currency: "EUR" }
        : { minimumFractionDigits: 2 };
      const row = (name: string, works: string, all: (typeof sections)[0]) => {
        const total = (key: "cost" | "score") => all.reduce((sum, each) => sum + each[key], 0);
        return [
          name,
          works,
          total("cost").toLocaleString(locale, money),
          total("score").toLocaleString(locale, { maximumFractionDigits: 1 }),
        ];
      };
      const head = ["Project", "Works", "Estimated\nCost", "Points"];
      const table = [
        ...when("title", ["Capital plan, 2031"], []),
        head,
        ...sections.flatMap((section, at) => [
          ...(at > 0 ? when("repeats", head) : []),
          ...when("headings", [`Region ${"ABC"[at]}`]),
          ...section.map((each) => row(each.name, "New works", [each])),
          ...when("subtotals", row(`Total for region ${"ABC"[at]}`, "", section)),
          ...when("gaps", []),
        ]),
        ...when("total", row("Grand total", "", sections.flat())),
        ...when("notes", ["(1) Prices of 2031; see page 4, note 2"]),
      ].map((cells) => order.map((at) => cells[at] ?? ""));
      const list = read(delimiter === "xlsx" ? workbook({ rows: table }) : stringify(table, { delimiter }));
      expect(list.rows).toEqual(sections.flat().map(({ name, cost, score }) => [name, cost, score]));
      expect(1 + list.projects + list.leftOut.length).toBe(1 + table.findLastIndex((cells) => cells.some(Boolean)));
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });

  it("end in a valid case, an obstacle or a clear refusal, whatever they hold", () => {
    const piece = fc.constantFrom(
      ..."Name Cost Score Id Tags Ongoing Total NA 1 2 0.5 1,234 1e999 $ - ( ) @ __proto__ é \0 ' sep= Cost: Score: [ ]".split(
        " ",
      ),
      ...',,,,;\t" \n\n\n\r',
    );
    const property = fc.property(
      fc.constantFrom("", "Id,Name,Cost,Score\n"),
      fc.array(piece, { maxLength: 60, size: "max" }),
      (head, pieces) => {
        let list;
        try {
          list = read(head + pieces.join(""));
        } catch (error) {
          return void expect(error).toMatchObject({ code: "INVALID_INPUT" });
        }
        expect(list.obstacles.length === 0).toBe(list.theCase !== undefined);
        if (list.theCase) expect(parseCase(toCaseFile(list.theCase)).projects).toHaveLength(list.projects);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 600 });
  });
});
