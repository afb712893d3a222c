import { type Node, type TupleElement, withoutNotes } from "../../model/node";
import { abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { annotationsOf } from "../sources/annotate";
import { isRest } from "../types/member-origins";
import { membersOfLiteral } from "../types/members";
import { missingInKey } from "../types/missing-names";
import { typeOf } from "../types/resolve";
import { type Syntax, checked, syntax } from "../types/written-type";
import { type Open, applyAnnotations } from "./apply-annotations";
import { readChecked } from "./read-checked";
import { readMembers, readProperties } from "./read-objects";
import type { Reader } from "./reader";

const KEYWORDS = new Map<ts.SyntaxKind, Node>([
  [ts.SyntaxKind.StringKeyword, { kind: "string" }],
  [ts.SyntaxKind.NumberKeyword, { kind: "number" }],
  [ts.SyntaxKind.BooleanKeyword, { kind: "boolean" }],
  [ts.SyntaxKind.AnyKeyword, { kind: "any" }],
  [ts.SyntaxKind.UnknownKeyword, { kind: "any" }],
  [ts.SyntaxKind.NeverKeyword, { kind: "never" }],
  [ts.SyntaxKind.UndefinedKeyword, { kind: "undefined" }],
  [ts.SyntaxKind.VoidKeyword, { kind: "undefined" }],
  [ts.SyntaxKind.ObjectKeyword, { kind: "non-primitive" }],
  [ts.SyntaxKind.NullKeyword, { kind: "null" }],
  [ts.SyntaxKind.TrueKeyword, { kind: "literal", value: true }],
  [ts.SyntaxKind.FalseKeyword, { kind: "literal", value: false }],
]);

/** For what takes the checker to tell, and can't depend on any other declaration. */
function readAlone(reader: Reader, node: ts.TypeNode): Node {
  return readChecked(reader, checked(reader.cx.checker.getTypeFromTypeNode(node)), "no");
}

function elementsOf(reader: Reader, { env }: Syntax, element: ts.TypeNode): TupleElement[] | undefined {
  const member = ts.isNamedTupleMember(element) ? element : undefined;
  const isWrapped = member || ts.isOptionalTypeNode(element) || ts.isRestTypeNode(element);
  const written = syntax(isWrapped ? (element as ts.RestTypeNode).type : element, env);
  const label = member?.name.text;
  const annotations = annotationsOf(reader.cx, [element], "field");
  if (!isRest(element)) {
    return [
      {
        node: reader.child(written, "no", annotations),
        label,
        arity: member?.questionToken || ts.isOptionalTypeNode(element) ? "optional" : "one",
      },
    ];
  }
  const spread = withoutNotes(reader.member(written, "top"));
  if (spread.kind === "array") return [{ node: applyAnnotations(spread.items, annotations), label, arity: "rest" }];
  return spread.kind === "tuple" ? spread.elements : undefined;
}

/** Required elements come first. Then come optional ones and perhaps a rest element, or a rest element and required ones. */
function isNormal(elements: readonly TupleElement[]): boolean {
  const start = elements.findIndex(({ arity }) => arity !== "one");
  const [first, ...later] = start < 0 ? [] : elements.slice(start).map(({ arity }) => arity);
  if (first === "rest") return later.every((arity) => arity === "one");
  return later.every((arity, index) => arity === "optional" || (arity === "rest" && index === later.length - 1));
}

function readTuple(reader: Reader, written: Syntax, node: ts.TupleTypeNode): Node {
  const parts = node.elements.map((element) => elementsOf(reader, written, element));
  const elements = parts.flatMap((part) => part ?? []);
  if (isNormal(elements) && !parts.includes(undefined)) return { kind: "tuple", elements, span: reader.span };
  // Spreading a union, or one open-ended list after another, takes the checker to sort out.
  return readChecked(reader, { ...checked(typeOf(reader.cx, written), written), bare: true }, "no");
}

/** Reads a keyword or a string literal, which most types are, and which needs nothing that the reader keeps. */
export function readKeyword(node: ts.Node): Node | undefined {
  if (!ts.isLiteralTypeNode(node)) return KEYWORDS.get(node.kind);
  const { literal } = node;
  return ts.isStringLiteral(literal) ? { kind: "literal", value: literal.text } : KEYWORDS.get(literal.kind);
}

/** Reads syntax that means just what it says. */
export function readSyntax(reader: Reader, written: Syntax, open: Open): Node {
  const { node, env } = written;
  const keyword = readKeyword(node);
  if (keyword) return keyword;
  if (ts.isUnionTypeNode(node))
    return reader.union(
      node.types.map((member) => syntax(member, env)),
      open,
    );
  if (ts.isArrayTypeNode(node)) return { kind: "array", items: reader.child(syntax(node.elementType, env), open) };
  if (ts.isTypeOperatorNode(node)) return reader.read(syntax(node.type, env), open);
  if (ts.isTupleTypeNode(node)) return readTuple(reader, written, node);
  if (ts.isTypeLiteralNode(node)) {
    const members = membersOfLiteral(node, env);
    const missing = members.computed.map((name) => missingInKey(reader.cx, name)).find(Boolean);
    if (missing) return missing.fault;
    return members.complete
      ? readMembers(reader, members, abbreviate(members.callable ? node.getText() : ""))
      : readProperties(reader, written);
  }
  if (ts.isFunctionOrConstructorTypeNode(node))
    return { kind: "foreign", what: "function", text: abbreviate(node.getText()), span: reader.span };
  return readAlone(reader, node);
}
