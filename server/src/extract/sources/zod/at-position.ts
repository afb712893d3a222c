// The schema, or the field of one, under the cursor.
import { ts } from "../../../project/compiler";
import type { Context } from "../../context";
import { evaluatorOf } from "../../values/evaluator";
import type { Value } from "../../values/value";
import type { AtPosition } from "../source";
import { valueOfName } from "./aliases";
import { Nameable } from "./components";
import { constantAround, namedPartsOf, schemaOfConstant } from "./constants";
import { extractConstant, extractExpression } from "./extract";
import { Schema } from "./schema";

/** Nothing for a name that is no value, or that declares something other than a variable. */
function valueAt(cx: Context, name: ts.Identifier): Value {
  const evaluator = evaluatorOf(cx);
  const parent = name.parent as ts.NamedDeclaration;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return evaluator.evaluate(parent);
  if (ts.isTypeQueryNode(ts.findAncestor(parent, (node) => !ts.isQualifiedName(node))!))
    return valueOfName(cx, ts.isQualifiedName(parent) && parent.right === name ? parent : name);
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isImportClause(parent))
    return evaluator.declared(parent);
  const declares =
    parent.name === name && !ts.isVariableDeclaration(parent) && !ts.isShorthandPropertyAssignment(parent);
  return declares || ts.isQualifiedName(parent) || ts.isTypeNode(parent) ? undefined : evaluator.evaluate(name);
}

/** The component whose id the string is. */
function namedBy(cx: Context, literal: ts.StringLiteralLike): Nameable | undefined {
  const holder = constantAround(literal);
  const schemas = holder ? [schemaOfConstant(cx, holder) ?? [], ...namedPartsOf(cx, holder).values()].flat() : [];
  return schemas.map((schema) => Nameable.of(cx, schema)).find((each) => each?.id?.node === literal);
}

function fieldAt(
  cx: Context,
  name: ts.Identifier | ts.StringLiteralLike,
  extent: AtPosition["extent"],
): AtPosition | undefined {
  const holder = constantAround(name);
  const schema = holder && schemaOfConstant(cx, holder);
  const identity = schema && Nameable.of(cx, schema)?.identity("input");
  if (!identity) return undefined;
  const alone = (): ReturnType<typeof extractExpression> =>
    extractConstant(cx, identity) ?? extractExpression(cx, schema, name);
  return { kind: "field", name: name.text, span: cx.spanOf(name), holder: identity, alone, extent };
}

export function atPosition(cx: Context, name: ts.Node): AtPosition | undefined {
  if (!ts.isIdentifier(name) && !ts.isStringLiteralLike(name)) return undefined;
  const extent = { start: name.getStart(), end: name.end };
  const { parent } = name;
  if ((ts.isPropertyAssignment(parent) || ts.isGetAccessor(parent)) && parent.name === name)
    return fieldAt(cx, name, extent);
  const value = ts.isIdentifier(name) ? valueAt(cx, name) : namedBy(cx, name)?.schema;
  if (!(value instanceof Schema)) return undefined;
  const identity = Nameable.of(cx, value)?.identity("input");
  return identity
    ? { kind: "component", identity, extent }
    : { kind: "inline", text: name.text, extraction: extractExpression(cx, value, name), extent };
}
