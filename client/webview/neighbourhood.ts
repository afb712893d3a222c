import type { Point } from "@dagrejs/dagre";
import type { Neighbourhood } from "../../server/src/protocol";
import { svg } from "./elements";
import { layOut, type Layout, type Size } from "./layout";

type Node = Neighbourhood["nodes"][number];

const LONGEST_LABEL = 32;
/** As in the style sheet. */
const FONT_SIZES = { name: 12, origin: 10 };

const ruler = document.createElement("canvas").getContext("2d");

/** The picture of what a type uses, what uses it, and what it clashes with. */
export function drawNeighbourhood(neighbourhood: Neighbourhood, open: (id: string) => void): SVGElement {
  const { width, height, nodes, edges } = layOut(neighbourhood, sizeOf);
  const arrow = svg(
    "marker",
    { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 7, markerHeight: 7, orient: "auto" },
    svg("path", { d: "M0 0 8 4 0 8z" }),
  );
  return svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "Neighbouring components" },
    svg("defs", {}, arrow),
    ...edges.map(({ kind, points }) =>
      svg("path", { class: `edge ${kind}`, d: curve(points), "marker-end": kind === "uses" ? "url(#arrow)" : "none" }),
    ),
    ...nodes.map((placed) => drawNode(placed, neighbourhood, open)),
  );
}

function drawNode(
  { node, x, y, width, height }: Layout["nodes"][number],
  neighbourhood: Neighbourhood,
  open: (id: string) => void,
): SVGElement {
  const { name, origin } = labelsOf(node);
  const description = `${node.name}, ${node.type}${relation(node, neighbourhood)}`;
  const element = svg(
    "g",
    {
      class: ["node", node.id === neighbourhood.centre ? "centre" : "", node.clash ? "clash" : ""].join(" "),
      transform: `translate(${x} ${y})`,
      "aria-label": description,
      "data-focus": `node ${node.id}`,
      ...(node.place && { role: "link", tabindex: 0 }),
    },
    svg("title", {}, description),
    svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 4 }),
    svg("text", { y: origin ? -6 : 0 }, name),
    ...(origin ? [svg("text", { class: "origin", y: 8 }, origin)] : []),
  );
  element.addEventListener("click", () => open(node.id));
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    open(node.id);
  });
  return element;
}

/** What the lines say, for those who can't see them. */
function relation({ id, clash }: Node, { centre, edges }: Neighbourhood): string {
  const uses = (user: string, used: string): boolean =>
    edges.some(({ from, to, kind }) => kind === "uses" && from === user && to === used);
  return [
    uses(id, centre) && id !== centre ? ", uses this type" : "",
    uses(centre, id) && id !== centre ? ", used by this type" : "",
    clash ? ", its name clashes" : "",
  ].join("");
}

/** The parties to a clash have one name, so they also say where they come from. */
function labelsOf({ name, type, clash }: Node): { name: string; origin?: string } {
  const short = name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
  if (!clash) return { name: short };
  const origin = type.endsWith(`#${name}`) ? type.slice(0, -name.length - 1) : type;
  return { name: `⚠ ${short}`, origin: origin.length > LONGEST_LABEL ? `…${origin.slice(1 - LONGEST_LABEL)}` : origin };
}

function sizeOf(node: Node): Size {
  const { name, origin } = labelsOf(node);
  const widest = Math.max(measure(name, FONT_SIZES.name), measure(origin ?? "", FONT_SIZES.origin));
  return { width: Math.ceil(widest) + 20, height: origin ? 38 : 24 };
}

function measure(text: string, size: number): number {
  if (!ruler) return text.length * size * 0.6;
  ruler.font = `600 ${size}px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

/** A line through dagre's points with its corners rounded. */
function curve(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const next = points[index + 1];
      if (index === 0) return `M${x} ${y}`;
      if (!next) return `L${x} ${y}`;
      return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
    })
    .join(" ");
}
