import { remember } from "../model/collections";
import type { Title } from "../model/component";
import {
  type Argument,
  type Identity,
  type KeywordType,
  idOf,
  instantiationOf,
  isIdentity,
  unionArgument,
} from "../model/identity";
import { compareText } from "../model/text";
import { ts } from "../project/compiler";
import { isLibraryFile, relativePath } from "../project/paths";
import type { Context } from "./context";
import { type TypeDeclaration, declarationsOf, parametersOf, pathOf, typesIn } from "./declarations";
import { typeDocOf } from "./docs";
import { evaluate } from "./evaluate";
import { isErrorType, symbolOf, writtenMembers } from "./internals";
import { isHelper } from "./nature";
import { envOf, typeOf } from "./resolve";
import { type Named, type Source, checked, named, syntax, unionOf } from "./source";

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
    const source = declaration.getSourceFile();
    const augments =
      ts.isExternalModule(source) &&
      ts.findAncestor(
        declaration,
        (node) => ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global"),
      );
    return `${augments ? 1 : 0}${isLibraryFile(source.fileName) ? 0 : 1}${source.fileName}`;
  };
  const declarations = declarationsOf(symbol);
  return declarations.length > 1 ? declarations.toSorted((a, b) => compareText(rank(a), rank(b)))[0] : declarations[0];
}

export function moduleIdentity(cx: Context, file: string, path: readonly string[]): Identity {
  const library = isLibraryFile(file);
  const from = cx.scope.packages.refOf(file);
  const module =
    library && from
      ? `${from.name}${from.version ? `@${from.version}` : ""}/${from.path}`
      : relativePath(cx.scope.folder, file);
  return { id: `${module}#${path.join(".")}`, file, module, path, args: [], package: from, library };
}

/** `undefined` for a type that can't be found again by its name, such as one local to a function. */
export function identityOfSymbol(cx: Context, symbol: ts.Symbol): Identity | undefined {
  return remember(cx.identities, symbol, () => {
    const home = homeOf(symbol);
    if (!home) return undefined;
    const [source, path] = [home.getSourceFile(), pathOf(home)];
    const found = typesIn(source).get(path.join("."));
    return found && symbolOf(cx.checker, found) === symbol ? moduleIdentity(cx, source.fileName, path) : undefined;
  });
}

/** The members of a union that is written out, and so has no name of its own. */
function unnamedUnion(cx: Context, source: Source): readonly Source[] | undefined {
  if (source.kind === "union") return source.members;
  if (source.kind === "syntax")
    return ts.isUnionTypeNode(source.node) ? source.node.types.map((member) => syntax(member, source.env)) : undefined;
  if (source.kind !== "checked" || !source.type.isUnion()) return undefined;
  const members = writtenMembers(source.type);
  // The checker keeps `boolean` as its two values.
  const others = members.filter(({ flags }) => !(flags & ts.TypeFlags.BooleanLiteral));
  const types = members.length - others.length === 2 ? [...others, cx.checker.getBooleanType()] : members;
  return types.map((type) => checked(type, source.from));
}

function keywordOf(cx: Context, source: Source): KeywordType | undefined {
  if (source.kind === "checked") {
    return isErrorType(source.type)
      ? undefined
      : KEYWORD_NAMES.find((name) => KEYWORDS[name].type(cx.checker) === source.type);
  }
  if (source.kind !== "syntax") return undefined;
  const { kind } = ts.isLiteralTypeNode(source.node) ? source.node.literal : source.node;
  return KEYWORD_NAMES.find((name) => KEYWORDS[name].syntax === kind);
}

function argumentsOf(cx: Context, sources: readonly Source[], unions: boolean): Argument[] | undefined {
  const args: Argument[] = [];
  for (const source of sources) {
    const argument = argumentOf(cx, source, unions);
    if (!argument) return undefined;
    args.push(argument);
  }
  return args;
}

function argumentOf(cx: Context, start: Source, unions: boolean): Argument | undefined {
  const source = evaluate(cx, start);
  if (source.kind === "named") {
    const isWrittenInPlace = isHelper(cx, source.symbol) || /^(Readonly)?Array$/.test(source.symbol.name);
    return isWrittenInPlace ? undefined : identityOf(cx, source, unions);
  }
  const keyword = keywordOf(cx, source);
  if (keyword || !unions) return keyword;
  const members = unnamedUnion(cx, source);
  const args = members && argumentsOf(cx, members, unions);
  if (args) cx.metUnionArgument = true;
  return args && unionArgument(args);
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
export function identityOf(cx: Context, source: Named, unions = true): Identity | undefined {
  const generic = identityOfSymbol(cx, source.symbol);
  if (!generic || source.args.length === 0) return generic;
  if (endsWithDefault(cx, source, unions))
    return identityOf(cx, named(source.symbol, source.args.slice(0, -1)), unions);
  const args = argumentsOf(cx, source.args, unions);
  return args && instantiationOf(generic, args);
}

export function declarationAt(cx: Context, { file, path }: Identity): TypeDeclaration | undefined {
  const source = cx.program.getSourceFile(file);
  return source && typesIn(source).get(path.join("."));
}

function sourcesOf(cx: Context, args: readonly Argument[]): Source[] | undefined {
  const sources = args.map((argument) => {
    if (!isIdentity(argument)) return checked(KEYWORDS[argument].type(cx.checker));
    if (!argument.union) return sourceOf(cx, argument);
    const members = sourcesOf(cx, argument.args);
    return members && unionOf(members);
  });
  return sources.every((source) => source !== undefined) ? sources : undefined;
}

/** The way back from an identity. */
export function sourceOf(cx: Context, identity: Identity): Named | undefined {
  const declaration = declarationAt(cx, identity);
  const args = sourcesOf(cx, identity.args);
  return declaration && args && named(symbolOf(cx.checker, declaration), args);
}

export function titleOf(cx: Context, identity: Identity): Title {
  const declaration = declarationAt(cx, identity)!;
  const symbol = symbolOf(cx.checker, declaration);
  const span = cx.spanOf(declaration.name ?? declaration);
  const ofArgument = (argument: Argument): Title["args"][number] => {
    if (!isIdentity(argument)) return argument;
    return argument.union
      ? { identity: argument, span, parameters: [], args: argument.args.map(ofArgument) }
      : titleOf(cx, argument);
  };
  return {
    identity,
    span,
    explicit: typeDocOf(cx, symbol).name,
    parameters: parametersOf(symbol).map(({ name }) => name.text),
    args: identity.args.map(ofArgument),
  };
}
