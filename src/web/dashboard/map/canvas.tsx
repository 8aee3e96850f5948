import { ActionIcon, Box, type MantineTheme, useMantineTheme } from "@mantine/core";
import { IconArrowsMaximize, IconMinus, IconPlus } from "@tabler/icons-react";
import cytoscape from "cytoscape";
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import { layOutGraph } from "../../../utils/graph-layout.js";
import { wrapToFit } from "../../../utils/index.js";
import classes from "./map.module.css";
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

/** The room for each kind of label, in pixels at a zoom of 1. */
const LABELS = {
  project: { fontSize: 13, width: 120, lines: 3 },
  junction: { fontSize: 12, width: 150, lines: 2 },
  link: { fontSize: 12, width: 90, lines: 2 },
};

/** Cytoscape's own wrapping knows no limit on lines, and never breaks a long word. */
function createLabeller(fontFamily = "sans-serif"): (text: string, kind: keyof typeof LABELS) => string {
  const context = document.createElement("canvas").getContext("2d");
  return (text, kind) => {
    if (context === null) return text;
    const { fontSize, width, lines } = LABELS[kind];
    context.font = `${fontSize}px ${fontFamily}`;
    return wrapToFit(text, (line) => context.measureText(line).width <= width, lines).join("\n");
  };
}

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
        width: LABELS.project.width + 12,
        height: 56,
        color: black,
        "font-size": LABELS.project.fontSize,
        "line-height": 1.15,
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
        "font-size": LABELS.junction.fontSize,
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
        "font-size": LABELS.link.fontSize,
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
    const labelOf = createLabeller(theme.fontFamily);
    const instance = cytoscape({
      container: box,
      style: buildStylesheet(theme),
      elements: [
        ...[...positions].map(([id, position]) => {
          const name = nodes.get(id)?.name ?? id;
          const kind = nodes.get(id)?.junction ? "junction" : "project";
          // Prefixed, because Cytoscape keeps elements in plain objects and an id may be any text.
          return { data: { id: `node:${id}`, project: id, name, label: labelOf(name, kind) }, classes: kind, position };
        }),
        ...links.map(({ source, target, type, label: words }) => ({
          data: { source: `node:${source}`, target: `node:${target}`, name: words, label: labelOf(words, "link") },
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
    instance.on("mouseover", "node, edge", ({ target }: cytoscape.EventObjectNode) => {
      box.title = String(target.data("name"));
    });
    instance.on("mouseout", "node, edge", () => box.removeAttribute("title"));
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
