import { ActionIcon, Box, type MantineTheme, useMantineTheme } from "@mantine/core";
import { IconArrowsMaximize, IconMinus, IconPlus } from "@tabler/icons-react";
import cytoscape from "cytoscape";
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import { layOutGraph } from "../../../utils/graph-layout.js";
import { truncate } from "../../../utils/index.js";
import classes from "../parts/dashboard.module.css";
import { EDGE_STYLES, type Link, type MapNode } from "./network.js";

interface CanvasProps {
  label: string;
  nodes: Map<string, MapNode>;
  links: Link[];
  funded: ReadonlySet<string>;
  onSelect(project: string): void;
}

const MARGIN = 20;
const ZOOM_STEP = 1.4;
const MAX_LABEL_LENGTH = 48;
const truncateLabel = (text: string): string => truncate(text, MAX_LABEL_LENGTH);

function buildStylesheet({ colors: { green, gray }, black, fontFamily }: MantineTheme): cytoscape.StylesheetJson {
  const text = { label: "data(label)", "font-family": fontFamily?.replaceAll('"', ""), "text-wrap": "wrap" } as const;
  const edgeStyles = Object.entries(EDGE_STYLES).map(([type, { dashes, width, arrowhead }]) => ({
    selector: `edge.${type}`,
    style: {
      width,
      ...(dashes.length > 0 && { "line-style": "dashed" as const, "line-dash-pattern": dashes }),
      "target-arrow-shape": arrowhead,
      "source-arrow-shape": arrowhead === "triangle" ? ("none" as const) : arrowhead,
    },
  }));
  return [
    {
      selector: "node",
      style: {
        ...text,
        shape: "round-rectangle",
        width: 124,
        height: 50,
        color: black,
        "font-size": 14,
        "text-max-width": "116px",
        "text-valign": "center",
        "background-color": "white",
        "border-width": 1.5,
        "border-color": gray[6],
      },
    },
    { selector: "node.funded", style: { color: "white", "background-color": green[7], "border-color": green[9] } },
    {
      selector: "node.junction",
      style: {
        shape: "diamond",
        width: 20,
        height: 20,
        color: gray[7],
        "font-size": 12,
        "text-max-width": "150px",
        "text-valign": "top",
        "text-margin-y": -4,
        "text-background-color": "white",
        "text-background-opacity": 1,
        "background-color": gray[4],
      },
    },
    {
      selector: "edge",
      style: {
        ...text,
        color: gray[8],
        "font-size": 12,
        "text-max-width": "90px",
        "text-rotation": "autorotate",
        "text-background-color": "white",
        "text-background-opacity": 1,
        "min-zoomed-font-size": 6,
        "curve-style": "bezier",
        "control-point-step-size": 56,
        "line-color": gray[6],
        "source-arrow-color": gray[6],
        "target-arrow-color": gray[6],
      },
    },
    ...edgeStyles,
  ];
}

export function MapCanvas({ label, nodes, links, funded, onSelect }: CanvasProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const theme = useMantineTheme();
  const [graph, setGraph] = useState<cytoscape.Core>();
  const select = useEffectEvent(onSelect);

  useEffect(() => {
    const box = container.current;
    if (box === null) return;
    const positions = layOutGraph(links, { aspect: box.clientWidth / box.clientHeight || 1, radius: 70 });
    const instance = cytoscape({
      container: box,
      style: buildStylesheet(theme),
      elements: [
        ...[...positions].map(([id, position]) => ({
          // Prefixed, because Cytoscape keeps elements in plain objects and an id may be any text.
          data: { id: `node:${id}`, project: id, label: truncateLabel(nodes.get(id)?.name ?? id) },
          classes: nodes.get(id)?.junction ? "junction" : "project",
          position,
        })),
        ...links.map(({ source, target, type, label: words }) => ({
          data: { source: `node:${source}`, target: `node:${target}`, label: truncateLabel(words) },
          classes: type,
        })),
      ],
      layout: { name: "preset", padding: MARGIN },
      maxZoom: 1.5,
      autounselectify: true,
      // Zoom gestures on touch screens only, so that a mouse wheel still scrolls the page.
      userZoomingEnabled: matchMedia("(pointer: coarse)").matches,
    });
    instance.on("tap", "node.project", ({ target }: cytoscape.EventObjectNode) =>
      select(String(target.data("project"))),
    );
    let width = instance.width();
    instance.on("resize", () => {
      if (instance.width() !== width) instance.fit(undefined, MARGIN);
      width = instance.width();
    });
    setGraph(instance);
    return () => instance.destroy();
  }, [nodes, links, theme]);

  useEffect(() => {
    if (graph === undefined || graph.destroyed()) return;
    graph
      .nodes(".project")
      .forEach((node) => void node.toggleClass("funded", funded.has(String(node.data("project")))));
  }, [graph, funded]);

  const zoom = (factor: number) => () =>
    graph?.zoom({ level: graph.zoom() * factor, renderedPosition: { x: graph.width() / 2, y: graph.height() / 2 } });
  const controls = [
    { name: "Zoom in", icon: IconPlus, run: zoom(ZOOM_STEP) },
    { name: "Zoom out", icon: IconMinus, run: zoom(1 / ZOOM_STEP) },
    { name: "Fit the whole map", icon: IconArrowsMaximize, run: () => graph?.fit(undefined, MARGIN) },
  ];
  return (
    <Box pos="relative">
      {/* Cytoscape caches its position on the page. `resize` refreshes that, in case a notice has moved the map. */}
      <div
        ref={container}
        onPointerDownCapture={() => graph?.resize()}
        role="img"
        aria-label={label}
        className={classes.map}
      />
      <ActionIcon.Group pos="absolute" bottom={8} right={8}>
        {controls.map(({ name, icon: Symbol, run }) => (
          <ActionIcon key={name} variant="default" aria-label={name} onClick={run}>
            <Symbol size={16} />
          </ActionIcon>
        ))}
      </ActionIcon.Group>
    </Box>
  );
}
