// The roots that constants bring.
import type { Claim } from "../../../model/component";
import { ts } from "../../../project/compiler";
import { moduleSymbolOf, symbolOf } from "../../../project/internals";
import { mayHaveRootTags } from "../../../project/summary";
import type { Context } from "../../context";
import { exportedSymbols } from "../../queries/exports";
import { isRootType } from "../../queries/is-root";
import { targetOf } from "../../types/resolve";
import { withoutWrappers } from "../../values/mutations";
import type { Claims, Wanted } from "../source";
import { Nameable } from "./components";
import { annotationsOfConstant, constantsIn, schemaOfConstant } from "./constants";

/** Evaluating a handler, such as `withUser(async () => …)`, would load its imports for nothing. */
function mayBeSchema(initializer: ts.Expression): boolean {
  const node = withoutWrappers(initializer);
  const isAsync = (each: ts.Node): boolean =>
    ts.isFunctionLike(each) && !!(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Async);
  if (ts.isConditionalExpression(node)) return mayBeSchema(node.whenTrue) && mayBeSchema(node.whenFalse);
  if (!ts.isCallExpression(node))
    return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return ts.isPropertyAccessExpression(node.expression) || !node.arguments.some(isAsync);
}

export function nameableAt(cx: Context, declaration: ts.VariableDeclaration | undefined): Nameable | undefined {
  const schema =
    declaration?.initializer && mayBeSchema(declaration.initializer) ? schemaOfConstant(cx, declaration) : undefined;
  return schema && Nameable.of(cx, schema);
}

/** The constant that a file declares under a qualified name, or else exports under it. */
export function constantNamed(cx: Context, sourceFile: ts.SourceFile, name: string): Nameable | undefined {
  const declared = constantsIn(sourceFile).get(name);
  if (declared || !moduleSymbolOf(sourceFile)) return nameableAt(cx, declared);
  const exported = cx.checker.tryGetMemberInModuleExports(name, symbolOf(cx.checker, sourceFile));
  const declaration = exported && targetOf(cx, exported, ts.SymbolFlags.Value)?.valueDeclaration;
  return declaration && ts.isVariableDeclaration(declaration) ? nameableAt(cx, declaration) : undefined;
}

export function claimConstants(cx: Context, sourceFile: ts.SourceFile, { tagged, exports }: Wanted): Claims {
  const claims: Claim[] = [];
  for (const declaration of tagged && mayHaveRootTags(sourceFile.text) ? constantsIn(sourceFile).values() : []) {
    const nameable = annotationsOfConstant(cx, declaration).root ? nameableAt(cx, declaration) : undefined;
    if (nameable) claims.push({ identity: nameable.identity("input"), by: "tag" });
  }
  for (const { valueDeclaration } of exports ? exportedSymbols(cx, sourceFile, exports) : []) {
    const nameable =
      valueDeclaration && ts.isVariableDeclaration(valueDeclaration) ? nameableAt(cx, valueDeclaration) : undefined;
    // A type of the same name is the one that is meant.
    if (!nameable?.id || nameable.namesakes.some(({ declaration }) => isRootType(cx, declaration))) continue;
    const { hidden, inline } = annotationsOfConstant(cx, nameable.holder);
    if (!hidden && !inline)
      claims.push({ identity: nameable.identity("input"), by: exports === "all" ? "glob" : "default" });
  }
  return { claims, problems: [] };
}
