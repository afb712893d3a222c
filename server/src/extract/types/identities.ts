// Converts between the compiler's symbols and identities, which outlive a program.
import { isOneOf, remember } from "../../model/collections";
import type { NameInfo } from "../../model/name-info";
import {
  type Argument,
  type Identity,
  type KeywordType,
  idOf,
  instantiationOf,
  isIdentity,
  localId,
  unionArgument,
} from "../../model/identity";
import { compareText } from "../../model/text";
import { ts } from "../../project/compiler";
import { isErrorType, symbolOf, writtenMembers } from "../../project/internals";
import { isLibraryFile, relativePath } from "../../project/paths";
import type { TypeDeclaration } from "../../project/syntax";
import { declarationsOf, parametersOf, pathOf, typesIn } from "../compiler/declarations";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { evaluate } from "./evaluate";
import { isHelper } from "./json-traits";
import { envOf, typeOf } from "./resolve";
import { type Named, type WrittenType, checked, named, syntax, unionOf } from "./written-type";

const KEYWORDS: Record<KeywordType, { syntax: ts.SyntaxKind; type: (checker: ts.TypeChecker) => ts.Type }> = {
  string: { syntax: ts.SyntaxKind.StringKeyword, type: (checker) => checker.getStringType() },
  number: { syntax: ts.SyntaxKind.NumberKeyword, type: (checker) => checker.getNumberType() },
  boolean: { syntax: ts.SyntaxKind.BooleanKeyword, type: (checker) => checker.getBooleanType() },
  null: { syntax: ts.SyntaxKind.NullKeyword, type: (checker) => checker.getNullType() },
  unknown: { syntax: ts.SyntaxKind.UnknownKeyword, type: (checker) => checker.getUnknownType() },
  any: { syntax: ts.SyntaxKind.AnyKeyword, type: (checker) => checker.getAnyType() },
  object: { syntax: ts.SyntaxKind.ObjectKeyword, type: (checker) => checker.getNonPrimitiveType() },
  never: { syntax: ts.SyntaxKind.NeverKeyword, type: (checker) => checker.getNeverType() },
};

const KEYWORD_NAMES = Object.keys(KEYWORDS) as KeywordType[];

/** Of the declarations of a merged type, the one that gives it its identity, whatever order files are read in. */
function homeOf(symbol: ts.Symbol): TypeDeclaration | undefined {
  const rank = (declaration: ts.Node): string => {
    const sourceFile = declaration.getSourceFile();
    const augments =
      ts.isExternalModule(sourceFile) &&
      ts.findAncestor(
        declaration,
        (node) => ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global"),
      );
    return `${augments ? 1 : 0}${isLibraryFile(sourceFile.fileName) ? 0 : 1}${sourceFile.fileName}`;
  };
  const declarations = declarationsOf(symbol);
  return declarations.length > 1 ? declarations.toSorted((a, b) => compareText(rank(a), rank(b)))[0] : declarations[0];
}

export function moduleIdentity(cx: Context, file: string, path: readonly string[], kind?: Identity["kind"]): Identity {
  const library = isLibraryFile(file);
  const from = cx.settings.packages.refOf(file);
  const module =
    library && from
      ? `${from.name}${from.version ? `@${from.version}` : ""}/${from.path}`
      : relativePath(cx.settings.folder, file);
  return { id: `${module}#${localId({ path, kind })}`, file, module, path, kind, args: [], package: from, library };
}

/** `undefined` for a type that can't be found again by its name, such as one local to a function. */
export function identityOfSymbol(cx: Context, symbol: ts.Symbol): Identity | undefined {
  return remember(cx.identities, symbol, () => {
    const home = homeOf(symbol);
    if (!home) return undefined;
    const [sourceFile, path] = [home.getSourceFile(), pathOf(home)];
    const found = typesIn(sourceFile).get(path.join("."));
    return found && symbolOf(cx.checker, found) === symbol ? moduleIdentity(cx, sourceFile.fileName, path) : undefined;
  });
}

/** The members of a union that is written out, and so has no name of its own. */
function unnamedUnion(cx: Context, written: WrittenType): readonly WrittenType[] | undefined {
  if (written.kind === "union") return written.members;
  if (written.kind === "syntax")
    return ts.isUnionTypeNode(written.node)
      ? written.node.types.map((member) => syntax(member, written.env))
      : undefined;
  if (written.kind !== "checked" || !written.type.isUnion()) return undefined;
  const members = writtenMembers(written.type);
  // The checker keeps `boolean` as its two values.
  const others = members.filter(({ flags }) => !(flags & ts.TypeFlags.BooleanLiteral));
  const types = members.length - others.length === 2 ? [...others, cx.checker.getBooleanType()] : members;
  return types.map((type) => checked(type, written.from));
}

