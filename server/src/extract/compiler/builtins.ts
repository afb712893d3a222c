import { remember } from "../../model/collections";
import { ts } from "../../project/compiler";
import { symbolOf } from "../../project/internals";
import type { Context } from "../context";
import { declarationsOf, isAlias, isPlatformNode } from "./declarations";

/** What a type of the platform is to JSON. `serialized` ones have a `toJSON`. */
export type Builtin =
  | "array"
  | "map"
  | "set"
  | "date"
  | "url"
  | "string"
  | "number"
  | "boolean"
  | "object"
  | "function"
  | "serialized"
  | "host";

const KNOWN = new Map<string, Builtin>(
  Object.entries({
    Array: "array",
    ReadonlyArray: "array",
    Map: "map",
    ReadonlyMap: "map",
    Set: "set",
    ReadonlySet: "set",
    Date: "date",
    URL: "url",
    String: "string",
    Number: "number",
    Boolean: "boolean",
    Object: "object",
    Function: "function",
    CallableFunction: "function",
    NewableFunction: "function",
  } as const),
);

const known = new WeakMap<ts.Symbol, Builtin | undefined>();

function classify(cx: Context, symbol: ts.Symbol): Builtin | undefined {
  if (symbol.flags & ts.SymbolFlags.Enum) return undefined;
  if (KNOWN.has(symbol.name)) return KNOWN.get(symbol.name);
  const type = cx.checker.getDeclaredTypeOfSymbol(symbol);
  const toJson = type.getProperty("toJSON");
  const result = toJson && cx.checker.getTypeOfSymbol(toJson).getCallSignatures()[0]?.getReturnType();
  if (result && !(result.flags & ts.TypeFlags.Any)) return "serialized";
  // An interface of options, such as `JsonWebKey`, is plain data although the platform declares it.
  const isInstance =
    symbol.flags & ts.SymbolFlags.Value || type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  return isInstance ? "host" : undefined;
}

export function builtinOf(cx: Context, symbol: ts.Symbol): Builtin | undefined {
  if (isAlias(symbol) || !declarationsOf(symbol).some(isPlatformNode)) return undefined;
  return remember(known, symbol, () => classify(cx, symbol));
}

/** The class of the platform that declares a member. */
export function hostOf(cx: Context, member: ts.Node): ts.Symbol | undefined {
  const { parent } = member;
  const isInClass = isPlatformNode(member) && (ts.isInterfaceDeclaration(parent) || ts.isClassDeclaration(parent));
  const owner = isInClass ? symbolOf(cx.checker, parent) : undefined;
  return owner && builtinOf(cx, owner) ? owner : undefined;
}
