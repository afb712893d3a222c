// Reads a type that has `toJSON()` as what that returns.
import { isOneOf } from "../../model/collections";
import type { Field, Node } from "../../model/node";
import { ts } from "../../project/compiler";
import { isThisType, mappingOf } from "../../project/internals";
import { builtinOf, hostOf } from "../compiler/builtins";
import { membersOf } from "../compiler/type-predicates";
import { outOfContext } from "../types/property-sources";
import { recoverAliases } from "../types/recover-aliases";
import { typeOf } from "../types/resolve";
import { type WrittenType, checked } from "../types/written-type";
import { readFields } from "./read-objects";
import type { Reader } from "./reader";

/** A later part's field replaces an earlier one's, unless it may be missing. */
function overlay(earlier: Field | undefined, later: Field): Field {
  if (!earlier || !later.optional) return later;
  const node: Node = { kind: "union", members: [earlier.node, later.node], span: later.span };
  return { ...later, node, optional: earlier.optional };
}

/** The checker takes `{ ...this, a: 1 }` for an intersection, in which a replaced field would have both types. */
function readSpread(reader: Reader, owner: WrittenType, { types }: ts.IntersectionType): Node {
  const objects = types.map((type) => readFields(reader, type === typeOf(reader.cx, owner) ? owner : checked(type)));
  const fields = new Map<string, Field>();
  for (const field of objects.flatMap((object) => object.fields))
    fields.set(field.name, overlay(fields.get(field.name), field));
  const indexes = objects.flatMap((object) => object.indexes);
  return { kind: "object", fields: [...fields.values()], indexes, span: reader.span };
}

/** `undefined` unless the type has `toJSON()` and that makes a difference. */
export function readSerialized(reader: Reader, owner: WrittenType): Node | undefined {
  const { cx } = reader;
  const type = typeOf(cx, owner);
  const method = cx.checker.getPropertyOfType(type, "toJSON");
  const [signature] = method ? cx.checker.getTypeOfSymbol(method).getCallSignatures() : [];
  const result = signature?.getReturnType();
  if (!result || result === type || isThisType(result)) return undefined;
  const { declaration } = signature!;
  const typeNode = declaration && !ts.isJSDocSignature(declaration) ? declaration.type : undefined;
  const host = declaration && hostOf(cx, declaration);
  if (host && isOneOf(builtinOf(cx, host), "date", "url"))
    return reader.member(checked(cx.checker.getDeclaredTypeOfSymbol(host)));
  // The DOM's `toJSON(): any` gives the object's own data.
  if (host && mappingOf(method!) && result.flags & ts.TypeFlags.Any) return undefined;
  const isSpread = (each: ts.Type): each is ts.IntersectionType =>
    each.isIntersection() &&
    each.types.every((part) => part.flags & ts.TypeFlags.Object && !cx.checker.isArrayLikeType(part)) &&
    (!typeNode || each.types.includes(type));
  const members = membersOf(cx, result);
  if (!members.some(isSpread)) {
    const hint = outOfContext(cx, typeNode);
    const name = result.flags & ts.TypeFlags.Any && declaration ? ts.getNameOfDeclaration(declaration) : undefined;
    return reader.at(name, () => reader.member(recoverAliases(cx, result, hint, hint)));
  }
  const nodes = members.map((each) =>
    isSpread(each) ? readSpread(reader, owner, each) : reader.member(checked(each)),
  );
  return nodes.length === 1 ? nodes[0] : { kind: "union", members: nodes, span: reader.span };
}
