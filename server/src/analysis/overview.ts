// Summaries of a whole document, for the Components view, the graph, hints and lenses.
import { labelsOf } from "../emit/lower/labels";
import { routeText } from "../emit/lower/operations";
import { stepBetween } from "../graph/graph";
import { groupBy, uniqueBy } from "../model/collections";
import { type Component, identitiesUsedBy } from "../model/component";
import { pathText, walk } from "../model/node";
import { spell } from "../model/spelling";
import { comparePositions, compareText } from "../model/text";
import type { ComponentInfo, DocumentInfo, HintSite, Neighbourhood } from "./api";
import type { Document } from "./document";
import { outOf } from "./publish";

const MOST_NEIGHBOURS = 12;
const MOST_STEPS = 30;

function labelOf({ context: { names, config } }: Document, { route, nameInfo }: Component): string {
  return route ? routeText(config, route) : names.nameOf(nameInfo);
}

export function documentInfo(document: Document): DocumentInfo {
  const { id, title, folder, configFile } = document.plan;
  const count = (severity: string): number =>
    document.shown.filter(({ diagnostic }) => diagnostic.severity === severity).length;
  return {
    id,
    title,
    folder,
    configFile,
    out: outOf(document),
    target: document.documentFiles.target,
    partial: document.isPartial || undefined,
    components: document.graph.size,
    roots: {
      count: document.graph.rootCount,
      by: document.framework?.name ?? (document.graph.roots.counts.tag > 0 ? "tags" : "exports"),
    },
    errors: count("error"),
    warnings: count("warning"),
  };
}

export function componentsOf(document: Document): ComponentInfo[] {
  const { graph, workspace } = document;
  const placed = groupBy(document.placed, ({ component }) => component);
  const shown = graph.components().filter(({ route }) => !route?.hidden);
  const infos = shown.map((component): ComponentInfo => {
    const { identity, route, nameInfo } = component;
    const path = graph
      .pathTo(identity.id)
      .slice(-MOST_STEPS)
      .map((each, index, all) => {
        const step = all[index + 1] && stepBetween(each, all[index + 1]!);
        const field = step && pathText(step.trail).replace(/^\./, "");
        return {
          id: each.identity.id,
          name: labelOf(document, each),
          field: field || undefined,
          location: workspace.locate(step?.ref.span ?? each.nameInfo.span),
        };
      });
    return {
      id: identity.id,
      name: labelOf(document, component),
      type: spell(identity),
      kind: route ? "operation" : graph.isRoot(identity.id) ? "root" : "reached",
      location: workspace.locate(nameInfo.span),
      path,
      diagnostics: placed.get(identity.id)?.map(({ diagnostic }) => diagnostic) ?? [],
    };
  });
  return infos.sort((a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase()) || compareText(a.id, b.id));
}

export function neighbourhoodOf(document: Document, centre: Component): Neighbourhood {
  const { graph, store, workspace, context } = document;
  const { id } = centre.identity;
  const rivalsOf = (component: Component): Component[] =>
    component.route ||
    !document.placed.some((each) => each.component === component.identity.id && each.diagnostic.code === "name-clash")
      ? []
      : context.names
          .holders(context.names.nameOf(component.nameInfo))
          .flatMap(({ identity }) => (identity.id === component.identity.id ? [] : (graph.get(identity.id) ?? [])));
  const uses = identitiesUsedBy(centre.node);
  const users = [...graph.usersOf(id)].sort(compareText);
  const rivals = rivalsOf(centre);
  const shown = {
    uses: uses.slice(0, MOST_NEIGHBOURS).flatMap((identity) => store.lookup(identity) ?? []),
    users: users.slice(0, MOST_NEIGHBOURS).flatMap((user) => graph.get(user) ?? []),
    rivals: rivals.slice(0, MOST_NEIGHBOURS),
  };
  const edges: Neighbourhood["edges"] = [
    ...shown.uses.map(({ identity }) => ({ from: id, to: identity.id, kind: "uses" as const })),
    ...shown.users.map(({ identity }) => ({ from: identity.id, to: id, kind: "uses" as const })),
    ...shown.rivals.map(({ identity }) => ({ from: id, to: identity.id, kind: "clash" as const })),
  ];
  return {
    centre: id,
    nodes: uniqueBy([centre, ...Object.values(shown).flat()], ({ identity }) => identity.id).map((each) => ({
      id: each.identity.id,
      name: labelOf(document, each),
      type: spell(each.identity),
      clash: rivalsOf(each).length > 0,
      location: workspace.locate(each.nameInfo.span),
    })),
    edges: uniqueBy(edges, (edge) => JSON.stringify(edge)),
    omitted: [uses, users, rivals].reduce((sum, { length }) => sum + Math.max(0, length - MOST_NEIGHBOURS), 0),
  };
}

export function hintSitesIn(document: Document, file: string): HintSite[] {
  const { graph, workspace, context, plan } = document;
  const hintSites: HintSite[] = [];
  for (const component of graph.components().filter(({ identity }) => identity.file === file)) {
    const { identity, nameInfo, route } = component;
    const subject = { document: plan.id, component: identity.id };
    const [{ range }, text] = [workspace.locate(nameInfo.span), labelOf(document, component)];
    if (identity.args.length === 0 && !identity.owner && !identity.shared && !route?.hidden) {
      hintSites.push({ kind: "component", range, text, subject, users: graph.usersOf(identity.id).size });
      if (!route && text !== identity.path.join(".")) hintSites.push({ kind: "name", range, text, subject });
    }
    walk(route ? { kind: "any" } : component.node, ({ node }) => {
      const labelling = node.kind === "object" && !node.encoding ? labelsOf(context, node) : undefined;
      for (const { field, label } of labelling?.fields ?? []) {
        if (label !== field.name && field.declared && field.span.file === file)
          hintSites.push({ kind: "label", range: workspace.locate(field.span).range, text: label, subject });
      }
    });
  }
  hintSites.sort((a, b) => comparePositions(a.range.start, b.range.start) || compareText(a.text, b.text));
  return uniqueBy(hintSites, ({ kind, range }) => `${kind} ${range.start.line} ${range.start.character}`);
}
