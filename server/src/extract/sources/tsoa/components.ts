// Extracts a model or an operation.
import type { Extraction } from "../../../model/component";
import type { NameInfo } from "../../../model/name-info";
import type { Identity } from "../../../model/identity";
import { ts } from "../../../project/compiler";
import { symbolOf } from "../../../project/internals";
import { nameOf } from "../../compiler/declarations";
import type { Context } from "../../context";
import { declarationAt, moduleIdentity } from "../../types/identities";
import { componentName } from "./component-name";
import { readDefinition } from "./definitions";
import { type Handler, type Method, isController, isHandler, nameOfHandler, readMethod } from "./methods";
import { extractionOf, partsIn } from "./nodes";
import { operationObject } from "./operations";
import { Reading } from "./reading";
import { ownScope } from "./references";
import { componentSchema, propertySchema } from "./schemas";
import { nameInfoFor, targetOf } from "./targets";

export function handlersIn(sourceFile: ts.SourceFile): Handler[] {
  return sourceFile.statements.filter(isController).flatMap(({ members }) => members.filter(isHandler));
}

export function identityOfHandler(cx: Context, handler: Handler): Identity {
  return moduleIdentity(
    cx,
    handler.getSourceFile().fileName,
    [nameOf(handler.parent), nameOfHandler(handler)],
    "method",
  );
}

export function hasBehaviour(declaration: ts.Node): boolean {
  if (ts.isTypeAliasDeclaration(declaration)) return ts.isFunctionTypeNode(declaration.type);
  const members: readonly ts.Node[] =
    ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration) ? declaration.members : [];
  return members.some(
    (member) => (ts.isMethodDeclaration(member) || ts.isMethodSignature(member)) && member.name.getText() !== "toJSON",
  );
}

function checkSegments(reading: Reading, { path, parameters, decorator, isHidden }: Method): void {
  for (const [, segment] of isHidden ? [] : path.matchAll(/\{(\w+)\}/g)) {
    if (parameters.some((each) => each.in === "path" && each.name === segment)) continue;
    const message = `The path has \`{${segment}}\`, but no parameter is declared for it, so clients can't fill it in. Add \`@Path() ${segment}\`.`;
    reading.remark({ code: "operation-invalid", severity: "error", message, at: decorator });
  }
}

export function extractOperation(cx: Context, identity: Identity): Extraction | undefined {
  const sourceFile = cx.program.getSourceFile(identity.file);
  const handler =
    sourceFile &&
    handlersIn(sourceFile).find(
      (each) => nameOfHandler(each) === identity.path[1] && nameOf(each.parent) === identity.path[0],
    );
  if (!handler) return undefined;
  cx.readDeclaration(handler);
  const reading = new Reading(cx, handler.name);
  const method = readMethod(reading, handler);
  checkSegments(reading, method);
  const { verb, path, id, heading, responses, parameters } = method;
  const framework = { generator: "tsoa", name: componentName(identity.path.join(".")) };
  const nameInfo: NameInfo = { identity, span: cx.spanOf(handler.name), framework, parameters: [], args: [] };
  return extractionOf(reading, {
    nameInfo,
    declarations: [handler],
    json: operationObject(reading.settings, method),
    parts: [
      ...parameters.map((property) => ({ property, json: propertySchema(reading.settings, property) })),
      ...responses.flatMap(({ shape }) => (shape ? partsIn(reading, shape) : [])),
    ],
    references: reading.references,
    route: {
      method: verb,
      path,
      span: cx.spanOf(method.decorator),
      tags: heading.tags?.filter((tag) => typeof tag === "string") ?? [],
      summary: heading.summary,
      id,
      framework: true,
      idSetting: "an `@OperationId`, or set `operationIdTemplate`",
      hidden: method.isHidden || undefined,
    },
  });
}

/** A generic's parameters have their defaults, or else stand for anything. */
export function extractDeclared(
  cx: Context,
  declaration: ts.NamedDeclaration,
  identity?: Identity,
): Extraction | undefined {
  const at = declaration.name ?? declaration;
  const reading = new Reading(cx, at);
  const target = targetOf(reading, symbolOf(cx.checker, declaration), [at.getText()], at);
  if (!target) return undefined;
  const { definition, references } = reading.define(target.identity.id, () =>
    readDefinition(reading, target, ownScope(reading, target, at)),
  );
  const nameInfo = nameInfoFor(cx, target);
  return extractionOf(reading, {
    nameInfo: { ...nameInfo, identity: identity ?? nameInfo.identity },
    declarations: target.declarations,
    json: componentSchema(reading.settings, definition!),
    parts: partsIn(reading, definition!),
    definition,
    isBehaviour: target.declarations.some(hasBehaviour) || (target.identity.library && reading.remarks.length > 0),
    references,
  });
}

export function extractModel(cx: Context, identity: Identity): Extraction | undefined {
  const declaration = identity.args.length === 0 ? declarationAt(cx, identity) : undefined;
  return declaration && extractDeclared(cx, declaration, identity);
}
