// Finds the undeclared names behind a computed type.
import { isOneOf } from "../../model/collections";
import { ts } from "../../project/compiler";
import { isErrorType } from "../../project/internals";
import { isJavaScript } from "../../project/syntax";
import { isLibraryNode } from "../compiler/declarations";
import { brokenImportBehind } from "../compiler/missing-imports";
import type { Context } from "../context";
import { unresolved } from "./resolve";
import { type Part, Survey, mentionIn, partsWithin } from "./survey";
import type { Unresolved, WrittenType } from "./written-type";

function lacksDeclaration(cx: Context, node: ts.Node): ts.Node | undefined {
  // The types of members and of values aren't surveyed, and these take one out.
  const takesOut = (ts.isIndexedAccessTypeNode(node) || ts.isTypeQueryNode(node)) && !isLibraryNode(node);
  const broken = takesOut && isErrorType(cx.checker.getTypeFromTypeNode(node)) && brokenImportBehind(cx, node);
  if (broken) return broken;
  const mention = mentionIn(cx, node);
  if (!mention || mention.symbol || isJavaScript(node)) return undefined;
  const { name, isValue } = mention;
  const canTell =
    (ts.isEntityName(name) || ts.isPropertyAccessExpression(name)) &&
    !isOneOf(name.getText().split(".")[0], "const", "undefined", "this", "globalThis");
  // A property of a value may have no declaration, and a library's helper may not need all that it mentions.
  const mayLack =
    (isValue && !ts.isIdentifier(name)) || (isLibraryNode(node) && !!ts.findAncestor(node, ts.isConditionalTypeNode));
  return canTell && !mayLack ? name : undefined;
}

/** The checker takes a name that it can't find for `any`, and computes on as if nothing were wrong. */
export function missingIn(cx: Context, written: WrittenType): Unresolved | undefined {
  cx.transitive = true;
  const isSound = (part: Part): boolean => ("pos" in part ? cx.sound.has(part) : !!part.sound);
  if (partsWithin(cx, written).every(isSound)) return undefined;
  const survey = new Survey(cx, written, isSound);
  for (let node; (node = survey.next());) {
    const name = lacksDeclaration(cx, node);
    if (name) return unresolved(cx, name);
  }
  for (const part of survey.seen) {
    if ("pos" in part) cx.sound.add(part);
    else part.sound = true;
  }
  return undefined;
}
