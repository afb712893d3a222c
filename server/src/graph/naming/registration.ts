// Tells which of several namesakes a framework's generator ends up publishing.
import { type Component, referencesIn } from "../../model/component";
import { withoutNotes } from "../../model/node";
import type { Graph } from "../graph";
import { lostBases } from "../lost-bases";

/**
 * The component under each name, in the order of the document. The generator goes through the roots in their order,
 * and writes a component after those that it refers to. It passes over a name that it has, unless the reference overwrites.
 */
export function registeredComponents(graph: Graph, nameOf: (component: Component) => string): Map<string, Component> {
  const registered = new Map<string, Component>();
  const losses = lostBases(graph);
  const started = new Set<string>();
  const pending: { component: Component; step: "start" | "overwrite" | "finish" }[] = graph
    .rootsInOrder()
    .reverse()
    .map((component) => ({ component, step: "overwrite" }));
  const standsForNamesake = (component: Component): boolean => {
    const node = withoutNotes(component.node);
    const target = node.kind === "ref" && graph.get(node.identity.id);
    return !!target && nameOf(target) === nameOf(component);
  };
  for (let next; (next = pending.pop());) {
    const { component, step } = next;
    const name = component.route || standsForNamesake(component) ? undefined : nameOf(component);
    if (name !== undefined) {
      if (step === "finish") registered.set(name, losses.get(component.identity.id)?.component ?? component);
      if (step === "finish" || (step === "start" && started.has(name))) continue;
      started.add(name);
      pending.push({ component, step: "finish" });
    }
    const refs = referencesIn(component.node).map(({ ref }) => ref);
    for (const ref of refs.sort((a, b) => (a.order ?? refs.length) - (b.order ?? refs.length)).reverse()) {
      const used = graph.get(ref.identity.id);
      // Only an operation overwrites, so that a cycle of components ends.
      if (used && !used.route)
        pending.push({ component: used, step: ref.overwrites && component.route ? "overwrite" : "start" });
    }
  }
  return registered;
}