function keywordOf(cx: Context, written: WrittenType): KeywordType | undefined {
  if (written.kind === "checked") {
    return isErrorType(written.type)
      ? undefined
      : KEYWORD_NAMES.find((name) => KEYWORDS[name].type(cx.checker) === written.type);
  }
  if (written.kind !== "syntax") return undefined;
  const { kind } = ts.isLiteralTypeNode(written.node) ? written.node.literal : written.node;
  return KEYWORD_NAMES.find((name) => KEYWORDS[name].syntax === kind);
}

function argumentsOf(cx: Context, writtenTypes: readonly WrittenType[], unions: boolean): Argument[] | undefined {
  const args: Argument[] = [];
  for (const written of writtenTypes) {
    const argument = argumentOf(cx, written, unions);
    if (!argument) return undefined;
    args.push(argument);
  }
  return args;
}

/** A generic that adds to a union at every level would work out each of the earlier ones again. */
const unionArguments = new WeakMap<WrittenType, Argument | undefined>();

function argumentOf(cx: Context, start: WrittenType, unions: boolean): Argument | undefined {
  const written = evaluate(cx, start);
  if (written.kind === "named") {
    const isWrittenInPlace = isHelper(cx, written.symbol) || isOneOf(written.symbol.name, "Array", "ReadonlyArray");
    return isWrittenInPlace ? undefined : identityOf(cx, written, unions);
  }
  const keyword = keywordOf(cx, written);
  if (keyword || !unions) return keyword;
  const argument = remember(unionArguments, written, () => {
    const members = unnamedUnion(cx, written);
    const args = members && argumentsOf(cx, members, unions);
    return args && unionArgument(args);
  });
  if (argument) cx.metUnionArgument = true;
  return argument;
}

/** Whether the last argument says only what its default would. */
function endsWithDefault(cx: Context, { symbol, args }: Named, unions: boolean): boolean {
  const parameter = parametersOf(symbol)[args.length - 1];
  if (!parameter?.default) return false;
  const fallback = envOf(cx, named(symbol, args.slice(0, -1))).types.get(symbolOf(cx.checker, parameter))!;
  const last = args.at(-1)!;
  if (last.kind === "checked" && last.type === typeOf(cx, fallback)) return true;
  const given = argumentOf(cx, last, unions);
  const usual = given && argumentOf(cx, fallback, unions);
  return !!usual && idOf(given) === idOf(usual);
}

/** `undefined` where the type or one of its arguments has no name. With `unions`, a union of named types has one. */
export function identityOf(cx: Context, written: Named, unions = true): Identity | undefined {
  const generic = identityOfSymbol(cx, written.symbol);
  if (!generic || written.args.length === 0) return generic;
  if (endsWithDefault(cx, written, unions))
    return identityOf(cx, named(written.symbol, written.args.slice(0, -1)), unions);
  const args = argumentsOf(cx, written.args, unions);
  return args && instantiationOf(generic, args);
}

export function declarationAt(cx: Context, { file, path }: Identity): TypeDeclaration | undefined {
  const sourceFile = cx.program.getSourceFile(file);
  return sourceFile && typesIn(sourceFile).get(path.join("."));
}

function writtenTypesOf(cx: Context, args: readonly Argument[]): WrittenType[] | undefined {
  const writtenTypes = args.map((argument) => {
    if (!isIdentity(argument)) return checked(KEYWORDS[argument].type(cx.checker));
    if (!argument.union) return writtenTypeOf(cx, argument);
    const members = writtenTypesOf(cx, argument.args);
    return members && unionOf(members);
  });
  return writtenTypes.every((written) => written !== undefined) ? writtenTypes : undefined;
}

/** The way back from an identity. */
export function writtenTypeOf(cx: Context, identity: Identity): Named | undefined {
  const declaration = declarationAt(cx, identity);
  const args = writtenTypesOf(cx, identity.args);
  return declaration && args && named(symbolOf(cx.checker, declaration), args);
}

export function nameInfoOf(cx: Context, identity: Identity): NameInfo {
  const declaration = declarationAt(cx, identity)!;
  const symbol = symbolOf(cx.checker, declaration);
  const span = cx.spanOf(declaration.name ?? declaration);
  const ofArgument = (argument: Argument): NameInfo["args"][number] => {
    if (!isIdentity(argument)) return argument;
    return argument.union
      ? { identity: argument, span, parameters: [], args: argument.args.map(ofArgument) }
      : nameInfoOf(cx, argument);
  };
  return {
    identity,
    span,
    explicit: typeAnnotationsOf(cx, symbol).name,
    parameters: parametersOf(symbol).map(({ name }) => name.text),
    args: identity.args.map(ofArgument),
  };
}

/** Whether the config's `overrides` gives the type a schema. */
export function isOverridden(cx: Context, symbol: ts.Symbol): boolean {
  const { overrides } = cx.settings.config;
  const identity = overrides.entries.length > 0 && identityOfSymbol(cx, symbol);
  return !!identity && !!overrides.find(identity);
}
