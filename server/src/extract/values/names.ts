// Finds what a name in an expression stands for, across imports. A library is known by its specifier and isn't loaded.
import { WHOLE_FILE } from "../../model/component";
import { LIMITS } from "../../model/limits";
import { ts } from "../../project/compiler";
import { packageNameOf } from "../../project/manifests";
import { isLibraryFile } from "../../project/paths";
import { isTypeDeclaration } from "../../project/syntax";
import { isLibraryNode, isPlatformNode, plainNameOf } from "../compiler/declarations";
import { specifierOf } from "../compiler/missing-imports";
import { isCallable } from "../compiler/type-predicates";
import type { Context } from "../context";
import type { Evaluator } from "./evaluator";
import { callsWithNamesIn, changedNamesIn, changesArgument } from "./mutations";
import { bindPattern } from "./statements";
import {
  type ClassValue,
  type LibraryValue,
  type Locals,
  type ObjectValue,
  type Value,
  is,
  listValue,
  objectValue,
  unknown,
} from "./value";

export function valueSymbolAt(cx: Context, name: ts.Identifier): ts.Symbol | undefined {
  // Asking for aliases too makes the checker stop at an import, where it would otherwise load the module.
  return cx.checker.resolveName(name.text, name, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
}

/** The export that an import or a re-export takes, or none where it takes the whole module. */
function importedPath(declaration: ts.Node): string[] {
  if (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration)) {
    const name = (declaration.propertyName ?? declaration.name).text;
    return name === "default" ? [] : [name];
  }
  // A default import of a library is its module object or stands in for it.
  return [];
}

function isLibrary(cx: Context, specifier: ts.StringLiteralLike): boolean {
  const target = cx.program.resolveImport(specifier);
  return target === undefined ? packageNameOf(specifier.text) !== undefined : isLibraryFile(target);
}

/** The first library that a module, or one behind it, passes on with `export *`. */
function starLibraryOf(cx: Context, module: ts.Symbol | undefined, at: ts.Node): LibraryValue | undefined {
  const modules = new Set(module ? [module] : []);
  for (const { exports } of modules) {
    for (const star of exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? []) {
      const specifier = specifierOf(star);
      if (specifier && isLibrary(cx, specifier)) return { kind: "library", module: specifier.text, path: [], node: at };
      const next = specifier && cx.checker.getSymbolAtLocation(specifier);
      if (next) modules.add(next);
    }
  }
  return undefined;
}

function valueOfAlias(evaluator: Evaluator, alias: ts.Symbol, at: ts.Node, depth: number): Value {
  const { cx } = evaluator;
  const declaration = alias.declarations?.find((each) => !isTypeDeclaration(each));
  if (!declaration) return unknown(at);
  if (ts.isExportAssignment(declaration)) return evaluator.evaluate(declaration.expression);
  // In JavaScript, `const { z } = require("zod")` is an import to the compiler.
  const isRequired = ts.isBindingElement(declaration) || ts.isVariableDeclaration(declaration);
  const required = isRequired ? evaluator.once(declaration, () => valueOfVariable(evaluator, declaration)) : undefined;
  if (isRequired && !is(required, "unknown")) return required;
  const specifier = specifierOf(declaration);
  const path = importedPath(declaration);
  if (specifier && isLibrary(cx, specifier)) return evaluator.library(specifier.text, path, at);
  // The checker would follow `export { z }` all the way into the library.
  const local = ts.isExportSpecifier(declaration) && !specifier && (declaration.propertyName ?? declaration.name);
  const next = local && ts.isIdentifier(local) ? valueSymbolAt(cx, local) : cx.checker.getImmediateAliasedSymbol(alias);
  const home = next?.declarations?.[0];
  if (home && !isLibraryNode(home)) return valueOfSymbol(evaluator, next, at, undefined, depth + 1);
  const library = specifier && starLibraryOf(cx, cx.checker.getSymbolAtLocation(specifier), at);
  const module = (home && cx.settings.packages.refOf(home.getSourceFile().fileName)?.name) ?? library?.module;
  if (module === undefined) return unknown(at);
  return evaluator.library(library && packageNameOf(library.module) === module ? library.module : module, path, at);
}

