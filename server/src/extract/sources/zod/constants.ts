// The constants that hold schemas, and their ids.
import { remember } from "../../../model/collections";
import { WHOLE_FILE } from "../../../model/component";
import type { Identity } from "../../../model/identity";
import { ts } from "../../../project/compiler";
import type { Context } from "../../context";
import { moduleIdentity } from "../../types/identities";
import { evaluatorOf } from "../../values/evaluator";
import { annotationsOf } from "../annotate";
import type { Annotations } from "../annotations";
import { Call } from "./call";
import { OpenApiRegistry } from "./library";
import { GLOBAL_REGISTRY, idIn } from "./methods";
import { type Id, Schema, lineageOf } from "./schema";
import { schemasIn } from "./sides";

const indexes = new WeakMap<ts.SourceFile, Map<string, ts.VariableDeclaration>>();
const paths = new WeakMap<ts.VariableDeclaration, string[]>();

/** The variables of a file that aren't local to a function or a block, by qualified name. */
export function constantsIn(sourceFile: ts.SourceFile): ReadonlyMap<string, ts.VariableDeclaration> {
  return remember(indexes, sourceFile, () => {
    const index = new Map<string, ts.VariableDeclaration>();
    const visit = (node: ts.Node, outer: readonly string[]): void => {
      if (ts.isModuleDeclaration(node) && node.body) visit(node.body, [...outer, node.name.text]);
      else if (ts.isSourceFile(node) || ts.isModuleBlock(node)) for (const each of node.statements) visit(each, outer);
      for (const declaration of ts.isVariableStatement(node) ? node.declarationList.declarations : []) {
        const path = ts.isIdentifier(declaration.name) && declaration.initializer && [...outer, declaration.name.text];
        if (!path || index.has(path.join("."))) continue;
        index.set(path.join("."), declaration);
        paths.set(declaration, path);
      }
    };
    visit(sourceFile, []);
    return index;
  });
}

/** `undefined` for a variable that can't be found again by its name. */
export function identityOfConstant(cx: Context, declaration: ts.VariableDeclaration): Identity | undefined {
  const sourceFile = declaration.getSourceFile();
  constantsIn(sourceFile);
  const path = paths.get(declaration);
  return path && moduleIdentity(cx, sourceFile.fileName, path, "const");
}

export function schemaOfConstant(cx: Context, declaration: ts.VariableDeclaration): Schema | undefined {
  const value = evaluatorOf(cx).declared(declaration);
  return value instanceof Schema ? value : undefined;
}

/** What its doc comment says. */
export function annotationsOfConstant(cx: Context, declaration: ts.VariableDeclaration): Annotations {
  cx.readText(declaration);
  return annotationsOf(cx, [declaration.parent.parent], "type");
}

/** The outermost variable that `node` is, or lies in. */
export function constantAround(node: ts.Node | undefined): ts.VariableDeclaration | undefined {
  if (node) constantsIn(node.getSourceFile());
  return ts.findAncestor(node, (each): each is ts.VariableDeclaration => paths.has(each as ts.VariableDeclaration));
}

/** The step that gives a constant's schema its id, in that constant's own initializer. */
export function idStepOf(schema: Schema): Schema | undefined {
  const found = lineageOf(schema).find((each) => each !== schema && (each.step.id ?? each.step.declaration));
  return found?.step.id && constantAround(found.step.id.origin) === schema.step.declaration ? found : undefined;
}

/** An id from a statement beside the constant, such as `registry.register("User", user)`. */
function registeredId(cx: Context, schema: Schema, declaration: ts.VariableDeclaration): Id | undefined {
  const sourceFile = declaration.getSourceFile();
  const file = sourceFile.fileName;
  if (!cx.ask(`registers ${file}`, ({ index }) => !!index.get(file)?.zod?.registers)) return undefined;
  cx.readName(sourceFile, WHOLE_FILE);
  const { evaluator } = schema.zod;
  for (const statement of sourceFile.statements) {
    const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (!node || !ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) continue;
    const { expression, name } = node.expression;
    const mentions = (each: ts.Node): boolean => ts.isIdentifier(each) && each.text === declaration.name.getText();
    if (!["register", "add"].includes(name.text) || ![expression, ...node.arguments].some(mentions)) continue;
    const owner = evaluator.evaluate(expression);
    const call = new Call(
      schema.zod,
      node.arguments.map((each) => evaluator.evaluate(each)),
      node,
    );
    const [first, second] = call.args;
    if (owner instanceof OpenApiRegistry && second === schema) return idIn(call, 0);
    if ([owner, first].includes(GLOBAL_REGISTRY) && [owner, first].includes(schema)) return idIn(call, 1);
  }
  return undefined;
}

/** Of a constant's schema. */
export function idOf(cx: Context, schema: Schema): Id | undefined {
  return idStepOf(schema)?.step.id ?? registeredId(cx, schema, schema.step.declaration!);
}

/** The schemas with an id that a constant's initializer makes on the way, each under a label that no other has. */
export function namedPartsOf(cx: Context, holder: ts.VariableDeclaration): Map<string, Schema> {
  const value = evaluatorOf(cx).declared(holder);
  const own = value instanceof Schema ? idStepOf(value) : undefined;
  const parts = new Map<string, Schema>();
  for (const schema of schemasIn(value, ({ step }) => (step.declaration ?? holder) === holder)) {
    const { id } = schema.step;
    if (!id || schema === own || constantAround(id.origin) !== holder) continue;
    let label = id.text;
    for (let count = 2; parts.has(label); count++) label = `${id.text} ${count}`;
    parts.set(label, schema);
  }
  return parts;
}
