import {
  type Agreed,
  BirnamError,
  type Case,
  type Concern,
  levelsMatrixId,
  LIMITS,
  matricesOf,
  NONE,
  parseCase,
  type Performance,
  type Project,
  toCaseFile,
  WEIGHTS,
} from "../../model/index.js";
import { scoreOf, solveSheetScale, valueCase } from "../../valuation/index.js";
import { formatList, lookup, quoteName } from "../../utils/index.js";
import { decodeText } from "../code-pages.js";
import type { ImportOptions } from "../lists/options.js";
import { detectUnicodeEncoding } from "../unicode.js";
import { uniqueIdGenerator } from "../unique-ids.js";
import { type Criterion, readValueTree, type ValueTree } from "./criteria.js";
import { isAdjusted, readJudgments, readScale } from "./matrix.js";
import { countTo, type Section, Sections } from "./sections.js";

const COST = "cost";
/** What M-MACBETH writes for a number that was left empty. */
const EMPTY = 1e24;
/** In points out of 100, how far a computed overall score may be from the stored one. */
const SCORE_TOLERANCE = 0.05;
const CONSTRAINT_COUNTS = ["Nombre contr", "Nombre contr sialors", "Nombre contr sialorspas", "Nombre contr cout"];

export function isMcb(bytes: Uint8Array): boolean {
  const start = new TextDecoder(detectUnicodeEncoding(bytes) ?? "utf-8").decode(bytes.subarray(0, 2000));
  return /^\s*\[(Version|Sac a dos|Parametres generaux|Liste stimuli|Liste criteres)\] *$/m.test(start);
}

/** Reads an M-MACBETH model. The format is undocumented, so whatever is unfamiliar is refused or reported. */
export function importMcb(bytes: Uint8Array, options: ImportOptions): { theCase: Case; warnings: string[] } {
  const sections = new Sections(decodeText(bytes, options.encoding).text);
  const tree = readValueTree(sections);
  const list = sections.get("Liste stimuli");
  const projects = readOptions(sections, tree.criteria);
  const knapsack = sections.optional("Sac a dos");
  const free = projects.every(({ cost }) => cost[COST] === 0);
  const budget = options.budget ?? (knapsack?.number("Invest") || (free ? 0 : undefined));
  const unit = sections.optional("Parametres generaux")?.optional("StrUnitePrix") || undefined;
  const theCase = parseCase(
    toCaseFile({
      name: tree.name,
      ...sections.comment("Commentaires du fichier"),
      resources: [{ id: COST, name: "Cost", unit, budget }],
      areas: tree.areas,
      concerns: tree.criteria.map(({ concern }) => concern),
      projects,
      interactions: [],
      rules: [],
      agreed: readAgreed(tree),
    }),
  );
  const warnings = [...unreadParts(knapsack, tree), ...emptyPerformances(theCase), ...checkScores(theCase, list)];
  if (free) warnings.push("No option has a cost, so every option of positive value will be selected.");
  return { theCase, warnings };
}

function readOptions(sections: Sections, criteria: Criterion[]): Project[] {
  const list = sections.get("Liste stimuli");
  const newId = uniqueIdGenerator();
  return countTo(list.integer("Nombre", 0, LIMITS.projects)).map((number) => {
    const name = list.text(`Nom${number}`);
    const impacts = sections.get("Impacts des stimuli");
    const key = `Impacts${number}`;
    const digits = impacts.text(key);
    if (digits.length !== criteria.length)
      throw impacts.fault(key, `does not have one level for each of ${criteria.length} criteria`);
    const performances = criteria.flatMap(({ concern, levelIds }, index): [string, Performance][] => {
      if (concern.kind === "quantitative") {
        const quantity = impacts.number(`ImpactsValeurs${number}sur${index}`);
        return quantity === EMPTY ? [] : [[concern.id, quantity]];
      }
      if (digits[index] === "0") return [];
      const level = levelIds[Number(digits[index]) - 1];
      if (level === undefined)
        throw impacts.fault(
          key,
          `holds "${digits[index]}", which is not known as a level of ${quoteName(concern.name)}`,
        );
      return [[concern.id, level]];
    });
    const cost = list.number(`Cout${number}`);
    if (cost === EMPTY)
      throw list.fault(`Cout${number}`, `leaves the cost of ${quoteName(name)} empty. Enter it in M-MACBETH first`);
    return {
      id: newId(name),
      name,
      ...sections.comment(`Commentaires du stimulus ${name}`),
      tags: [],
      cost: { [COST]: cost },
      performance: Object.fromEntries(performances),
    };
  });
}

