import { type Case, describeRatedLevel, isRated, type Project, type Rating } from "../../model/index.js";
import { groupBy, indexById, lookup, toPoints } from "../../utils/index.js";
import type { Valuation } from "../../valuation/index.js";
import type { Cell } from "../tables/grid.js";
import type { Table } from "./spreadsheet.js";

/** A row for each rating and each conflict of interest, by project. Without a valuation, no pooled value is given. */
export function ratingsTable({ projects, concerns, panel }: Case, valuation?: Valuation): Table {
  const rated = indexById(concerns.filter(isRated));
  const given = groupBy(
    panel.flatMap((expert) => (expert.ratings ?? []).map((rating) => ({ expert, rating }))),
    ({ rating }) => rating.project,
  );
  const values = new Map(valuation?.projects.map(({ project, byConcern }) => [project, byConcern]));
  const standing = (project: Project, { concern }: Rating): Cell[] => {
    const agreed = lookup(project.performance, concern);
    const pooled = values.get(project.id)?.find((part) => part.concern === concern)?.pooled;
    return [
      typeof agreed === "string" ? describeRatedLevel(rated.get(concern), agreed) : undefined,
      pooled && toPoints(pooled.value),
    ];
  };
  const rows = projects.flatMap((project) => {
    const about = [project.id, project.code, project.name];
    const recused = panel.filter((expert) => expert.recused?.includes(project.id));
    const ratings = [...rated.values()].flatMap((concern) =>
      (given.get(project.id) ?? [])
        .filter(({ rating }) => rating.concern === concern.id)
        .map(({ expert, rating }) => {
          const counts = recused.includes(expert)
            ? "No: conflict of interest"
            : expert.weight > 0 && rating.level !== null
              ? "Yes"
              : "No";
          return [
            ...about,
            concern.name,
            expert.name,
            expert.weight,
            describeRatedLevel(concern, rating.level),
            rating.reason,
            counts,
            ...standing(project, rating),
          ];
        }),
    );
    return [
      ...ratings,
      ...recused.map(({ name }) => [...about, undefined, name, undefined, "Declared a conflict of interest"]),
    ];
  });
  const head = [
    "Id",
    "Code",
    "Name",
    "Criterion",
    "Rater",
    "Rater's weight",
    "Rating",
    "Reason",
    "Counts",
    "Agreed level",
    "Pooled points",
  ];
  return { name: "Ratings", head, rows };
}
