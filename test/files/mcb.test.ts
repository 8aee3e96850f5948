import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { importIntoCase } from "../../src/files/index.js";
import { valueCase } from "../../src/valuation/index.js";
import { read } from "./helpers.js";
import { MODEL } from "./mcb-sample.js";

const saved = (text: string) => iconv.encode(text, "win1252");
const edited = (from: string, to: string) => read(saved(MODEL.replace(from, to)));

describe("an M-MACBETH model", () => {
  it("brings its tree, levels, judgments, costs and performances, and gives its stored scores", () => {
    const { theCase, warnings, rows } = read(saved(MODEL));
    expect(theCase).toMatchObject({
      name: "Trajet",
      resources: [{ budget: 12 }],
      areas: [{ id: "Qualité" }],
      concerns: [
        {
          id: "Confort",
          area: "Qualité",
          kind: "qualitative",
          levels: [{ id: "élevé" }, { id: "moyen" }, { id: "bas" }],
          upper: "élevé",
          lower: "moyen",
        },
        { id: "Vitesse", unit: "km/h", kind: "quantitative", levels: [{ at: 60 }, { at: 20 }] },
      ],
      projects: [{ description: "Près du port" }, {}],
    });
    expect(rows).toEqual([
      ["Gare", 5, "élevé", 40],
      ["Métro", 9.5, "bas", 60],
    ]);
    expect(theCase.agreed.judgments).toHaveLength(7);
    expect(theCase.agreed.judgments).toContainEqual({
      matrix: "weights",
      more: "Confort",
      less: "Vitesse",
      difference: "weak",
    });
    expect(valueCase(theCase).projects.map(({ value }) => value)).toEqual([
      expect.closeTo(0.875),
      expect.closeTo(-0.125),
    ]);
    expect(warnings).toEqual([]);
  });

  it("fixes only the scales that were adjusted, so that the others follow later judgments", () => {
    expect(read(saved(MODEL)).theCase.agreed.scores).toEqual({ "levels:Confort": { bas: -50, moyen: 0, élevé: 100 } });
  });

  it("is read after being saved again as UTF-16, or with decimal commas", () => {
    const { theCase } = read(saved(MODEL));
    expect(read(iconv.encode(MODEL, "utf16le", { addBOM: true })).theCase).toEqual(theCase);
    expect(read(MODEL.replace(/(\d)\.(\d)/g, "$1,$2")).theCase).toEqual(theCase);
  });

  it.each([
    ["MatJugLigne3=PC@", "MatJugLigne3=QC@", 'holds the judgment "Q"'],
    ["MatJugLigne1=@G", "MatJugLigne1=@>", "disagrees with row 2"],
    ["Type descripteur=2", "Type descripteur=1", "is neither qualitative"],
    ["Impacts1=31", "Impacts1=:1", 'holds ":"'],
    ["Cout1=5.00", "Cout1=", "“Cout1=” is not a number"],
    ["Cout1=5.00", "Cout1=1E24", "leaves the cost of “Gare” empty"],
    ["Perm(1)=3", "Perm(1)=2", "ranks a level twice"],
    ["[Impacts des stimuli]", "[Autre]", "lacks the section [Impacts des stimuli]"],
  ])("is refused with %s changed to %s", (from, to, message) => {
    expect(() => edited(from, to)).toThrow(message);
  });

  it.each([
    ["CoteGlobale1=87.50", "CoteGlobale1=80.00", "The overall scores of “Gare” differ"],
    ["Nombre contr=0", "Nombre contr=2", "constraints are not read"],
    ["1sur1=40", "1sur1=1E24", "leaves empty before you solve: “Gare” on “Vitesse”"],
    ["Impacts1=31", "Impacts1=01", "leaves empty before you solve: “Gare” on “Confort”"],
    ["CoteGlobale1=87.50", "", "no overall scores to check"],
  ])("earns a warning with %s changed to %s", (from, to, message) => {
    expect(edited(from, to).said).toContain(message);
  });

  it("checks the scores of the other options when one has an empty performance", () => {
    const model = MODEL.replace("1sur1=40", "1sur1=1E24");
    expect(read(saved(model)).warnings).toHaveLength(1);
    expect(read(saved(model.replace("=-12.50", "=5.00"))).said).toContain("The overall scores of “Métro” differ");
  });

  it("cannot update a case", () => {
    expect(() => importIntoCase(saved(MODEL), read(saved(MODEL)).theCase)).toThrow("only be imported as a new case");
  });

  it("never gives other values without a word, however it is damaged", () => {
    const property = fc.property(
      fc.nat(MODEL.length),
      fc.nat(3),
      fc.constantFrom("", ..."0129@>?A=[\n-"),
      (at, cut, extra) => {
        let result;
        try {
          result = read(saved(MODEL.slice(0, at) + extra + MODEL.slice(at + cut)));
        } catch (error) {
          return void expect(error).toMatchObject({ name: "BirnamError" });
        }
        if (result.said !== "") return;
        const values = valueCase({ ...result.theCase, resources: [{ id: "cost", name: "", budget: 0 }] }).projects.map(
          ({ value }) => value,
        );
        values.forEach((value, index) => expect(value).toBeCloseTo([0.875, -0.125][index]!, 2));
      },
    );
    fc.assert(property, { seed: 7, numRuns: 600 });
  });
});