function valueOfModule(evaluator: Evaluator, module: ts.Symbol, at: ts.Node): Value {
  const { cx } = evaluator;
  const object = objectValue();
  for (const symbol of cx.checker.getExportsOfModule(module)) {
    if (symbol.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias) && !symbol.declarations?.some(isLibraryNode))
      object.properties.set(symbol.name, { get: () => valueOfSymbol(evaluator, symbol, at) });
  }
  return { ...object, frozen: true, rest: starLibraryOf(cx, module, at) };
}

function valueOfEnum(evaluator: Evaluator, declarations: readonly ts.EnumDeclaration[]): Value {
  const object: ObjectValue = { ...objectValue(), frozen: true, declaration: declarations[0] };
  const locals: Locals = { values: new Map() };
  for (const declaration of declarations) {
    evaluator.cx.readText(declaration);
    let next: Value = 0;
    for (const node of declaration.members) {
      const value: Value = node.initializer ? evaluator.concrete(evaluator.evaluate(node.initializer, locals)) : next;
      const name = plainNameOf(node) ?? "";
      locals.values.set(node, value);
      object.properties.set(name, { get: () => value, node });
      if (typeof value === "number") object.properties.set(String(value), { get: () => name });
      next = typeof value === "number" ? value + 1 : unknown(node);
    }
  }
  return object;
}

function isChanged(cx: Context, name: ts.Identifier): boolean {
  const symbol = valueSymbolAt(cx, name);
  // Any edit to the file may add a change.
  cx.readName(name, WHOLE_FILE);
  return changedNamesIn(name.getSourceFile()).some(
    (other) => other.text === name.text && valueSymbolAt(cx, other) === symbol,
  );
}

/** Whether its file hands it to a function of the user's that changes it. */
function isChangedByCall(evaluator: Evaluator, name: ts.Identifier): boolean {
  const { cx } = evaluator;
  const isIt = (other: ts.Node): boolean =>
    ts.isIdentifier(other) && other.text === name.text && valueSymbolAt(cx, other) === valueSymbolAt(cx, name);
  return callsWithNamesIn(name.getSourceFile()).some((call) => {
    const index = call.arguments.findIndex(isIt);
    const callee = index < 0 ? undefined : evaluator.evaluate(call.expression);
    if (!is(callee, "function")) return false;
    cx.readBodies(callee.node);
    return changesArgument(callee.node, index);
  });
}

function freeze(value: Value): void {
  if ((!is(value, "list") && !is(value, "object")) || value.frozen) return;
  value.frozen = true;
  if (value.kind === "list") value.items.forEach(freeze);
}

function valueOfVariable(evaluator: Evaluator, declaration: ts.VariableDeclaration | ts.BindingElement): Value {
  const { cx } = evaluator;
  const variable = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (!ts.isVariableDeclaration(variable) || !ts.isIdentifier(declaration.name)) return unknown(declaration.name);
  if (!variable.initializer) return declaredValue(evaluator, declaration.name);
  const locals: Locals = { values: new Map() };
  bindPattern(evaluator, variable, evaluator.evaluate(variable.initializer), locals);
  const value = locals.values.get(declaration);
  const isContainer = is(value, "list") || is(value, "object");
  const isConst = ts.getCombinedNodeFlags(variable) & ts.NodeFlags.Const;
  if ((isContainer || !isConst) && isChanged(cx, declaration.name)) return unknown(declaration.name);
  if (isContainer && isChangedByCall(evaluator, declaration.name)) return unknown(declaration.name);
  freeze(value);
  if (variable !== declaration) return value;
  if (isContainer) return value.declaration ? value : { ...value, declaration: variable };
  return is(value, "modelled") && value.declaredAs ? value.declaredAs(variable) : value;
}

