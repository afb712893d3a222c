// tsoa gives a type none of the fields of a base that it is still reading, as when that base holds its own subtype.
// Whether it is depends on the order in which it comes to the types, so only the whole graph can tell.
import type { Component } from "../model/component";
import { type JsonObject, isJsonObject } from "../model/json";
import { type Lineage, type Node, type Ref, type Verbatim, lineageOf, withoutNotes } from "../model/node";
import type { Graph } from "./graph";

export interface Loss {
  /** As it is published. */
  component: Component;
  bases: string[];
  fields: string[];
}

/** By the id of a component or a base: the ids of the bases whose fields it lacks. */
function unfinishedBases(graph: Graph): Map<string, Set<string>> {
  const open = new Set<string>();
  const lacks = new Map<string, Set<string>>();
  const read = (
    { id, start, end, bases }: Pick<Lineage, "id" | "start" | "end" | "bases">,
    refs: readonly Ref[],
  ): void => {
    if (open.has(id) || lacks.has(id)) return;
    open.add(id);
    const lost = new Set<string>();
    let next = start;
    for (const base of bases) {
      for (const { identity } of refs.slice(next, base.start)) visit(graph.get(identity.id));
      read(base, refs);
      for (const each of lacks.get(base.id) ?? [base.id]) lost.add(each);
      next = base.end;
    }
    for (const { identity } of refs.slice(next, end)) visit(graph.get(identity.id));
    open.delete(id);
    lacks.set(id, lost);
  };
  const visit = (component: Component | undefined): void => {
    const node = component && withoutNotes(component.node);
    if (node?.kind === "verbatim")
      read(node.lineage ?? { id: component!.identity.id, start: 0, end: node.refs.length, bases: [] }, node.refs);
  };
  graph.rootsInOrder().forEach(visit);
  return lacks;
}

function withJson(node: Node, json: JsonObject): Node {
  return node.kind === "noted" ? { ...node, node: withJson(node.node, json) } : { ...(node as Verbatim), json };
}

function lossOf(component: Component, lost: ReadonlySet<string>): Loss | undefined {
  const { json, lineage } = withoutNotes(component.node) as Verbatim;
  const bases: string[] = [];
  const keptFrom = (each: Lineage): Lineage[] => {
    if (each === lineage || !lost.has(each.id)) return [...each.bases.flatMap(keptFrom), each];
    bases.push(each.name);
    return [];
  };
  const kept = lineage ? keptFrom(lineage) : [];
  const has = new Set(kept.flatMap(({ fields }) => fields));
  const entries = Object.entries(isJsonObject(json.properties) ? json.properties : {});
  const required = [...new Set(kept.flatMap((each) => each.required))];
  const published: JsonObject = {
    ...json,
    properties: Object.fromEntries(entries.filter(([name]) => has.has(name))),
    required,
  };
  if (required.length === 0) delete published.required;
  const fields = entries.flatMap(([name]) => (has.has(name) ? [] : [name]));
  return lineage && { component: { ...component, node: withJson(component.node, published) }, bases, fields };
}

/** By id. */
export function lostBases(graph: Graph): Map<string, Loss> {
  const losses = new Map<string, Loss>();
  if (!graph.components().some(({ node }) => lineageOf(node))) return losses;
  for (const [id, lost] of unfinishedBases(graph)) {
    const component = lost.size > 0 ? graph.get(id) : undefined;
    const loss = component && lossOf(component, lost);
    if (loss) losses.set(id, loss);
  }
  return losses;
}
