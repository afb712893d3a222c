// The roots that tags and exports bring.
import type { Claim } from "../../../model/component";
import type { Problem } from "../../../model/diagnostic";
import { messageOf, ts } from "../../../project/compiler";
import { syntaxErrorsOf } from "../../../project/internals";
import { mayHaveRootTags } from "../../../project/summary";
import { declarationsOf, lacksArguments, parametersOf, typesIn } from "../../compiler/declarations";
import type { Context } from "../../context";
import { declaredIn, exportedTypes } from "../../queries/exports";
import { identityOfSymbol, isOverridden } from "../../types/identities";
import { isMethod, membersOfNamed } from "../../types/members";
import { named } from "../../types/written-type";
import { typeAnnotationsOf } from "../annotate";
import type { Claims, Wanted } from "../source";

/** An unclosed brace, comment or string takes the declarations after it out of the file's exports. */
function swallowed(sourceFile: ts.SourceFile): Problem[] {
  const [error] = syntaxErrorsOf(sourceFile);
  if (!error) return [];
  const names = sourceFile.text.matchAll(
    /^export\s+(?:declare\s+|abstract\s+|const\s+)*(?:interface|type|class|enum)\s+([\p{ID_Continue}$]+)/gmu,
  );
  const lost = [...names].find(([, name]) => !typesIn(sourceFile).has(name!));
  if (!lost) return [];
  const end = lost.index + lost[0].length;
  const line = sourceFile.getLineAndCharacterOfPosition(error.start).line + 1;
  const message = `\`${lost[1]}\` can't be read because of a syntax error on line ${line}: ${messageOf(error)}`;
  return [{ code: "unresolved-type", message, span: { file: sourceFile.fileName, start: end - lost[1]!.length, end } }];
}

/** A class that has members, and none that JSON writes. One with no member at all may be meant as an empty message. */
function isDataless(cx: Context, symbol: ts.Symbol): boolean {
  if (!(symbol.flags & ts.SymbolFlags.Class)) return false;
  const { fields, indexes, complete, partial, omitted, statics } = membersOfNamed(cx, named(symbol));
  return complete && !partial && fields.size + indexes.length === 0 && (omitted || statics);
}

function mayHaveMethods(declaration: ts.Node): boolean {
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isClassDeclaration(declaration)) return false;
  return !!declaration.heritageClauses || declaration.members.some(isMethod);
}

/** It has methods, so it is no automatic root. Telling that here spares loading the libraries that its fields mention. */
function isService(cx: Context, symbol: ts.Symbol): boolean {
  if (!declarationsOf(symbol).some(mayHaveMethods)) return false;
  if (typeAnnotationsOf(cx, symbol).notes.asType || isOverridden(cx, symbol)) return false;
  const { methods, otherBases } = membersOfNamed(cx, named(symbol));
  return methods && otherBases.length === 0;
}

export function claimTypes(cx: Context, sourceFile: ts.SourceFile, wanted: Wanted): Claims {
  const claims: Claim[] = [];
  const hasTags = mayHaveRootTags(sourceFile.text);
  const problems = wanted.exports || hasTags ? swallowed(sourceFile) : [];
  const claim = (symbol: ts.Symbol, by: Claim["by"]): void => {
    const identity = identityOfSymbol(cx, symbol);
    if (!identity || (by === "default" && isService(cx, symbol))) return;
    claims.push(by === "default" && isDataless(cx, symbol) ? { identity, by, dataless: true } : { identity, by });
  };
  for (const symbol of wanted.tagged && hasTags ? declaredIn(cx, sourceFile) : []) {
    const { root, isOperation, hidden } = typeAnnotationsOf(cx, symbol);
    // A type whose `@operation` is misspelt must be in the document for that to be reported.
    if (!root && (!isOperation || hidden)) continue;
    if (!lacksArguments(symbol)) claim(symbol, root ? "tag" : "operation");
    else {
      const [declaration] = declarationsOf(symbol);
      const message = `A generic type can't be published by itself: it has no schema until it is given type arguments. Tag an alias such as \`type X = ${symbol.name}<…>\`.`;
      problems.push({ code: "tag-invalid", message, span: cx.spanOf(declaration!.name ?? declaration!) });
    }
  }
  for (const symbol of wanted.exports ? exportedTypes(cx, sourceFile, wanted.exports) : []) {
    if (wanted.exports === "all" ? !lacksArguments(symbol) : parametersOf(symbol).length === 0)
      claim(symbol, wanted.exports === "all" ? "glob" : "default");
  }
  return { claims, problems };
}
