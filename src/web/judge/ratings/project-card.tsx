import { Anchor } from "@mantine/core";
import { IconExternalLink } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { formatAmount, formatQuantity, truncate } from "../../../utils/index.js";
import { type ConcernWords, useConcernWords } from "../../matrix/index.js";
import classes from "./ratings.module.css";
import type { ProjectToRate, RatingData } from "./use-rating-data.js";

interface ProjectCardProps {
  project: ProjectToRate;
  resources: RatingData["resources"];
  /** Buttons, beside the links. */
  children?: ReactNode;
}

/** All that a rater may read about a project. */
export function ProjectCard({ project, resources, children }: ProjectCardProps): ReactElement {
  const { code, name, description, links, cost, performance, ongoing } = project;
  const concerns = useConcernWords().data ?? [];
  const costs = resources.map(({ id, name: resource, unit }) => ({
    label: `${resources.length > 1 ? resource : "Cost"}${ongoing ? " still to come" : ""}`,
    text: formatAmount(cost.find((each) => each.resource === id)?.amount ?? 0, unit),
    isFigure: false,
  }));
  const figures = concerns.flatMap((concern) => {
    const figure = performance.find((each) => each.concern === concern.id);
    return figure ? { label: concern.name, text: describeFigure(concern, figure), isFigure: true } : [];
  });
  return (
    <section className={classes.project} aria-label="The project">
      <h2 className={classes.name}>
        {code && <span className={classes.code}>{code} </span>}
        {name}
      </h2>
      {description && <p className={classes.description}>{description}</p>}
      <dl className={classes.facts}>
        {[...costs, ...figures].map(({ label, text, isFigure }, index) => (
          <div key={index} data-figure={isFigure || undefined}>
            <dt>{label} </dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <div className={classes.links}>
        {links?.map((link, index) => (
          <Anchor
            key={index}
            href={link}
            title={link}
            target="_blank"
            rel="noopener noreferrer"
            size="sm"
            underline="always"
          >
            {describeLink(link)} <IconExternalLink size={14} aria-label="(opens in a new tab)" />
          </Anchor>
        ))}
        {children}
      </div>
    </section>
  );
}

/** Its host, so that the reader knows where it leads, and the last part of its path. */
function describeLink(link: string): string {
  if (!URL.canParse(link)) return truncate(link, 40);
  const { host, pathname } = new URL(link);
  const last = pathname.split("/").findLast(Boolean);
  return last === undefined ? host : `${truncate(last, 28)} (${host})`;
}

function describeFigure({ unit, levels, types }: ConcernWords, figure: ProjectToRate["performance"][number]): string {
  const { level, number, cashFlows, quantities } = figure;
  const withUnit = (quantity: number): string => formatQuantity(quantity, unit ?? undefined);
  if (level !== null) return levels.find(({ id }) => id === level)?.name ?? level;
  if (number !== null) return withUnit(number);
  if (cashFlows !== null) return `${cashFlows.map((flow) => formatAmount(flow)).join("; ")} ${unit ?? ""} by year`;
  const parts = (quantities ?? []).map(
    ({ type, quantity }) => `${types.find(({ id }) => id === type)?.name ?? type}: ${withUnit(quantity)}`,
  );
  return parts.join("; ") || "None";
}
