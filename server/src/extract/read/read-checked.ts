import { isOneOf } from "../../model/collections";
import type { Node, TupleElement } from "../../model/node";
import { abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { isErrorType, symbolOf } from "../../project/internals";
import { builtinOf } from "../compiler/builtins";
import { isLibraryNode } from "../compiler/declarations";
import { brokenImportBehind } from "../compiler/missing-imports";
import { traceMissing } from "../compiler/missing-values";
import { intersected, withoutUndefined } from "../compiler/type-predicates";
import type { Context } from "../context";
import { annotationsOf, typeAnnotationsOf } from "../sources/annotate";
import { NO_ANNOTATIONS, aboutTheName } from "../sources/annotations";
import { elementHint, propertyType } from "../types/member-types";
import { cantWorkOut, missingBehind, restingOn } from "../types/missing-names";
import { checkedMembers, recoverAliases } from "../types/recover-aliases";
import { typeOf } from "../types/resolve";
import { type Checked, type Unresolved, type WrittenType, checked, named } from "../types/written-type";
import type { Open } from "./apply-annotations";
import { withBases } from "./read-bases";
import { enumLiteral } from "./read-named";
import { readProperties } from "./read-objects";
import type { Reader } from "./reader";
import { patternOf } from "./template-pattern";

const { TypeFlags } = ts;

/** The syntax that the type in hand is inferred from. At a field, the reader's place is its name. */
function origin({ place }: Reader): ts.Node {
  return (place.parent as ts.NamedDeclaration | undefined)?.name === place ? place.parent : place;
}

function missingAtPlace(reader: Reader): Unresolved | undefined {
  return isLibraryNode(reader.place) ? undefined : missingBehind(reader.cx, origin(reader), reader.place);
}

function readPrimitive(reader: Reader, type: ts.Type): Node | undefined {
  const { cx } = reader;
  const { flags } = type;
  const member = flags & TypeFlags.EnumLike ? type.symbol.declarations?.find(ts.isEnumMember) : undefined;
  if (member) {
    const node = enumLiteral(cx, member);
    const rule = typeAnnotationsOf(cx, symbolOf(cx.checker, member.parent)).encodingTags.tagValues;
    return node.kind === "literal" ? { ...node, rule } : node;
  }
  if (type.isStringLiteral()) return { kind: "literal", value: type.value };
  if (type.isNumberLiteral())
    return Number.isFinite(type.value) ? { kind: "literal", value: type.value } : { kind: "null" };
  if (flags & TypeFlags.BooleanLiteral) return { kind: "literal", value: cx.checker.typeToString(type) === "true" };
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return missingAtPlace(reader)?.fault ?? { kind: "any" };
  if (flags & TypeFlags.String) return { kind: "string" };
  if (flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping))
    return { kind: "string", pattern: patternOf(type) };
  if (flags & TypeFlags.NumberLike) return { kind: "number" };
  if (flags & TypeFlags.Null) return { kind: "null" };
  if (flags & TypeFlags.VoidLike) return { kind: "undefined" };
  if (flags & TypeFlags.Never) return { kind: "never" };
  if (flags & TypeFlags.NonPrimitive) return { kind: "non-primitive" };
  const what = flags & TypeFlags.BigIntLike ? "bigint" : flags & TypeFlags.ESSymbolLike ? "symbol" : undefined;
  return what && { kind: "foreign", what, text: what, span: reader.span };
}

function readTuple(reader: Reader, written: Checked): Node {
  const { cx } = reader;
  const type = written.type as ts.TupleTypeReference;
  const { elementFlags, labeledElementDeclarations, fixedLength } = type.target;
  const types = cx.checker.getTypeArguments(type);
  const elements = elementFlags.map((flags, index): TupleElement => {
    const property = index < fixedLength ? cx.checker.getPropertyOfType(type, String(index)) : undefined;
    const arity = flags & ts.ElementFlags.Variable ? "rest" : flags & ts.ElementFlags.Optional ? "optional" : "one";
    // The checker adds `undefined` to an optional element, which only says that it may be missing.
    const own = arity === "optional" ? withoutUndefined(cx.checker, types[index]!) : types[index]!;
    const declaration = labeledElementDeclarations?.[index];
    const name = declaration?.name;
    const node = reader.child(
      recoverAliases(
        cx,
        own,
        property ? propertyType(cx, written, property) : elementHint(cx, written, fixedLength),
        written.from,
      ),
      "no",
      declaration ? aboutTheName(annotationsOf(cx, [declaration], "field")) : NO_ANNOTATIONS,
    );
    return { node, arity, label: name && ts.isIdentifier(name) ? name.text : undefined };
  });
  return { kind: "tuple", elements, span: reader.span };
}

