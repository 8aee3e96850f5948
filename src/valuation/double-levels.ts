import { alternativeGroups, type CaseDefinition, type Interaction } from "../model/index.js";
import { groupBy, indexById, lookup } from "../utils/index.js";
import { excerpt, type Warning, warning } from "./warning-messages.js";

/** Each interaction is measured from the stand-alone level, so two that replace the same level are both counted. */
export function doubleLevelWarnings(theCase: CaseDefinition): Warning[] {
  if (theCase.interactions.length < 2) return [];
  const projects = indexById(theCase.projects);
  const canBothApply = (one: Interaction, other: Interaction): boolean => {
    const members = new Set([...one.projects, ...other.projects]);
    return alternativeGroups(theCase).every((group) => group.projects.filter((id) => members.has(id)).length < 2);
  };
  return theCase.concerns.flatMap(({ id, name, kind }) => {
    if (kind !== "qualitative") return [];
    const replacements = theCase.interactions.flatMap((interaction) => {
      const changed = interaction.effects.filter(({ performance }) => lookup(performance, id) !== undefined);
      return [...new Set(changed.map(({ project }) => project))].map((project) => ({ project, interaction }));
    });
    const twice = [...groupBy(replacements, ({ project }) => project)]
      .filter(([, own]) =>
        own.some((one, at) => own.slice(at + 1).some((other) => canBothApply(one.interaction, other.interaction))),
      )
      .map(([project]) => projects.get(project)?.name ?? project);
    return twice.length === 0 ? [] : [warning("DOUBLE_LEVEL", { concern: name, projects: excerpt(twice) })];
  });
}
