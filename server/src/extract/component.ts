import { type Component, type Extraction, OPERATION_PARTS, type Title } from "../model/component";
import type { Identity } from "../model/identity";
import { type Node, alternativesOf } from "../model/node";
import { ts } from "../project/compiler";
import { builtinOf } from "./builtins";
import type { Context } from "./context";
import { annotationOf, isAlias } from "./declarations";
import { typeDocOf } from "./docs";
import { declarationAt, sourceOf, titleOf } from "./identities";
import { layersOf } from "./layers";
import type { Member } from "./members";
import { natureOf } from "./nature";
import { keepingPublished } from "./published";
import { circularFault, isInlined, overrideFor, readDefinition } from "./read-named";
import { Reader } from "./reader";
import { resolve } from "./resolve";
import { type Source, syntax } from "./source";

function isFunction(node: Node): boolean {
  return node.kind === "foreign" && node.what === "function";
}

function holdsFunction(cx: Context, { declaration, env }: Member): boolean {
  const annotation = annotationOf(declaration);
  const source = annotation && resolve(cx, syntax(annotation, env));
  if (source?.kind === "syntax") return ts.isFunctionTypeNode(source.node);
  const nature = source?.kind === "named" && isAlias(source.symbol) ? natureOf(cx, source) : undefined;
  return !!nature?.foreign && !!nature.absent;
}

/** Whether a type that the component merely refers to has methods or fields of functions. */
function behaves(cx: Context, identity: Identity): boolean {
  const source = sourceOf(cx, identity);
  const layers = source ? layersOf(cx, source).filter((layer) => layer.kind === "members") : [];
  return layers.some(
    ({ members }) => members.methods || [...members.fields.values()].some((member) => holdsFunction(cx, member)),
  );
}

/** Of a list or a map, the items count as its own members. */
function isPlain(cx: Context, node: Node): boolean {
  return alternativesOf(node).every((member) => {
    if (member.kind === "ref") return !behaves(cx, member.identity);
    if (member.kind === "array") return isPlain(cx, member.items);
    if (member.kind !== "object") return member.kind !== "foreign" || member.what === "bigint";
    return (
      !member.fields.some((field) => alternativesOf(field.node).some(isFunction)) &&
      member.indexes.every(({ value }) => isPlain(cx, value))
    );
  });
}

function isData(reader: Reader, node: Node): boolean {
  return !reader.behaves && isPlain(reader.cx, node);
}

function withSatellites({ cx, frames }: Reader, component: Component): Extraction {
  const { title: owner } = component;
  const satellites = frames.satellites.map(({ identity, node }): Component => {
    const title = { identity, span: owner.span, parameters: [], args: [], owner };
    return { identity, title, node, faults: [], data: component.data, inline: true };
  });
  return { components: [component, ...satellites], reads: cx.reads };
}

function readComponent(cx: Context, identity: Identity, sharesUnions: boolean): Extraction | undefined {
  cx.begin();
  const source = sourceOf(cx, identity);
  if (!source) return undefined;
  const declaration = declarationAt(cx, identity)!;
  const reader = new Reader(cx, identity, declaration.name ?? declaration, sharesUnions);
  const { route, hidden } = typeDocOf(cx, source.symbol);
  if (route) reader.openFields = OPERATION_PARTS;
  const define = (): Node => reader.frames.own(source, () => readDefinition(reader, source, route ? "top" : "no"));
  const read = (): Node =>
    circularFault(reader, source) ?? (builtinOf(cx, source.symbol) ? reader.read(source) : define());
  const node = overrideFor(cx, identity) ?? reader.withinLimits(identity.path.join("."), read);
  const faults = [...cx.faults];
  const inline = !!hidden || isInlined(cx, source);
  return withSatellites(reader, {
    identity,
    title: titleOf(cx, identity),
    node,
    route,
    faults,
    data: isData(reader, node),
    inline,
  });
}

/** `undefined` if the program doesn't declare the type. */
export function extractComponent(cx: Context, identity: Identity): Extraction | undefined {
  const extraction = readComponent(cx, identity, true);
  return extraction && cx.metUnionArgument
    ? keepingPublished(cx, extraction, () => readComponent(cx, identity, false)!)
    : extraction;
}

/** Reads a type that has no component, as if it were the component `identity`. */
export function extractInline(cx: Context, identity: Identity, source: Source, place: ts.Node): Extraction {
  cx.begin();
  const reader = new Reader(cx, identity, place);
  const node = reader.withinLimits(identity.path.join("."), () => reader.read(source, "top"));
  const title: Title = { identity, span: cx.spanOf(place), parameters: [], args: [] };
  return withSatellites(reader, {
    identity,
    title,
    node,
    faults: [...cx.faults],
    data: isData(reader, node),
    inline: true,
  });
}
