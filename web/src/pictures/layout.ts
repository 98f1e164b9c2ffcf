// Where a graph's nodes go. The forces run in short slices, so that the page never hangs.

import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { DegreeBand, Engine, GraphEdge, GraphNode, Stage } from "../engine.js";

export interface PlacedNode extends GraphNode {
  x: number;
  y: number;
}

export interface Drawing {
  kind: "nodes";
  nodes: PlacedNode[];
  edges: GraphEdge[];
}

export type GraphView = Drawing | { kind: "degrees"; bands: DegreeBand[] };

/** Beyond these a drawing is a blur. */
const limits = { maxNodes: 250, maxEdges: 1200 };
const ticks = 300;
const sliceMilliseconds = 12;

async function place(nodes: PlacedNode[], edges: GraphEdge[], signal: AbortSignal): Promise<void> {
  const links = edges.map(({ source, target }) => ({ source, target }));
  const simulation = forceSimulation(nodes)
    .force("link", forceLink(links).distance(36))
    .force("charge", forceManyBody().strength(-140))
    .force("collide", forceCollide(14))
    .force("x", forceX().strength(0.05))
    .force("y", forceY().strength(0.08))
    .stop();
  let sliceStart = performance.now();
  for (let tick = 0; tick < ticks && !signal.aborted; tick++) {
    simulation.tick();
    if (performance.now() - sliceStart > sliceMilliseconds) {
      await new Promise((resume) => setTimeout(resume));
      sliceStart = performance.now();
    }
  }
}

/** Nodes start from their places in `before`, if given, so that the two pictures look alike. */
export async function loadGraph(
  engine: Engine,
  stage: Stage,
  signal: AbortSignal,
  before?: GraphView,
): Promise<GraphView> {
  const graph = await engine.graph({ stage, ...limits });
  if (graph.kind === "degrees") return graph;
  const nodes = graph.nodes.map((node) => {
    const start = before?.kind === "nodes" ? before.nodes[node.original] : undefined;
    return { ...node, x: start?.x ?? NaN, y: start?.y ?? NaN };
  });
  await place(nodes, graph.edges, signal);
  return { kind: "nodes", nodes, edges: graph.edges };
}
