import { type Content, isEmpty, markup } from "../markup.js";
import type { ReportData } from "../report-data.js";
import { unfinishedNote } from "../unfinished.js";
import { valueCurvesSection } from "./curves.js";
import { frontierSection } from "./frontier.js";
import { interdependenciesSection } from "./interdependencies.js";
import { planSection } from "./plan.js";
import { projectsPart } from "./projects.js";
import { robustnessPart } from "./robustness.js";
import { sensitivitySection } from "./sensitivity.js";
import { valueTreeSection } from "./value-tree.js";

export function appendixSection(data: ReportData): Content {
  const parts: [id: string, title: string, body: Content][] = [
    ["portfolio", "Project by project", projectsPart(data)],
    ["plan", "The plan over time", planSection(data)],
    ["robustness", "Exact robustness", robustnessPart(data)],
    ["sensitivity", "Sensitivity", sensitivitySection(data)],
    ["frontier", "Value for money", frontierSection(data)],
    ["interdependencies", "Interactions and rules", interdependenciesSection(data)],
    ["weights", "The criteria by group", valueTreeSection(data)],
    ["curves", "Points for each result", valueCurvesSection(data)],
  ];
  return [
    unfinishedNote(data, "appendix"),
    parts.map(
      ([id, title, body]) =>
        !isEmpty(body) && markup`<section id="${id}"><h3 class="part">${title}</h3>${body}</section>\n`,
    ),
  ];
}
