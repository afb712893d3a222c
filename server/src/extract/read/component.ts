import { type Component, type Extraction, OPERATION_PARTS } from "../../model/component";
import type { NameInfo } from "../../model/name-info";
import type { Identity } from "../../model/identity";
import { type Node, alternativesOf } from "../../model/node";
import { ts } from "../../project/compiler";
import { builtinOf } from "../compiler/builtins";
import { isAlias, typeNodeOf } from "../compiler/declarations";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { declarationAt, nameInfoOf, writtenTypeOf } from "../types/identities";
import { jsonTraitsOf } from "../types/json-traits";
import { memberOriginsOf } from "../types/member-origins";
import { resolve } from "../types/resolve";
import { type Member, type WrittenType, syntax } from "../types/written-type";
import { keepLockedNames } from "./locked-names";
import { circularFault, isInlined, overrideFor, readDefinition } from "./read-named";
import { Reader } from "./reader";

function isFunction(node: Node): boolean {
  return node.kind === "foreign" && node.what === "function";
}

function holdsFunction(cx: Context, { declaration, env }: Member): boolean {
  const typeNode = typeNodeOf(declaration);
  const written = typeNode && resolve(cx, syntax(typeNode, env));
  if (written?.kind === "syntax") return ts.isFunctionTypeNode(written.node);
  const traits = written?.kind === "named" && isAlias(written.symbol) ? jsonTraitsOf(cx, written) : undefined;
  return !!traits?.foreign && !!traits.absent;
}

/** Whether a type that the component merely refers to has methods or fields of functions. */
function hasBehaviour(cx: Context, identity: Identity): boolean {
  const written = writtenTypeOf(cx, identity);
  const origins = written ? memberOriginsOf(cx, written).filter((origin) => origin.kind === "members") : [];
  return origins.some(
    ({ members }) => members.methods || [...members.fields.values()].some((member) => holdsFunction(cx, member)),
  );
}

/** Of a list or a map, the items count as its own members. */
function isPlain(cx: Context, node: Node): boolean {
  return alternativesOf(node).every((member) => {
    if (member.kind === "ref") return !hasBehaviour(cx, member.identity);
    if (member.kind === "array") return isPlain(cx, member.items);
    if (member.kind !== "object") return member.kind !== "foreign" || member.what === "bigint";
    return (
      !member.fields.some((field) => alternativesOf(field.node).some(isFunction)) &&
      member.indexes.every(({ value }) => isPlain(cx, value))
    );
  });
}

function isData(reader: Reader, node: Node): boolean {
  return !reader.hasMethods && isPlain(reader.cx, node);
}

export function withOwnedComponents({ cx, recursion }: Reader, component: Component): Extraction {
  const { nameInfo: owner } = component;
  const ownedComponents = recursion.ownedComponents.map(({ identity, node }): Component => {
    const title = { identity, span: owner.span, parameters: [], args: [], owner };
    return { identity, nameInfo: title, node, faults: [], data: component.data, inline: true };
  });
  return { components: [component, ...ownedComponents], reads: cx.reads };
}

function readComponent(cx: Context, identity: Identity, sharesUnions: boolean): Extraction | undefined {
  cx.begin();
  const written = writtenTypeOf(cx, identity);
  if (!written) return undefined;
  const declaration = declarationAt(cx, identity)!;
  const reader = new Reader(cx, identity, declaration.name ?? declaration, sharesUnions);
  const { route, hidden } = typeAnnotationsOf(cx, written.symbol);
  if (route) reader.openFields = OPERATION_PARTS;
  const define = (): Node => reader.recursion.own(written, () => readDefinition(reader, written, route ? "top" : "no"));
  const read = (): Node =>
    circularFault(reader, written) ?? (builtinOf(cx, written.symbol) ? reader.read(written) : define());
  const node = overrideFor(cx, identity) ?? reader.withinLimits(identity.path.join("."), read);
  const faults = [...cx.faults];
  const inline = !!hidden || isInlined(cx, written);
  return withOwnedComponents(reader, {
    identity,
    nameInfo: { ...nameInfoOf(cx, identity), ...(reader.constant && { constant: reader.constant }) },
    node,
    route: route && hidden ? { ...route, hidden: true } : route,
    faults,
    data: isData(reader, node),
    inline,
  });
}

/** `undefined` if the program doesn't declare the type. */
export function extractComponent(cx: Context, identity: Identity): Extraction | undefined {
  const extraction = readComponent(cx, identity, true);
  return extraction && (cx.metUnionArgument || cx.metInferred)
    ? keepLockedNames(cx, extraction, () => readComponent(cx, identity, false)!)
    : extraction;
}

/** Reads a type that has no component, as if it were the component `identity`. */
export function extractInline(cx: Context, identity: Identity, written: WrittenType, place: ts.Node): Extraction {
  cx.begin();
  const reader = new Reader(cx, identity, place);
  const node = reader.withinLimits(identity.path.join("."), () => reader.read(written, "top"));
  const nameInfo: NameInfo = { identity, span: cx.spanOf(place), parameters: [], args: [] };
  return withOwnedComponents(reader, {
    identity,
    nameInfo,
    node,
    faults: [...cx.faults],
    data: isData(reader, node),
    inline: true,
  });
}
