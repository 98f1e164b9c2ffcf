import { scaleLinear } from "d3-scale";
import type { VNode } from "preact";
import type { Fate, GraphEdge } from "../engine.js";
import { decimal, plural, shorten } from "../model/text.js";
import { Canvas, fateKey, type Key } from "./canvas.js";
import type { Drawing, PlacedNode } from "./layout.js";
import { fateNames, fates, Mark } from "./marks.js";

/** The part of a graph that one step is about. */
export interface Focus {
  nodes: Set<number>;
  hasEdge: (edge: GraphEdge) => boolean;
  /** Shows the graph as this step leaves it: later steps have not happened. */
  step?: number;
}

const edgeKinds = ["positive", "negative", "coupling"] as const;

function kindOf(edge: GraphEdge): (typeof edgeKinds)[number] {
  if (edge.coupling) return "coupling";
  return edge.weight.startsWith("-") ? "negative" : "positive";
}

function edgeKey(kind: string): Key {
  return { text: kind, symbol: <path class={`edge ${kind}`} d="M-8 0H8" /> };
}

function fitted(nodes: PlacedNode[], width: number, height: number, margin: number): PlacedNode[] {
  function axis(values: number[], length: number) {
    const domain = [Math.min(...values) - 1, Math.max(...values) + 1];
    return scaleLinear(domain, [margin, length - margin]);
  }
  const x = axis(
    nodes.map((node) => node.x),
    width,
  );
  const y = axis(
    nodes.map((node) => node.y),
    height,
  );
  return nodes.map((node) => ({ ...node, x: x(node.x), y: y(node.y) }));
}

interface NodeProps {
  node: PlacedNode;
  fate: Fate;
  radius: number;
  /** Draws its label. */
  named: boolean;
  state: string;
}

function NodeMark({ node, fate, radius, named, state }: NodeProps): VNode {
  const inside = radius >= 11 && node.label.length <= 2;
  const outcome = node.value === null || fate === "kept" ? "" : `: ${node.value}`;
  return (
    <g class={state}>
      <title>
        {shorten(
          `${node.label}, linear term ${decimal(node.linear)}, ${fateNames[fate]}${outcome}`,
          200,
        )}
      </title>
      <Mark fate={fate} x={node.x} y={node.y} radius={radius} />
      {named && (
        <text
          class={`middle ${inside ? `inside ${fate}` : "strong halo"}`}
          x={node.x}
          y={inside ? node.y : node.y + radius + 10}
          dy="0.35em"
        >
          {shorten(node.label, 10)}
        </text>
      )}
    </g>
  );
}

export function GraphPicture(props: { drawing: Drawing; width: number; focus?: Focus }): VNode {
  const { drawing, width, focus } = props;
  const size = drawing.nodes.length;
  const height = Math.min(size <= 12 ? 280 : 380, width);
  const radius =
    size <= 24 ? 12 : Math.max(3.5, Math.min(7, 0.13 * Math.sqrt((width * height) / size)));
  const nodes = fitted(drawing.nodes, width, height, size <= 24 ? 34 : 18);

  const now = focus?.step ?? Infinity;
  const fateOf = (node: PlacedNode) => ((node.step ?? -1) > now ? "kept" : node.fate);
  const isGone = (node?: PlacedNode) => focus?.step !== undefined && (node?.step ?? now) < now;

  const paths = new Map<string, string>();
  for (const edge of drawing.edges) {
    const [from, to] = [nodes[edge.source], nodes[edge.target]];
    if (!from || !to || isGone(from) || isGone(to)) continue;
    const emphasis = focus && (focus.hasEdge(edge) ? "focused" : "faint");
    const look = `edge ${kindOf(edge)} ${emphasis ?? (size > 24 ? "thin" : "")}`;
    const line = `M${from.x.toFixed(1)} ${from.y.toFixed(1)}L${to.x.toFixed(1)} ${to.y.toFixed(1)}`;
    paths.set(look, (paths.get(look) ?? "") + line);
  }

  const keys = [
    ...fates.filter((fate) => nodes.some((node) => fateOf(node) === fate)).map(fateKey),
    ...edgeKinds.filter((kind) => drawing.edges.some((edge) => kindOf(edge) === kind)).map(edgeKey),
  ];
  const description = `Graph of ${plural(size, "variable")} and ${plural(drawing.edges.length, "edge")}`;

  return (
    <Canvas description={description} width={width} height={height} keys={keys}>
      {[...paths].map(([look, path]) => (
        <path key={look} class={look} d={path} />
      ))}
      {nodes.map((node, index) => {
        const focused = focus?.nodes.has(index) === true;
        return (
          <NodeMark
            key={index}
            node={node}
            fate={fateOf(node)}
            radius={focused ? Math.max(radius, 11) : radius}
            named={size <= 24 || focused}
            state={isGone(node) ? "gone" : focused ? "focused" : ""}
          />
        );
      })}
    </Canvas>
  );
}
