// NestJS's decorators, read as @nestjs/swagger reads them.
import type { Extraction } from "../../../model/component";
import type { Identity } from "../../../model/identity";
import { ts } from "../../../project/compiler";
import { isFieldDeclaration } from "../../../project/syntax";
import { isLibraryNode, plainNameOf } from "../../compiler/declarations";
import type { Context } from "../../context";
import { moduleIdentity } from "../../types/identities";
import { symbolAt } from "../../types/resolve";
import { evaluatorOf } from "../../values/evaluator";
import { is, isFromLibrary, nameInLibrary } from "../../values/value";
import type { AtPosition, Source } from "../source";
import { claimNestApi, operationsOf } from "./api";
import { bootstrapOf } from "./bootstrap";
import { extractClass, extractEnum } from "./component";
import { lineageOf } from "./decorators";
import { nestValue } from "./library";
import { publishedNameOf } from "./model-names";
import { mountedControllers } from "./modules";
import { extractOperation } from "./operation";
import { objectIn } from "./options";
import { enumAt, erasedTypeRemark } from "./plain-types";
import { identityOfModel, modelAt, valueFrom } from "./recipes";
import { type HandlerRoute, handlersOf } from "./routes";
import { type Nest, SWAGGER, nestOf } from "./settings";
import { writeAnnotation } from "./write";
import { nestZodValue } from "./zod-dto";

function extract(nest: Nest, identity: Identity): Extraction | undefined {
  const { enumName, schema, controller, handler, route } = objectIn(identity.detail);
  if (typeof enumName === "string") return extractEnum(nest, identity, enumName, objectIn(schema));
  const sourceFile = nest.cx.program.getSourceFile(identity.file);
  if (controller && sourceFile) {
    const value = valueFrom(nest, controller, sourceFile);
    const found = is(value, "class") && handlersOf(nest, value).get(handler as string);
    return found ? extractOperation(nest, identity, value, found, route as unknown as HandlerRoute) : undefined;
  }
  const model = modelAt(nest, identity);
  return is(model, "class") || isFromLibrary(model) ? extractClass(nest, identity, model) : undefined;
}

/** The first operation of a handler. A controller that no module has is shown as if it were mounted at the top. */
function operationAt(nest: Nest, method: ts.MethodDeclaration): { identity: Identity; remark?: string } | undefined {
  const controller =
    ts.isClassDeclaration(method.parent) && ts.getDecorators(method) && nest.evaluator.declared(method.parent);
  if (!is(controller, "class") || !handlersOf(nest, controller).has(plainNameOf(method) ?? "")) return undefined;
  const heirs = mountedControllers(nest, bootstrapOf(nest), []).filter((each) =>
    lineageOf(nest, each.controller).classes.includes(controller),
  );
  const identity = [...heirs, { controller, modulePath: "" }]
    .flatMap((mounted) => operationsOf(nest, mounted, []))
    .find(({ handler }) => handler.declaration === method)?.identity;
  const remark = "The app's modules don't have this controller, so this route isn't in the document.";
  return identity && { identity, ...(heirs.length === 0 && { remark }) };
}

function atPosition(nest: Nest, name: ts.Node): AtPosition | undefined {
  const { cx, evaluator } = nest;
  if (!ts.isIdentifier(name) && !ts.isStringLiteral(name)) return undefined;
  const parent = name.parent as ts.NamedDeclaration;
  const extent = { start: name.getStart(), end: name.end };
  if (ts.isMethodDeclaration(parent) && parent.name === name) {
    const found = operationAt(nest, parent);
    return found && { kind: "component", ...found, extent };
  }
  const holder =
    parent.name === name &&
    (isFieldDeclaration(parent) || ts.isGetAccessor(parent)) &&
    ts.findAncestor(parent, (node) => ts.isClassLike(node) || ts.isTypeNode(node));
  const isType =
    ts.isTypeReferenceNode(parent) ||
    ts.isExpressionWithTypeArguments(parent) ||
    ts.isImportSpecifier(parent) ||
    (ts.isCallExpression(parent) &&
      ts.findAncestor(parent, (node) => !ts.isCallExpression(node))?.kind ===
        ts.SyntaxKind.ExpressionWithTypeArguments) ||
    !!ts.findAncestor(parent, ts.isDecorator);
  const declaration =
    holder || (ts.isClassDeclaration(parent) ? parent : isType ? symbolAt(cx, name)?.valueDeclaration : undefined);
  if (!declaration || !ts.isClassDeclaration(declaration) || isLibraryNode(declaration)) return undefined;
  const value = evaluator.declared(declaration);
  const identity = identityOfModel(nest, value);
  if (!holder) return identity && { kind: "component", identity, extent };
  const alone = (): Extraction =>
    extractClass(nest, moduleIdentity(cx, name.getSourceFile().fileName, [`${declaration.name?.text}?`]), value);
  return { kind: "field", name: name.text, span: cx.spanOf(name), holder: identity, alone, extent };
}

/** For a project that has opted in and doesn't name a framework. */
function remarkAt(cx: Context, name: ts.Node): string | undefined {
  if (cx.settings.framework || cx.settings.config.framework) return undefined;
  const isReference = ts.isTypeReferenceNode(name.parent) || ts.isImportSpecifier(name.parent);
  const declaration = isReference ? symbolAt(cx, name)?.valueDeclaration : ts.findAncestor(name, ts.isClassLike);
  if (!declaration || !ts.isClassLike(declaration) || !declaration.getSourceFile().text.includes(SWAGGER))
    return undefined;
  const isOfSwagger = ({ expression }: ts.Decorator): boolean =>
    ts.isCallExpression(expression) &&
    nameInLibrary(evaluatorOf(cx).evaluate(expression.expression), SWAGGER) !== undefined;
  return [declaration, ...declaration.members].some(
    (each) => ts.canHaveDecorators(each) && ts.getDecorators(each)?.some(isOfSwagger),
  )
    ? 'This is the schema of the type, without its decorators. Set `"framework": "nestjs"` in `schemascope.json` to see what NestJS publishes.'
    : undefined;
}

export const nestjs: Source = {
  entryFiles: ({ name, marked }) =>
    name === "nestjs" ? [...new Set([...marked.bootstrap, ...marked.module, ...marked.controller])] : undefined,
  claimApi: (cx) => claimNestApi(nestOf(cx)!),
  libraryValue(cx, value) {
    const nest = nestOf(cx);
    return nest && (nestValue(value, (model, at) => publishedNameOf(nest, model, at)) ?? nestZodValue(nest, value));
  },
  extract(cx, identity) {
    const nest = nestOf(cx);
    return nest && extract(nest, identity);
  },
  atPosition(cx, name) {
    const nest = nestOf(cx);
    return nest && (atPosition(nest, name) ?? enumAt(nest, name));
  },
  remarkAt(cx, name) {
    const nest = nestOf(cx);
    return nest ? erasedTypeRemark(nest, name) : remarkAt(cx, name);
  },
  write(cx, sourceFile, offset, annotation) {
    const nest = nestOf(cx);
    return nest && writeAnnotation(nest, sourceFile, offset, annotation);
  },
};
