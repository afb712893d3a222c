// What stands in for a part that isn't read: its TypeScript type, and a finding that says so.
import type { SourceFinding } from "../../../model/annotation";
import { causeText } from "../../../model/missing";
import type { Node } from "../../../model/node";
import { abbreviate } from "../../../model/text";
import { ts } from "../../../project/compiler";
import type { Context } from "../../context";
import type { Open } from "../../read/apply-annotations";
import { isLocked } from "../../read/locked-names";
import type { Reader } from "../../read/reader";
import { identityOf } from "../../types/identities";
import { resolve, targetOf, unresolved } from "../../types/resolve";
import { NO_ENV, type Named, checked, syntax } from "../../types/written-type";
import { valueSymbolAt } from "../../values/names";
import type { Gap, Schema, Side } from "./schema";

function messageFor({ node, reason }: Gap): string {
  const text = `\`${abbreviate(node.getText().replace(/\s+/g, " ").replaceAll("`", "'"))}\``;
  if (typeof reason === "object")
    return `${text} can't be a schema's pattern: ${reason.pattern}. The schema goes without it.`;
  switch (reason) {
    case "refinement":
      return "A refinement's code isn't read, so the schema accepts the values that it refuses.";
    case "transform":
      return "What a transform returns isn't read. The schema shows its TypeScript type, or any value where that is unknown.";
    case "custom":
      return `What ${text} checks isn't read. The schema shows its TypeScript type, or any value where that is unknown.`;
    case "bound":
      return `The schema can't say what ${text} demands here, and goes without it.`;
    case "value":
      return `${text} can't be worked out without running the code, so this part of the schema says no more than its TypeScript type.`;
  }
}

/** An import of a file or an export that isn't there is a mistake. A package may just not be installed yet. */
function brokenImportAt(cx: Context, name: ts.Identifier): SourceFinding | undefined {
  const symbol = valueSymbolAt(cx, name);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias) || targetOf(cx, symbol, ts.SymbolFlags.Value)) return undefined;
  const { missing, span } = unresolved(cx, name).fault;
  if (missing?.kind !== "file" && missing?.kind !== "export") return undefined;
  const message = `Can't find \`${name.text}\`: ${causeText(missing)}.`;
  return { code: "unresolved-type", severity: "error", message, span };
}

export function findingFor(cx: Context, gap: Gap): SourceFinding {
  cx.readText(gap.node);
  const broken = gap.reason === "value" && ts.isIdentifier(gap.node) && brokenImportAt(cx, gap.node);
  if (broken) return broken;
  return { code: "value-unread", severity: "information", message: messageFor(gap), span: cx.spanOf(gap.node) };
}

/** The `Tree` of `const tree: z.ZodType<Tree>`, if a lock holds it. The inferred type is all that may lead to it. */
export function publishedTypeOf(cx: Context, { step }: Schema): Named | undefined {
  const annotation = step.declaration?.type;
  const argument = annotation && ts.isTypeReferenceNode(annotation) && annotation.typeArguments?.[0];
  const written = argument && resolve(cx, syntax(argument, NO_ENV));
  return written && written.kind === "named" && isLocked(cx, identityOf(cx, written)) ? written : undefined;
}

/** Where zod 3, zod 4 and zod/mini keep a side's type. */
function typeOfSide({ checker }: Context, schemaType: ts.Type, side: Side): ts.Type | undefined {
  const member = (owner: ts.Type | undefined, name: string): ts.Type | undefined => {
    const property = owner && checker.getPropertyOfType(checker.getApparentType(owner), name);
    return property && checker.getTypeOfSymbol(property);
  };
  return member(member(schemaType, "_zod"), side) ?? member(schemaType, `_${side}`);
}

/** One side of the schema that `expression` is, by its type. This alone loads zod's declarations. */
export function readByType(reader: Reader, expression: ts.Node, side: Side, open: Open = "no"): Node | undefined {
  const { cx } = reader;
  // In a generic helper the type is that of no particular call.
  if (ts.findAncestor(expression, (node) => ts.isFunctionLike(node) && !!node.typeParameters)) return undefined;
  cx.readBodies(expression);
  cx.transitive = true;
  const type = typeOfSide(cx, cx.checker.getTypeAtLocation(expression), side);
  return type && !(type.flags & ts.TypeFlags.Any) ? reader.child(checked(type), open) : undefined;
}
