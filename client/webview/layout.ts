import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from "@dagrejs/dagre";
import type { Neighbourhood } from "../../server/src/protocol";

type Node = Neighbourhood["nodes"][number];

export interface Size {
  width: number;
  height: number;
}

export interface Layout extends Size {
  /** `x` and `y` are the centre. From left to right, which is also the order for the keyboard. */
  nodes: (Size & Point & { node: Node })[];
  edges: { kind: "uses" | "clash"; points: Point[] }[];
}

/** Users on the left, what they use on the right. */
export function layOut({ nodes, edges }: Neighbourhood, sizeOf: (node: Node) => Size): Layout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir: "LR", nodesep: 10, edgesep: 8, ranksep: 36, marginx: 4, marginy: 4 });

  // Dagre keeps nodes in plain objects, where an id such as `constructor` would go wrong.
  const keys = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  nodes.forEach((node, index) => graph.setNode(`n${index}`, { ...sizeOf(node) }));

  const links = edges.flatMap(({ from, to, kind }) => {
    const [v, w] = [keys.get(from), keys.get(to)];
    return v && w ? [{ v, w, name: kind }] : [];
  });
  for (const link of links) graph.setEdge(link, {});
  layout(graph);

  const placed = nodes.map((node, index) => {
    const { x = 0, y = 0, width, height } = graph.node(`n${index}`);
    return { node, x, y, width, height };
  });
  const drawn = links.map((link) => ({ kind: link.name, points: graph.edge(link).points ?? [] }));
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, nodes: placed.sort((a, b) => a.x - b.x || a.y - b.y), edges: drawn };
}
