import { remember } from "../model/collections";
import type { Title } from "../model/component";
import { type Argument, type Identity, type KeywordType, instantiationOf, isIdentity } from "../model/identity";
import { compareText } from "../model/text";
import { ts } from "../project/compiler";
import { isLibraryFile, relativePath } from "../project/paths";
import type { Context } from "./context";
import { type TypeDeclaration, declarationsOf, parametersOf, pathOf, typesIn } from "./declarations";
import { typeDocOf } from "./docs";
import { evaluate } from "./evaluate";
import { isErrorType, symbolOf } from "./internals";
import { isHelper } from "./nature";
import { envOf, typeOf } from "./resolve";
import { type Named, type Source, checked, named } from "./source";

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

function argumentOf(cx: Context, start: Source): Argument | undefined {
  const source = evaluate(cx, start);
  if (source.kind === "named") {
    const isWrittenInPlace = isHelper(cx, source.symbol) || /^(Readonly)?Array$/.test(source.symbol.name);
    return isWrittenInPlace ? undefined : identityOf(cx, source);
  }
  if (source.kind === "checked") {
    return isErrorType(source.type)
      ? undefined
      : KEYWORD_NAMES.find((name) => KEYWORDS[name].type(cx.checker) === source.type);
  }
  if (source.kind !== "syntax") return undefined;
  const { kind } = ts.isLiteralTypeNode(source.node) ? source.node.literal : source.node;
  return KEYWORD_NAMES.find((name) => KEYWORDS[name].syntax === kind);
}

function idOf(argument: Argument | undefined): string | undefined {
  return argument && isIdentity(argument) ? argument.id : argument;
}

/** Whether the last argument says only what its default would. */
function endsWithDefault(cx: Context, { symbol, args }: Named): boolean {
  const parameter = parametersOf(symbol)[args.length - 1];
  if (!parameter?.default) return false;
  const fallback = envOf(cx, named(symbol, args.slice(0, -1))).types.get(symbolOf(cx.checker, parameter))!;
  const last = args.at(-1)!;
  if (last.kind === "checked" && last.type === typeOf(cx, fallback)) return true;
  const id = idOf(argumentOf(cx, last));
  return id !== undefined && id === idOf(argumentOf(cx, fallback));
}

/** `undefined` where the type or one of its arguments has no name. */
export function identityOf(cx: Context, source: Named): Identity | undefined {
  const generic = identityOfSymbol(cx, source.symbol);
  if (!generic || source.args.length === 0) return generic;
  if (endsWithDefault(cx, source)) return identityOf(cx, named(source.symbol, source.args.slice(0, -1)));
  const args: Argument[] = [];
  for (const each of source.args) {
    const argument = argumentOf(cx, each);
    if (!argument) return undefined;
    args.push(argument);
  }
  return instantiationOf(generic, args);
}

export function declarationAt(cx: Context, { file, path }: Identity): TypeDeclaration | undefined {
  const source = cx.program.getSourceFile(file);
  return source && typesIn(source).get(path.join("."));
}

/** The way back from an identity. */
export function sourceOf(cx: Context, identity: Identity): Named | undefined {
  const declaration = declarationAt(cx, identity);
  const args = identity.args.map((argument) =>
    isIdentity(argument) ? sourceOf(cx, argument) : checked(KEYWORDS[argument].type(cx.checker)),
  );
  return declaration && args.every((argument) => argument !== undefined)
    ? named(symbolOf(cx.checker, declaration), args)
    : undefined;
}

export function titleOf(cx: Context, identity: Identity): Title {
  const declaration = declarationAt(cx, identity)!;
  const symbol = symbolOf(cx.checker, declaration);
  return {
    identity,
    span: cx.spanOf(declaration.name ?? declaration),
    explicit: typeDocOf(cx, symbol).name,
    parameters: parametersOf(symbol).map(({ name }) => name.text),
    args: identity.args.map((argument) => (isIdentity(argument) ? titleOf(cx, argument) : argument)),
  };
}
