import { nearest } from "../../model/nearest";
import { ts } from "../../project/compiler";
import { nodeAt } from "../../project/syntax";
import { lacksArguments, parametersOf } from "../compiler/declarations";
import type { Context } from "../context";
import { targetOf } from "../types/resolve";

const KEYWORDS = ["string", "number", "boolean", "unknown"];

/** The type that the unknown name at `offset` is most likely a slip for, among those that could stand there. */
export function nearestTypeName(cx: Context, sourceFile: ts.SourceFile, offset: number): string | undefined {
  const name = nodeAt(sourceFile, offset);
  if (!ts.isIdentifier(name)) return undefined;
  const given = (name.parent as ts.NodeWithTypeArguments).typeArguments?.length ?? 0;
  const inScope = cx.checker.getSymbolsInScope(name, ts.SymbolFlags.Type | ts.SymbolFlags.Alias);
  // Following an import loads its file, so only the near names are looked at.
  const fitting = inScope.filter((symbol) => {
    const target = nearest(name.text, [symbol.name]) === undefined ? undefined : targetOf(cx, symbol);
    if (!target || !(target.flags & ts.SymbolFlags.Type)) return false;
    return !lacksArguments(target, given) && given <= parametersOf(target).length;
  });
  return nearest(name.text, [...fitting.map((symbol) => symbol.name), ...(given === 0 ? KEYWORDS : [])]);
}