function readAgreed({ root, criteria }: ValueTree): Agreed {
  const concerns = criteria.map(({ concern }) => concern);
  root.integer("Nombre niveaux", concerns.length + 1, concerns.length + 1);
  const matrices = [
    ...criteria.map(({ concern, section, levelIds }) => ({
      id: levelsMatrixId(concern.id),
      section,
      elements: levelIds,
    })),
    { id: WEIGHTS, section: root, elements: [NONE, ...concerns.map(({ id }) => id)] },
  ];
  const judgments = matrices.flatMap(({ id, section, elements }) => readJudgments(section, id, elements));
  const outlines = matricesOf({ concerns });
  const scores = matrices.flatMap(({ id, section, elements }, index): [string, Record<string, number>][] => {
    const scale = readScale(section, elements.length);
    const outline = outlines[index];
    if (scale === undefined || outline === undefined) return [];
    if (id === WEIGHTS && scale[0] !== 0) throw section.fault("EchelleCourante1", "gives a weight to no swing");
    const judged = solveSheetScale(outline, judgments);
    const basic = "basic" in judged ? elements.map((element) => scoreOf(judged.basic, element) ?? NaN) : undefined;
    const entries = elements
      .map((element, at) => [element, scale[at] ?? 0] as const)
      .filter(([element]) => element !== NONE);
    return isAdjusted(scale, basic) ? [[id, Object.fromEntries(entries)]] : [];
  });
  return { judgments, scores: Object.fromEntries(scores) };
}

function unreadParts(knapsack: Section | undefined, { root, criteria }: ValueTree): string[] {
  const isSet = (section: Section | undefined, key: string): boolean => /[^0@]/.test(section?.optional(key) ?? "");
  const matrices = [
    { section: root, name: "the weights" },
    ...criteria.map(({ section, concern }) => ({ section, name: quoteName(concern.name) })),
  ];
  const marked = matrices.filter(({ section }) =>
    countTo(LIMITS.matrixElements + 1).some((row) => isSet(section, `MatStylesLigne${row}`)),
  );
  const uncertain = matrices.filter(({ section }) => isSet(section, "IsIncertain"));
  const names = (found: typeof matrices): string => formatList(found.map(({ name }) => name));
  return [
    CONSTRAINT_COUNTS.some((key) => isSet(knapsack, key))
      ? "The model's portfolio constraints are not read. Enter them again as rules before you solve."
      : "",
    marked.length > 0
      ? `Marks on the judgments of ${names(marked)} are not read. Compare those topics with M-MACBETH.`
      : "",
    uncertain.length > 0 ? `The uncertainty stated for ${names(uncertain)} is not read.` : "",
  ].filter((warning) => warning !== "");
}

const lackingIn = ({ concerns }: Case, { performance }: Project): Concern[] =>
  concerns.filter(({ id }) => lookup(performance, id) === undefined);

function emptyPerformances(theCase: Case): string[] {
  const gaps = theCase.projects.flatMap((project) =>
    lackingIn(theCase, project).map(({ name }) => `${quoteName(project.name)} on ${quoteName(name)}`),
  );
  return gaps.length === 0
    ? []
    : [`Fill in the figures that the model leaves empty before you solve: ${formatList(gaps)}.`];
}

/** Recomputes the overall scores and compares them with the stored ones, as a check on the import. */
function checkScores(theCase: Case, list: Section): string[] {
  const complete = theCase.projects
    .map((project, index) => ({ project, key: `CoteGlobale${index + 1}` }))
    .filter(({ project }) => lackingIn(theCase, project).length === 0);
  if (complete.length === 0 || complete.some(({ key }) => list.optional(key) === undefined))
    return [
      "The model has no overall scores to check the import by. Compare the case with M-MACBETH before you use it.",
    ];
  try {
    const projects = complete.map(({ project }) => project);
    const resources = theCase.resources.map((resource) => ({ ...resource, budget: 0 }));
    const differing = valueCase({ ...theCase, resources, projects }).projects.filter(
      ({ value }, index) => Math.abs(100 * value - list.number(complete[index]?.key ?? "")) > SCORE_TOLERANCE,
    );
    const names = formatList(differing.map(({ name }) => quoteName(name)));
    return differing.length === 0
      ? []
      : [
          `The overall scores of ${names} differ from those stored in the model. Compare the case with M-MACBETH before you use it.`,
        ];
  } catch (error) {
    if (!(error instanceof BirnamError)) throw error;
    return [`The overall scores could not be checked against those stored in the model. ${error.message}`];
  }
}