function isCollection(cx: Context, type: ts.Type): boolean {
  const symbol = type.symbol as ts.Symbol | undefined;
  return cx.checker.isTupleType(type) || (!!symbol && isOneOf(builtinOf(cx, symbol), "array", "map", "set", "host"));
}

function readIntersection(reader: Reader, written: Checked, { types }: ts.IntersectionType): Node {
  const { cx } = reader;
  // The checker leaves `{ kind: "a" } & { kind: "b" }` standing until it is asked.
  if (cx.checker.isTypeAssignableTo(written.type, cx.checker.getNeverType())) return { kind: "never" };
  const partsFor = (wanted: readonly ts.Type[]): WrittenType[] => {
    const parts = (written.parts ?? []).filter((part) => {
      const type = typeOf(cx, part);
      return intersected(type).some((each) => wanted.includes(each));
    });
    const covered = parts.map((part) => typeOf(cx, part)).flatMap(intersected);
    return [...parts, ...wanted.filter((type) => !covered.includes(type)).map((type) => checked(type, written.from))];
  };
  const primitives = types.filter(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  if (primitives.length === 0)
    return readProperties(reader, written, partsFor(types.filter((type) => isCollection(cx, type))));
  const members = partsFor(primitives).map((part): Node => {
    const node = reader.member(part);
    return (node.kind === "string" || node.kind === "number") && primitives.length < types.length
      ? { ...node, branded: true }
      : node;
  });
  return members.length === 1 ? members[0]! : { kind: "all", members };
}

function readStructure(reader: Reader, written: Checked, open: Open): Node {
  const { cx } = reader;
  const { type } = written;
  if (type.isUnion()) return reader.union(checkedMembers(cx, type, written.from), open);
  if (type.isIntersection()) return withBases(reader, readIntersection(reader, written, type), written, open);
  if (cx.checker.isTupleType(type)) return readTuple(reader, written);
  const args = (): readonly ts.Type[] =>
    (type as ts.TypeReference).target ? cx.checker.getTypeArguments(type as ts.TypeReference) : [];
  if (cx.checker.isArrayType(type))
    return {
      kind: "array",
      items: reader.child(recoverAliases(cx, args()[0]!, elementHint(cx, written), written.from), open),
    };
  const symbol = type.symbol as ts.Symbol | undefined;
  const isInstance = (type as ts.ObjectType).objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  if (symbol && isInstance && (builtinOf(cx, symbol) ?? "serialized") !== "serialized") {
    return reader.read(
      named(
        symbol,
        args().map((argument) => checked(argument, written.from)),
      ),
      open,
    );
  }
  return readProperties(reader, written);
}

function failure(reader: Reader, { from }: Checked): Node {
  const text = `\`${abbreviate(reader.place.getText())}\``;
  const canRunAway = (node: ts.Node): boolean =>
    ts.isConditionalTypeNode(node) ||
    ts.isTemplateLiteralTypeNode(node) ||
    ts.isIntersectionTypeNode(node) ||
    ts.isRestTypeNode(node);
  const written = from?.kind === "syntax" ? from.node : reader.place;
  const { missing, failed } = traceMissing(reader.cx, origin(reader));
  const broken = missing ?? brokenImportBehind(reader.cx, written) ?? brokenImportBehind(reader.cx, origin(reader));
  if (broken) return restingOn(reader.cx, reader.place, broken).fault;
  const gaveUp = !failed && (ts.isTupleTypeNode(written) || ts.findAncestor(written, canRunAway));
  if (gaveUp)
    return reader.fault("too-complex", `The compiler gives up on ${text}: it is too large, or recurses without end.`);
  return cantWorkOut(reader.cx, reader.place).fault;
}

/** Reads a type as the checker has it. */
export function readChecked(reader: Reader, written: Checked, open: Open): Node {
  const { checker } = reader.cx;
  const { type } = written;
  if (isErrorType(type)) return failure(reader, written);
  if (type.flags & TypeFlags.Boolean) return { kind: "boolean" };
  const primitive = type.isUnion() ? undefined : readPrimitive(reader, type);
  if (primitive) return primitive;
  if (type.flags & TypeFlags.Substitution)
    return reader.read(checked((type as ts.SubstitutionType).baseType, written.from), open);
  if (type.flags & TypeFlags.Instantiable) {
    const constraint = checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? reader.read(checked(constraint, written.from), open) : { kind: "any" };
  }
  // A union recurs only through an object or an array in it, which is the better thing to name.
  return type.isUnion() && !reader.isWhole
    ? readStructure(reader, written, open)
    : reader.recursion.within(written, open !== "no", () => readStructure(reader, written, open));
}
