import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { readPeople } from "../../src/files/people/read-people.js";

const peopleIn = (text: string | Uint8Array) => readPeople(Buffer.from(text as string)).people;
const read = (text: string | Uint8Array) =>
  peopleIn(text).map(({ name, email, group, problem }) => problem ?? [name, email, group].filter(Boolean).join(" | "));

const TWO = ["Finance Lead | fin@example.org", "Safety Lead | safe@example.org"];
const GROUPED = [`${TWO[0]} | Office`, `${TWO[1]} | Field`];

describe("A list of people", () => {
  it.each([
    "Finance Lead <fin@example.org>; Safety Lead <safe@example.org>;",
    'To: "Finance Lead" <fin@example.org>, Safety Lead <safe@example.org>',
    "'Finance Lead' <fin@example.org>;\r\n“Safety Lead”\u00a0<safe@example.org>",
    "Finance Lead (fin@example.org); Safety Lead [mailto:safe@example.org]",
    "Finance Lead <fin@example.org<mailto:fin@example.org>>; Safety Lead <safe@example.org<mailto:safe@example.org>>",
    "Finance Lead fin@example.org\n\nSafety Lead - safe@example.org\n",
    "Finance Lead, fin@example.org, Safety Lead, safe@example.org",
    "```\nFinance Lead <fin@example.org>\n-----\nSafety Lead <safe@example.org>\n```",
    "fin@example.org;Finance Lead\nsafe@example.org;Safety Lead",
    "1\tFinance\tLead\tfin@example.org\n2\tSafety\tLead\tsafe@example.org",
    "Prénom;Nom;Courriel\nFinance;Lead;fin@example.org\nSafety;Lead;safe@example.org",
    "Name,Surname,Where to write\nFinance,Lead,fin@example.org\nSafety,Lead,safe@example.org",
  ])("is read from %j", (text) => expect(read(text)).toEqual(TWO));

  it.each([
    "Finance Lead\tfin@example.org\tOffice\nSafety Lead\tsafe@example.org\tField\n",
    'Finance Lead, fin@example.org, Office\n"Safety Lead", "safe@example.org", Field',
    "Finance Lead <fin@example.org>, Office\nSafety Lead <safe@example.org>\tField",
    "sep=;\nThe panel\n\nGroup;E-mail;Full name\nOffice;fin@example.org;Finance Lead\nField;safe@example.org;Safety Lead",
    'First Name,Last Name,E-mail Address,E-mail Display Name,Company,Categories,Notes\nFinance,Lead,fin@example.org,Finance Lead (fin@example.org),Works,Office;Red,"Two\nlines"\nSafety,Lead,safe@example.org,,Works,Field,',
    "First Name,Middle Name,Last Name,Labels,E-mail 1 - Label,E-mail 1 - Value\nFinance,,Lead,Office ::: * myContacts,* Work,fin@example.org ::: old@example.org\nSafety,,Lead,* myContacts ::: Field,*,safe@example.org",
  ])("is read with its groups from %j", (text) => expect(read(text)).toEqual(GROUPED));

  it("keeps a surname with its given name, and someone with no address apart from the next", () => {
    expect(read("Lead, Finance <fin@example.org>; Legal Lead; Lead, Safety (Works) <safe@example.org>")).toEqual([
      "Lead, Finance | fin@example.org",
      "Legal Lead",
      "Lead, Safety (Works) | safe@example.org",
    ]);
    expect(read("Lead, Finance <fin@example.org>")).toEqual(["Lead, Finance | fin@example.org"]);
    expect(read("<b>Finance</b> Lead\tfin@example.org")).toEqual(["<b>Finance</b> Lead | fin@example.org"]);
    for (const names of ["Finance, Safety, Legal", "Finance; Safety; Legal", "Finance\nSafety\nLegal"]) {
      expect(read(names)).toEqual(["Finance", "Safety", "Legal"]);
    }
  });

  it("never makes an address a name, which other members would see", () => {
    const people = peopleIn(`finance.lead@example.org b@example.org, 'c@example.org' <c@example.org>`);
    expect(people.map(({ name, email, nameGuessed }) => [name, email, nameGuessed])).toEqual([
      ["Finance Lead", "finance.lead@example.org", true],
      ["B", "b@example.org", true],
      ["C", "c@example.org", true],
    ]);
  });

  it("says what is wrong with each row that it cannot use", () => {
    const rows = ["Name,Email", "A,a@example", "B,b c@example.org", "C,none", "D,d@example.org;e@example.org"];
    expect(read([...rows, "F,f@example.org", "G,F@Example.org", "H,I,h@example.org"].join("\n"))).toEqual([
      "“a@example” is not an e-mail address.",
      "“b c@example.org” is not an e-mail address.",
      "“none” is not an e-mail address.",
      "There are several addresses. Keep one.",
      "F | f@example.org",
      "The same address as “F” above.",
      "The address is not in the column of addresses.",
    ]);
    expect(() => read("BEGIN:VCARD\nFN:A")).toThrow("This is not a list of people");
    expect(() => read("a@example.org\n".repeat(2_001))).toThrow("at most 2,000 people");
  });

  it("takes a role only from the three words for one", () => {
    const people = peopleIn("Name\tRole\tEmail\nA\tViewer\ta@example.org\nB\tDirector\tb@example.org");
    expect(people.map(({ role }) => role)).toEqual(["viewer", undefined]);
  });

  it("is read from a workbook, and from text in the encodings that Excel saves", async () => {
    const rows = [
      ["Name", "Email"],
      ["Sécurité", "safe@example.org"],
    ];
    const sheets = Object.entries({ Notes: [["Read me"]], Panel: rows, Old: [["old@example.org"]] });
    const workbook = await writeXlsxFile(sheets.map(([sheet, data]) => ({ sheet, data }))).toBuffer();
    const text = rows.map((row) => row.join("\t")).join("\r\n");
    for (const file of [workbook, iconv.encode(text, "windows-1252"), iconv.encode(text, "utf16")]) {
      expect(read(file)).toEqual(["Sécurité | safe@example.org"]);
    }
    expect(readPeople(workbook).warnings).toEqual(["The sheet “Old” was not read."]);
  });

  it("gives back whatever names were written, as CSV or as a mail header", () => {
    const word = fc.constantFrom("Água", "O'Lead", "Lead,", "安全", "(Works)", "R&D", 'the "Chair"', "a;b", "=1+1");
    const name = fc.array(word, { maxLength: 3 }).map((words) => ["Head", ...words, "Office"].join(" "));
    const property = fc.property(fc.array(name, { minLength: 2, maxLength: 6 }), (names) => {
      const rows = names.map((text, index) => [text, `p${index}@example.org`]);
      const texts = [
        ...[",", ";", "\t"].map((delimiter) => stringify([["Name", "E-mail"], ...rows], { delimiter })),
        rows.map(([text, email]) => `${JSON.stringify(text)} <${email}>`).join(", "),
      ];
      for (const text of texts) expect(read(text)).toEqual(rows.map((row) => row.join(" | ")));
    });
    fc.assert(property, { seed: 15, numRuns: 100 });
  });
});
