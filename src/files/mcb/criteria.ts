import { type Area, type Concern, LIMITS } from "../../model/index.js";
import { uniqueIdGenerator } from "../unique-ids.js";
import { quoteName } from "../../utils/index.js";
import { countTo, type Section, type Sections, unreadableModelError } from "./sections.js";

const KINDS = new Map<number, Concern["kind"]>([
  [2, "qualitative"],
  [3, "quantitative"],
]);

export interface Criterion {
  concern: Concern;
  section: Section;
  /** The levels' ids in the order that the file numbers them, which need not be by attractiveness. */
  levelIds: string[];
}

export interface ValueTree {
  name: string;
  /** The root's section, which holds the matrix of the weights. */
  root: Section;
  areas: Area[];
  criteria: Criterion[];
}

export function readValueTree(sections: Sections): ValueTree {
  const list = sections.get("Liste criteres");
  const newId = uniqueIdGenerator();
  const nodes = countTo(list.integer("Nombre", 2, LIMITS.areas + LIMITS.matrixElements)).map((number) => {
    const name = list.text(`Nom${number}`);
    const group = `GroupeFondamental${number}`;
    if ((list.optional(group) ?? "0") !== "0")
      throw list.fault(group, "marks a group of criteria, which is not supported");
    return {
      named: { id: newId(name), name, ...sections.comment(`Commentaires du critere ${name}`) },
      parent: number === 1 ? list.integer("Index parent1", 0, 0) : list.integer(`Index parent${number}`, 1, number - 1),
      isCriterion: list.integer(`Fondamental${number}`, 0, number === 1 ? 0 : 1) === 1,
      section: sections.get(`Parametres du critere ${name}`),
    };
  });
  const [root, ...rest] = nodes;
  if (root === undefined || !rest.some(({ isCriterion }) => isCriterion))
    throw unreadableModelError("it has no criteria");
  const tree: ValueTree = { name: root.named.name, root: root.section, areas: [], criteria: [] };
  for (const { named, parent, isCriterion, section } of rest) {
    const above = parent === 1 ? undefined : nodes[parent - 1];
    if (above?.isCriterion) throw unreadableModelError(`${quoteName(named.name)} lies below a criterion`);
    if (isCriterion) tree.criteria.push(readCriterion(section, { ...named, area: above?.named.id }));
    else tree.areas.push({ ...named, parent: above?.named.id });
  }
  for (const { section } of nodes) {
    const key = "StrListePoidsWeighting";
    if (section.optional(key)) throw section.fault(key, "weighs criteria within an area, which is not supported");
  }
  return tree;
}

function readCriterion(section: Section, named: Pick<Concern, "id" | "name" | "area">): Criterion {
  const kind = KINDS.get(section.number("Type descripteur"));
  if (kind === undefined)
    throw section.fault(
      "Type descripteur",
      `is neither qualitative levels (2) nor quantitative levels (3). Give ${quoteName(named.name)} performance levels in M-MACBETH first`,
    );
  const count = section.integer("Nombre niveaux", 2, LIMITS.matrixElements);
  const newId = uniqueIdGenerator();
  const levelIds = countTo(count).map((number) => newId(section.text(`Niv${number}`)));
  const levelAt = (key: string): string => levelIds[section.integer(key, 1, count) - 1] ?? "";
  const levels = countTo(count).map((rank) => {
    const id = levelAt(`Perm(${rank})`);
    const key = `Niv${section.number(`Perm(${rank})`)}`;
    return kind === "quantitative" ? { id, name: id, at: section.number(key) } : { id, name: section.text(key) };
  });
  if (new Set(levels.map(({ id }) => id)).size < count)
    throw unreadableModelError(`[${section.name}] ranks a level twice`);
  const unit = section.optional("Unite") || undefined;
  const concern = {
    ...named,
    kind,
    unit,
    levels,
    upper: levelAt("Numero bon"),
    lower: levelAt("Numero neutre"),
    types: [],
  };
  return { concern, section, levelIds };
}