/** For what has a type and no code: a literal type, or an object or a tuple of those, has just one value. */
export function declaredValue({ cx }: Evaluator, node: ts.Node): Value {
  const { checker } = cx;
  const ofType = (type: ts.Type, depth: number): Value => {
    if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
    if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
    if (depth > 1 || !(type.flags & ts.TypeFlags.Object) || isCallable(type)) return unknown(node);
    const values = (checker.isTupleType(type) ? checker.getTypeArguments(type as ts.TypeReference) : undefined)?.map(
      (item) => ofType(item, depth + 1),
    );
    const entries = values
      ? []
      : type
          .getProperties()
          .map((each): [string, Value] => [each.name, ofType(checker.getTypeOfSymbol(each), depth + 1)]);
    const all = values ?? entries.map(([, value]) => value);
    if (all.length === 0 || all.some((value) => is(value, "unknown"))) return unknown(node);
    const isEnum = type.symbol?.flags & ts.SymbolFlags.Enum;
    const reverse = entries.flatMap(([key, value]): [string, Value][] =>
      isEnum && typeof value === "number" ? [[String(value), key]] : [],
    );
    return { ...(values ? listValue(values) : objectValue([...entries, ...reverse])), frozen: true };
  };
  cx.transitive = true;
  return ofType(checker.getTypeAtLocation(node), 0);
}

export function classValue(node: ts.ClassLikeDeclaration, locals: Locals | undefined): ClassValue {
  const holder = ts.isVariableDeclaration(node.parent) && ts.isIdentifier(node.parent.name) && node.parent.name.text;
  return { kind: "class", node, locals, name: node.name?.text ?? (holder || ""), passedTo: [], madeBy: [] };
}

/** `at` is where it is used. */
export function valueOfSymbol(evaluator: Evaluator, symbol: ts.Symbol, at: ts.Node, locals?: Locals, depth = 0): Value {
  if (depth > LIMITS.evaluation.depth) return unknown(at);
  if (!(symbol.flags & ts.SymbolFlags.Value))
    return symbol.flags & ts.SymbolFlags.Alias ? valueOfAlias(evaluator, symbol, at, depth) : unknown(at);
  const declarations = symbol.declarations ?? [];
  const declaration =
    declarations.find((each) => ts.isFunctionDeclaration(each) && each.body) ?? symbol.valueDeclaration;
  if (!declaration) return unknown(at);
  for (let outer = locals; outer; outer = outer.parent)
    if (outer.values.has(declaration)) return outer.values.get(declaration);
  if (isPlatformNode(declaration)) return evaluator.library("", [symbol.name], at);
  if (ts.isSourceFile(declaration)) return valueOfModule(evaluator, symbol, at);
  evaluator.cx.readText(declaration);
  if (ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration))
    return { kind: "function", node: declaration, locals: isTopLevel(declaration) ? undefined : locals };
  if (ts.isModuleDeclaration(declaration)) return valueOfModule(evaluator, symbol, at);
  return evaluator.once(declaration, () => {
    if (!isTopLevel(declaration)) evaluator.cx.readBodies(declaration);
    if (ts.isClassLike(declaration)) return classValue(declaration, undefined);
    if (ts.isEnumDeclaration(declaration)) return valueOfEnum(evaluator, declarations.filter(ts.isEnumDeclaration));
    if (ts.isExportAssignment(declaration)) return evaluator.evaluate(declaration.expression);
    const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
    return isVariable ? valueOfVariable(evaluator, declaration) : unknown(ts.getNameOfDeclaration(declaration) ?? at);
  });
}

/** It lies in no function. */
export function isTopLevel(node: ts.Node): boolean {
  return !ts.findAncestor(node.parent, ts.isFunctionLike);
}
