// Works out which component, field or inline type a position or an id stands for.
import { isDeepStrictEqual } from "node:util";
import { registeredComponents } from "../graph/naming/registration";
import type { Component, ComponentLookup, Extraction } from "../model/component";
import type { NameInfo } from "../model/name-info";
import { type Field, type Node, type Trail, alternativesOf, lineageOf, nonNullish, walk } from "../model/node";
import type { Position, Range, Span } from "../model/text";
import type { Document } from "./document";

/** What a subject turned out to be. */
export interface Focus {
  document: Document;
  /** Also finds what only this subject has. */
  lookup: ComponentLookup;
  /** For an inline type, one that stands in for it. */
  component: Component;
  /** The inline type's text. */
  text?: string;
  field?: Trail & { field: Field };
  range?: Range;
  remark?: string;
}

export function nodeOf({ field, component }: Focus): Node {
  return field?.node ?? component.node;
}

/** The real component that the subject is, or that a field refers to or belongs to. */
export function componentOf(focus: Focus): Component | undefined {
  const { document, component, field, text } = focus;
  const [only, ...others] = nonNullish(nodeOf(focus));
  const target =
    field && only?.kind === "ref" && others.length === 0 ? document.store.lookup(only.identity) : undefined;
  return target ?? (text === undefined ? component : undefined);
}

function fieldIn(node: Node, { file, anchor, start }: Span): Focus["field"] {
  let found: Focus["field"];
  walk(node, (trail) => {
    const { field } = trail;
    if (field?.declared && field.span.start === start && field.span.anchor === anchor && field.span.file === file)
      found ??= { ...trail, field };
  });
  return found;
}

function lookupIn({ store }: Document, { components }: Extraction): ComponentLookup {
  return (identity) => components.find((each) => each.identity.id === identity.id) ?? store.lookup(identity);
}

function inlineFocus(document: Document, extraction: Extraction, text: string): Focus {
  return { document, lookup: lookupIn(document, extraction), component: extraction.components[0]!, text };
}

function isSilent(focus: Focus): boolean {
  const values = nonNullish(nodeOf(focus));
  const isForeign =
    values.length > 0 &&
    values.every(
      (node) => node.kind === "foreign" && (node.what === "function" || (!focus.field && node.what === "host")),
    );
  const hasOnlyMethods =
    !focus.field &&
    !focus.component.data &&
    values.every(
      (node) =>
        node.kind === "verbatim" ||
        (node.kind === "object" &&
          node.fields.every((field) => alternativesOf(field.node).some(({ kind }) => kind === "foreign"))),
    );
  return (isForeign || hasOnlyMethods) && (!!focus.field || !focus.document.graph.get(focus.component.identity.id));
}

/** What a generator writes for a type may depend on where it first meets it. */
function asRegistered({ graph, context, placed }: Document, component: Component): Component {
  const { identity, nameInfo, node } = component;
  const expression = nameInfo.framework?.expression;
  if (expression === undefined && !lineageOf(node)) return component;
  // At a clash it writes nothing, and what has the same name may be made of other types.
  if (placed.some(({ diagnostic }) => diagnostic.code === "name-clash")) return component;
  const first = registeredComponents(graph, (each) => context.names.nameOf(each.nameInfo)).get(
    context.names.nameOf(nameInfo),
  );
  // Until the graph has caught up with an edit, what it holds of this very type may be out of date.
  const isCurrent = first?.identity.id === identity.id && isDeepStrictEqual(graph.get(identity.id), component);
  const isTwin =
    first?.identity.id !== identity.id &&
    expression !== undefined &&
    first?.nameInfo.framework?.expression === expression;
  return isCurrent || isTwin ? first : component;
}

/** The components of this name, or else the one that a framework has made for this use of a generic. */
export function publishedAs({ context, graph }: Document, text: string): NameInfo[] {
  const holders = context.names.holders(text);
  if (holders.length > 0 || !text.includes("<")) return holders;
  const bare = (expression: string): string => expression.replace(/\s/g, "").replaceAll('"', "'");
  const made = graph
    .components()
    .find(({ nameInfo: { framework } }) => bare(framework?.expression ?? "") === bare(text));
  return made ? [made.nameInfo] : [];
}

/** A component by its id, if the document publishes it or it has been looked at. */
export function focusOn(document: Document, id: string): Focus | undefined {
  const { graph, store } = document;
  const identity = graph.get(id)?.identity ?? store.identityOf(id);
  const component = identity && store.lookup(identity);
  return component && { document, lookup: store.lookup, component: asRegistered(document, component) };
}

export function focusAt(document: Document, file: string, position: Position): Focus | undefined {
  const { workspace, extractor, store } = document;
  const lines = workspace.lines(file);
  const hit = extractor.atPosition(file, lines.offset(position));
  let focus: Focus | undefined;
  if (hit?.kind === "inline") focus = inlineFocus(document, hit.extraction, hit.text);
  else if (hit) {
    const identity = hit.kind === "component" ? hit.identity : hit.holder;
    const lookup = hit.kind === "component" && hit.extraction ? lookupIn(document, hit.extraction) : store.lookup;
    const component = identity && lookup(identity);
    focus = component && { document, lookup, component: asRegistered(document, component) };
    if (hit.kind === "field") {
      let field = focus && fieldIn(focus.component.node, hit.span);
      if (!focus || !field) {
        focus = inlineFocus(document, hit.alone(), hit.name);
        field = fieldIn(focus.component.node, hit.span);
      }
      focus = field && { ...focus, field };
    }
  }
  return focus && !isSilent(focus) ? { ...focus, range: lines.range(hit!.extent), remark: hit!.remark } : undefined;
}
