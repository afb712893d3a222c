// A class that a function makes has no declaration of its own to be found by. Its identity holds the call instead.
import { type Identity, variantOf } from "../../../model/identity";
import type { Json } from "../../../model/json";
import { LIB_FOLDER, ts } from "../../../project/compiler";
import { symbolOf } from "../../../project/internals";
import { isLibraryNode, pathOf, typesIn } from "../../compiler/declarations";
import type { Context } from "../../context";
import { declarationAt, moduleIdentity } from "../../types/identities";
import { classValue, isTopLevel } from "../../values/names";
import {
  type ClassValue,
  type Primitive,
  type Value,
  is,
  isComposite,
  listValue,
  nameInLibrary,
  objectValue,
} from "../../values/value";
import { objectIn } from "./options";
import type { Nest } from "./settings";

type Recipe =
  | { plain: Json }
  | { none: true }
  | { list: Recipe[] }
  | { object: Record<string, Recipe> }
  | { file: string; path: string[] }
  | { library: string; path: string[] }
  | { callee: Recipe; args: Recipe[] };

function topLevelName(node: ts.Node): string[] | undefined {
  if (!isTopLevel(node)) return undefined;
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) return pathOf(node);
  const owner = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node) ? node : node.parent;
  const isNamed = ts.isFunctionDeclaration(owner) || ts.isVariableDeclaration(owner);
  return isNamed && owner.name && ts.isIdentifier(owner.name) ? [owner.name.text] : undefined;
}

function callRecipe(callee: Value, args: readonly Value[]): Recipe | undefined {
  const [first, ...rest] = [callee, ...args].map(recipeOf);
  return first && rest.every((each) => each !== undefined) ? { callee: first, args: rest } : undefined;
}

/** `undefined` for a value that can't be made again from names and plain data. */
export function recipeOf(value: Value): Recipe | undefined {
  if (!isComposite(value))
    return value === undefined ? { none: true } : typeof value === "bigint" ? undefined : { plain: value };
  const node =
    value.kind === "class" || value.kind === "function"
      ? value.node
      : "declaration" in value
        ? value.declaration
        : undefined;
  const path = node && topLevelName(node);
  if (path) return { file: node.getSourceFile().fileName, path };
  switch (value.kind) {
    case "class":
      return value.madeBy.map(({ callee, args }) => callRecipe(callee, args)).findLast(Boolean);
    case "library":
      return { library: value.module, path: [...value.path] };
    case "call":
      return callRecipe(value.callee, value.args);
    case "list": {
      const list = value.items.map(recipeOf);
      return !value.partial && list.every((each) => each !== undefined) ? { list } : undefined;
    }
    case "object": {
      const entries = Array.from(value.properties, ([key, property]) => [key, recipeOf(property.get())] as const);
      return !value.partial && entries.every(([, each]) => each)
        ? { object: Object.fromEntries(entries) as Record<string, Recipe> }
        : undefined;
    }
    default:
      return undefined;
  }
}

/** The same on every machine. */
function recipeText(cx: Context, recipe: Recipe): string {
  const all = (recipes: Recipe[]): string => recipes.map((each) => recipeText(cx, each)).join(", ");
  if ("file" in recipe) return moduleIdentity(cx, recipe.file, recipe.path).id;
  if ("library" in recipe) return recipe.path.join(".");
  if ("callee" in recipe) return `${recipeText(cx, recipe.callee)}(${all(recipe.args)})`;
  if ("list" in recipe) return `[${all(recipe.list)}]`;
  if ("object" in recipe)
    return `{${Object.entries(recipe.object)
      .map(([key, each]) => `${key}: ${recipeText(cx, each)}`)
      .join(", ")}}`;
  return "plain" in recipe ? JSON.stringify(recipe.plain) : "undefined";
}

function declaredAt({ cx, evaluator }: Nest, file: string, path: string[]): Value {
  const sourceFile = cx.program.getSourceFile(file);
  if (!sourceFile) return undefined;
  cx.readName(sourceFile, path[0]!);
  const type = typesIn(sourceFile).get(path.join("."));
  if (type && ts.isClassDeclaration(type) && isLibraryNode(type)) return classValue(type, undefined);
  const symbol = type
    ? symbolOf(cx.checker, type)
    : cx.checker.resolveName(path[0]!, sourceFile, ts.SymbolFlags.Value, true);
  return symbol?.valueDeclaration && evaluator.declared(symbol.valueDeclaration);
}

export function valueFrom(nest: Nest, given: Json, at: ts.Node): Value {
  const recipe = given as Recipe;
  const all = (recipes: Recipe[]): Value[] => recipes.map((each) => valueFrom(nest, each, at));
  if ("file" in recipe) return declaredAt(nest, recipe.file, recipe.path);
  if ("library" in recipe) return nest.evaluator.library(recipe.library, recipe.path, at);
  if ("callee" in recipe) return nest.evaluator.call(valueFrom(nest, recipe.callee, at), all(recipe.args), at);
  if ("list" in recipe) return listValue(all(recipe.list));
  if ("object" in recipe)
    return objectValue(Object.entries(recipe.object).map(([key, each]) => [key, valueFrom(nest, each, at)]));
  return "plain" in recipe ? (recipe.plain as Primitive) : undefined;
}

/** The class that a mapped type starts from, or else the class itself. */
export function homeClassOf(value: Value): ClassValue | undefined {
  return is(value, "class") ? value : is(value, "call") ? value.args.map(homeClassOf).find(Boolean) : undefined;
}

/** `undefined` for a class that couldn't be found again. */
export function identityOfModel({ cx }: Nest, value: Value): Identity | undefined {
  const recipe = recipeOf(value);
  if (recipe && "file" in recipe && is(value, "class") && ts.isClassDeclaration(value.node))
    return moduleIdentity(cx, recipe.file, recipe.path);
  const home = homeClassOf(value)?.node;
  // A class of the platform has no fields, and stands in a file that every project has.
  const file = home?.getSourceFile().fileName ?? (nameInLibrary(value, "") && `${LIB_FOLDER}/lib.es5.d.ts`);
  if (!recipe || !file) return undefined;
  const name = home?.name?.text ?? nameInLibrary(value, "") ?? "class";
  return variantOf(moduleIdentity(cx, file, [name]), recipeText(cx, recipe), { model: recipe });
}

/** The way back from `identityOfModel`. `undefined` if the identity is no class. */
export function modelAt(nest: Nest, identity: Identity): Value {
  const sourceFile = nest.cx.program.getSourceFile(identity.file);
  const { model } = objectIn(identity.detail);
  if (!sourceFile || (identity.detail !== undefined && !model)) return undefined;
  if (model) return valueFrom(nest, model, sourceFile);
  const declaration = identity.kind ? undefined : declarationAt(nest.cx, identity);
  const isClass = declaration && symbolOf(nest.cx.checker, declaration).flags & ts.SymbolFlags.Class;
  return isClass ? declaredAt(nest, identity.file, [...identity.path]) : undefined;
}
