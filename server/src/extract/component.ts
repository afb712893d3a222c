import { type Component, type Extraction, OPERATION_PARTS, type Title } from "../model/component";
import type { Identity } from "../model/identity";
import { type Node, alternativesOf } from "../model/node";
import { ts } from "../project/compiler";
import { builtinOf } from "./builtins";
import type { Context } from "./context";
import { annotationOf } from "./declarations";
import { typeDocOf } from "./docs";
import { declarationAt, sourceOf, titleOf } from "./identities";
import { resetInstantiationCount } from "./internals";
import { layersOf } from "./layers";
import { circularFault, isInlined, overrideFor, readDefinition } from "./read-named";
import { Reader } from "./reader";
import type { Source } from "./source";

function isFunction(node: Node): boolean {
  return node.kind === "foreign" && node.what === "function";
}

/** Whether a type that the component merely refers to has methods or fields of functions. */
function behaves(cx: Context, identity: Identity): boolean {
  const source = sourceOf(cx, identity);
  const holdsFunction = ({ declaration }: { declaration: ts.Node }): boolean =>
    annotationOf(declaration)?.kind === ts.SyntaxKind.FunctionType;
  return (
    !!source &&
    layersOf(cx, source).some(
      (layer) =>
        layer.kind === "members" && (layer.members.methods || [...layer.members.fields.values()].some(holdsFunction)),
    )
  );
}

function isData({ cx, behaves: hasMethods }: Reader, node: Node): boolean {
  const isPlain = (member: Node): boolean => {
    if (member.kind === "ref") return !behaves(cx, member.identity);
    if (member.kind === "array") return alternativesOf(member.items).every(({ kind }) => kind !== "foreign");
    if (member.kind === "object") return !member.fields.some((field) => alternativesOf(field.node).some(isFunction));
    return member.kind !== "foreign" || member.what === "bigint";
  };
  return !hasMethods && alternativesOf(node).every(isPlain);
}

function withSatellites({ cx, frames }: Reader, component: Component): Extraction {
  const { title: owner } = component;
  const satellites = frames.satellites.map(({ identity, node }): Component => {
    const title = { identity, span: owner.span, parameters: [], args: [], owner };
    return { identity, title, node, faults: [], data: false, inline: true };
  });
  return { components: [component, ...satellites], reads: cx.reads };
}

/** `undefined` if the program doesn't declare the type. */
export function extractComponent(cx: Context, identity: Identity): Extraction | undefined {
  cx.begin();
  const source = sourceOf(cx, identity);
  if (!source) return undefined;
  resetInstantiationCount(cx.checker);
  const declaration = declarationAt(cx, identity)!;
  const reader = new Reader(cx, identity, declaration.name ?? declaration);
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

/** Reads a type that has no component, as if it were the component `identity`. */
export function extractInline(cx: Context, identity: Identity, source: Source, place: ts.Node): Extraction {
  cx.begin();
  resetInstantiationCount(cx.checker);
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
