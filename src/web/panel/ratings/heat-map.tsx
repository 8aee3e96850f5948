import { Anchor, Badge, Group, SegmentedControl, TextInput } from "@mantine/core";
import { IconBolt, IconSearch } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { Link } from "react-router";
import type { RatedConcern } from "../../../client/index.js";
import { describePoints, pluralise } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { Paged } from "../../common/paged.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Hint, HorizontalScroll } from "../parts.js";
import { type Cell, describeLack, describeLevels, isUnrated, type Row, type Rule } from "./board.js";
import classes from "./ratings.module.css";
import { type ProjectStake, type Stakes } from "./use-stakes.js";

const ROWS_A_PAGE = 50;
/** This many levels apart, or more, gets the strongest colour. */
const HOTTEST = 3;

const LEGEND = { 0: "Raters agree", 1: "1 level apart", 2: "2 apart", 3: "3 or more", agreed: "Agreed" };

const widestSpread = ({ cells }: Row): number =>
  Math.max(0, ...cells.map(({ agreed, spread }) => (agreed === null ? spread : 0)));

export const projectLink = (project: string): string => `?${new URLSearchParams({ project })}`;

export function HeatMap({ rows, rule, stakes }: { rows: Row[]; rule: Rule; stakes: Stakes }): ReactElement {
  const { ratedConcerns = [] } = useOutline();
  const [show, setShow] = useSearchParam("show");
  const [search, setSearch] = useState("");
  const decisive = new Set(stakes.decisive);
  const ordered = [
    ...decisive,
    ...rows.filter((row) => !decisive.has(row)).sort((a, b) => widestSpread(b) - widestSpread(a)),
  ];
  const wanted = search.trim().toLowerCase();
  const shown = ordered
    .filter((row) =>
      show === "decisive" ? decisive.has(row) : show !== "lacking" || describeLack(row, rule) !== undefined,
    )
    .filter(({ name, code }) => `${code ?? ""} ${name}`.toLowerCase().includes(wanted));
  const filters = [
    { value: "all", label: "All" },
    { value: "decisive", label: "To discuss" },
    { value: "lacking", label: "Lacking ratings" },
  ];
  return (
    <>
      <Group justify="space-between" gap="xs">
        <SegmentedControl aria-label="Show" data={filters} value={show ?? "all"} onChange={setShow} />
        <TextInput
          aria-label="Find a project"
          placeholder="Find a project"
          leftSection={<IconSearch size={16} aria-hidden />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
      </Group>
      {shown.length === 0 ? (
        <Hint>No project is in this list.</Hint>
      ) : (
        <Paged items={shown} size={ROWS_A_PAGE}>
          {(page) => (
            <HorizontalScroll label="Ratings by project and criterion">
              <table className={classes.map}>
                <thead>
                  <tr>
                    <th scope="col">Project</th>
                    {ratedConcerns.map(({ id, name }) => (
                      <th key={id} scope="col">
                        {name}
                      </th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {page.map((row) => (
                    <ProjectRow
                      key={row.project}
                      row={row}
                      concerns={ratedConcerns}
                      stake={stakes.byProject.get(row.project)}
                      lack={describeLack(row, rule)}
                    />
                  ))}
                </tbody>
              </table>
            </HorizontalScroll>
          )}
        </Paged>
      )}
      <Group gap="sm" c="dimmed" fz="xs" style={{ rowGap: 2 }}>
        {Object.entries(LEGEND).map(([heat, label]) => (
          <Group key={heat} gap={4}>
            <span className={`${classes.heat} ${classes.swatch}`} data-heat={heat} />
            {label}
          </Group>
        ))}
        <Group gap={4}>
          <IconBolt size={14} aria-hidden /> Could change the portfolio by itself
        </Group>
      </Group>
    </>
  );
}

function ProjectRow({
  row,
  concerns,
  stake,
  lack,
}: {
  row: Row;
  concerns: RatedConcern[];
  stake?: ProjectStake;
  lack?: string;
}): ReactElement {
  return (
    <tr>
      <th scope="row">
        <Anchor component={Link} to={projectLink(row.project)} size="sm" fw={560}>
          {row.name}
        </Anchor>
        <Group gap="xs" c="dimmed" fz="xs" style={{ rowGap: 2 }}>
          {row.code && <span>{row.code}</span>}
          {stake?.couldChange && (
            <Badge color="red" size="sm">
              {describePoints(stake.stake)} at stake
            </Badge>
          )}
          {lack && (
            <Badge color="gray" size="sm">
              {lack}
            </Badge>
          )}
        </Group>
      </th>
      {concerns.map((concern) => (
        <HeatCell
          key={concern.id}
          concern={concern}
          cell={row.cells.find((cell) => cell.concern === concern.id)}
          decides={stake?.ratings.some((each) => each.concern === concern.id && each.couldChange)}
        />
      ))}
    </tr>
  );
}

function HeatCell({ concern, cell, decides }: { concern: RatedConcern; cell?: Cell; decides?: boolean }): ReactElement {
  if (cell === undefined || isUnrated(cell)) {
    return (
      <td className={classes.heat} data-heat="unrated">
        <small>Not rated</small>
      </td>
    );
  }
  const { agreed, levels, spread, count } = cell;
  return (
    <td className={classes.heat} data-heat={agreed === null ? Math.min(spread, HOTTEST) : "agreed"}>
      {describeLevels(concern, agreed === null ? levels : [agreed])}
      {decides && agreed === null && (
        <IconBolt
          size={14}
          role="img"
          aria-label="Could change the portfolio"
          style={{ marginLeft: 4, verticalAlign: -2 }}
        />
      )}
      <small>{agreed === null ? pluralise(count, "rating") : "Agreed"}</small>
    </td>
  );
}
