// Reads what a controller's method answers: its return type, its decorators and its `@Res()` parameters.
import { ts } from "../../../project/compiler";
import { descriptionAt, tagTexts } from "./comments";
import { type Decorator, decoratorsOf, soleDecorator, valuesOf } from "./decorators";
import { type Example, examplesOf } from "./parameters";
import { readType } from "./read-type";
import { type Reading, scopeAt } from "./reading";
import { type Draft, type Shape, isVoid, membersOf } from "./shape";
import { symbolNamed } from "./targets";

export interface Response {
  status: string;
  description: Draft;
  /** Absent where there is no body. */
  shape?: Shape;
  mediaTypes?: Draft[];
  examples?: Example[];
  headers?: Shape;
}

function statusOf(value: Draft): string {
  return value && typeof value !== "object" ? String(value) : "200";
}

function bodyOf(shape: Shape | undefined): Shape | undefined {
  return shape && !isVoid(shape) ? shape : undefined;
}

function mediaTypesIn(value: Draft): Draft[] | undefined {
  return Array.isArray(value) ? value : typeof value === "string" ? [value] : undefined;
}

export function producedBy(reading: Reading, node: ts.Node): Draft[] | undefined {
  const mediaTypes = decoratorsOf(node, "Produces").map((decorator) => valuesOf(reading, decorator)[0]);
  return mediaTypes.length > 0 ? mediaTypes : undefined;
}

function readHeaders(reading: Reading, node: ts.TypeNode | undefined): Shape | undefined {
  const shape = node && readType(reading, node, scopeAt(node));
  if (!shape || membersOf(shape)) return shape;
  if (shape.kind !== "unread")
    reading.stop(node, "a response's headers must be an interface, a class or a type literal.");
  return undefined;
}

function readDeclared(reading: Reading, decorator: Decorator, hasBody: boolean): Response {
  const [status, description, example, mediaTypes] = valuesOf(reading, decorator);
  const [body, headers] = decorator.typeArguments;
  const isShared = ts.isClassDeclaration(decorator.node.parent);
  if (isShared && !status) reading.stop(decorator.node, "a controller's `@Response` needs a status that it can read.");
  return {
    status: statusOf(status),
    description: description || "",
    shape: body && hasBody ? bodyOf(readType(reading, body, scopeAt(body))) : undefined,
    mediaTypes: isShared ? undefined : mediaTypesIn(mediaTypes),
    examples: example === undefined ? undefined : [{ value: example }],
    headers: readHeaders(reading, headers),
  };
}

export function sharedResponses(reading: Reading, controller: ts.ClassDeclaration): Response[] {
  const isHidden = decoratorsOf(controller, "Hidden").length > 0;
  return decoratorsOf(controller, "Response").map((decorator) => readDeclared(reading, decorator, !isHidden));
}

/** Where a status comes twice the last one counts, with the examples of all. */
export function declaredResponses(reading: Reading, method: ts.MethodDeclaration): Response[] {
  const all = decoratorsOf(method, "Response").map((decorator) => readDeclared(reading, decorator, true));
  return all.map((response) => {
    const examples = all.flatMap((other) => (other.status === response.status && other.examples) || []);
    return { ...response, examples: examples.length > 0 ? examples : undefined };
  });
}

export function successResponse(reading: Reading, method: ts.MethodDeclaration, result: Shape): Response {
  const shape = bodyOf(result);
  const given = decoratorsOf(method, "Example")
    .map((decorator) => valuesOf(reading, decorator))
    .map(([value, label]) => ({ value, label: label as string | undefined }));
  const examples = given.length > 0 ? given : undefined;
  const produced = producedBy(reading, method);
  const decorator = soleDecorator(reading, method, "SuccessResponse");
  if (!decorator) {
    return shape
      ? { status: "200", description: tagTexts(method, "returns")[0] ?? "Ok", shape, examples, mediaTypes: produced }
      : { status: "204", description: "No content" };
  }
  const [status, description, mediaTypes] = valuesOf(reading, decorator);
  const headers = readHeaders(reading, decorator.typeArguments[0]);
  return {
    status: statusOf(status),
    description: description || "",
    shape,
    examples,
    mediaTypes: mediaTypesIn(mediaTypes),
    headers,
  };
}

/** `TsoaResponse<…>` itself, or behind one alias. */
function responderIn({ cx }: Reading, node: ts.TypeNode | undefined): ts.TypeReferenceNode | undefined {
  const isResponder = (each: ts.Node): each is ts.TypeReferenceNode =>
    ts.isTypeReferenceNode(each) && each.typeName.getText() === "TsoaResponse";
  if (!node || !ts.isTypeReferenceNode(node)) return undefined;
  const alias = symbolNamed(cx, node.typeName)?.declarations?.find(ts.isTypeAliasDeclaration);
  if (alias) cx.readText(alias);
  return [node, alias?.type].find((each) => !!each && isResponder(each));
}

export function parameterResponses(reading: Reading, parameter: ts.ParameterDeclaration): Response[] {
  const [statuses, body, headerType] = responderIn(reading, parameter.type)?.typeArguments ?? [];
  const codes = (statuses && ts.isUnionTypeNode(statuses) ? [...statuses.types] : [statuses]).map(
    (node) => node && reading.checker.getTypeFromTypeNode(node),
  );
  if (!body || !codes.every((code) => !!code?.isNumberLiteral())) {
    reading.stop(parameter.name, "`@Res()` needs the type `TsoaResponse<404, Body>`, with its statuses as numbers.");
    return [];
  }
  const headers = readHeaders(reading, headerType);
  const contentTypes = (headers && membersOf(headers)?.properties)?.filter(
    ({ name }) => name.toLowerCase() === "content-type",
  );
  const response = {
    description: descriptionAt(reading, parameter) ?? "",
    shape: bodyOf(readType(reading, body, scopeAt(parameter.name))),
    mediaTypes: contentTypes?.flatMap(({ shape }) => (shape.kind === "literals" ? [shape.values] : []))[0],
    examples: examplesOf(reading, parameter),
    headers,
  };
  return codes.map((code) => ({ status: String((code as ts.NumberLiteralType).value), ...response }));
}
