// Reads the parameters of a controller's method, and checks them as tsoa does.
import { isOneOf } from "../../../model/collections";
import { ts } from "../../../project/compiler";
import { descriptionAt, tagTexts, tagsOf } from "./comments";
import { asTsoaHasIt, readChecked } from "./computed-types";
import { initialValue } from "./constants";
import { type Decorator, decoratorsOf, soleDecorator, valuesOf } from "./decorators";
import { isDeprecated, limitsFrom, parseJson } from "./facts";
import { readType } from "./read-type";
import { type Reading, scopeAt } from "./reading";
import { type Draft, type Property, type Shape, behindAliases, membersOf, scalar } from "./shape";

export interface Example {
  value: Draft;
  label?: string;
}

export interface Parameter extends Property {
  in: "path" | "query" | "queries" | "header" | "body" | "body field" | "form";
  examples?: Example[];
  declaration: ts.NamedDeclaration;
}

/** The verb in lower case, and the path as the decorators have it. */
export interface Endpoint {
  verb: string;
  path: string;
}

const PLACES = new Map<string, Parameter["in"]>([
  ["Query", "query"],
  ["Queries", "queries"],
  ["Header", "header"],
  ["Body", "body"],
  ["BodyProp", "body field"],
  ["FormField", "form"],
  ["UploadedFile", "form"],
  ["UploadedFiles", "form"],
]);

/** Of a form's field tsoa never reads the type. */
const FORM_SHAPES = new Map<string, Shape>([
  ["FormField", scalar("string")],
  ["UploadedFile", scalar("file")],
  ["UploadedFiles", { kind: "array", items: scalar("file") }],
]);

const UNPUBLISHED = ["Request", "RequestProp", "Res", "Inject"];
const ROLES = new Set([...PLACES.keys(), ...UNPUBLISHED, "Path"].map((name) => name.toLowerCase()));

/** The decorator that says what a parameter is for. Without one it is part of the path. */
export function roleOf(parameter: ts.ParameterDeclaration): Decorator | undefined {
  return decoratorsOf(parameter).find(({ name }) => ROLES.has(name.toLowerCase()));
}

/** From `@example name 1` and `@example name.label 1` on the method. */
export function examplesOf(reading: Reading, parameter: ts.ParameterDeclaration): Example[] | undefined {
  const texts = tagTexts(parameter.parent, "example").filter((text) => text.startsWith(parameter.name.getText()));
  const examples = texts.map((text) => {
    const [head = ""] = text.split(" ");
    const value = parseJson(text.slice(head.length));
    if (value === undefined)
      reading.stop(parameter.name, `\`@example ${head.split("\n")[0]}\` needs a JSON value after it.`);
    return { value, label: head.includes(".") ? head.slice(head.indexOf(".") + 1) : undefined };
  });
  return examples.length > 0 ? examples : undefined;
}

/** Whether it can be read from one piece of text. */
function isSimple(shape: Shape, depth = 0): boolean {
  const target = behindAliases(shape);
  if (target.kind === "scalar") return target.scalar !== "non-primitive";
  if (target.kind !== "union") return isOneOf(target.kind, "literals", "enum", "unread");
  return depth < 20 && target.members.every((member) => member.kind === "undefined" || isSimple(member, depth + 1));
}

function checkSimple(reading: Reading, { name, shape }: Property, place: Parameter["in"], at: ts.Node): void {
  if (isSimple(place === "query" && shape.kind === "array" ? shape.items : shape)) return;
  const lists = place === "query" ? ", or an array of those that is written in place" : "";
  reading.stop(
    at,
    `the ${place} parameter \`${name}\` must be a string, a number, a boolean, a date or an enum${lists}.`,
  );
}

function check(reading: Reading, parameter: Parameter, { verb, path }: Endpoint, at: ts.Node): void {
  const { name, shape, in: place } = parameter;
  if (isOneOf(place, "path", "query", "header")) checkSimple(reading, parameter, place, at);
  if (place === "path" && !path.includes(`{${name}}`) && !path.includes(`:${name}`))
    reading.stop(
      at,
      `the path \`${path}\` has no \`{${name}}\`. A parameter with no decorator counts as part of the path.`,
    );
  if (isOneOf(place, "body", "body field") && !isOneOf(verb, "post", "put", "patch", "delete"))
    reading.stop(at, `a ${verb.toUpperCase()} request can't have a body.`);
  if (place !== "queries" || shape.kind === "unread") return;
  const members = membersOf(shape);
  if (!members) reading.stop(at, "`@Queries()` needs an interface, a class or a type literal, and takes no alias.");
  for (const property of members?.properties ?? []) checkSimple(reading, property, "query", at);
}

function readShape(reading: Reading, parameter: ts.ParameterDeclaration): Shape {
  const scope = scopeAt(parameter.name, parameter);
  return parameter.type
    ? readType(reading, parameter.type, scope)
    : readChecked(reading, asTsoaHasIt(reading, reading.checker.getTypeAtLocation(parameter)), scope);
}

/** `undefined` for one that the document doesn't show. */
export function readParameter(
  reading: Reading,
  declaration: ts.ParameterDeclaration,
  endpoint: Endpoint,
): Parameter | undefined {
  const role = roleOf(declaration);
  const kind = role?.name ?? "Path";
  if (kind === "RequestProp") readShape(reading, declaration);
  if (UNPUBLISHED.includes(kind)) return undefined;
  const own = ts.isIdentifier(declaration.name) ? declaration.name.text : "undefined";
  const place = PLACES.get(kind) ?? "path";
  const [given] = isOneOf(place, "body", "queries") ? [] : valuesOf(reading, role);
  const tags = tagsOf(declaration.parent).flatMap(({ name, text }) =>
    text?.split(" ")[0] === own && name !== "title" ? [{ name, text: text.slice(text.indexOf(" ") + 1).trim() }] : [],
  );
  const optional = !!declaration.questionToken || !!declaration.initializer;
  const parameter: Parameter = {
    in: place,
    name: given && typeof given !== "object" ? String(given) : own,
    shape: FORM_SHAPES.get(kind) ?? readShape(reading, declaration),
    optional: optional && place !== "path",
    declaration,
    description: ts.isIdentifier(declaration.name) ? descriptionAt(reading, declaration) : undefined,
    deprecated: isDeprecated(declaration),
    limits: limitsFrom(reading, tags, declaration),
    examples: place === "form" ? undefined : examplesOf(reading, declaration),
  };
  if (!isOneOf(place, "body", "queries", "form")) {
    const value = initialValue(reading, declaration.initializer);
    const isDay = parameter.shape.kind === "scalar" && parameter.shape.scalar === "date";
    parameter.default =
      isDay && typeof value === "string" && ts.isNewExpression(declaration.initializer!) ? value.split("T")[0] : value;
  }
  if (place === "query" && soleDecorator(reading, declaration, "Hidden")) {
    if (!optional) reading.stop(declaration.name, "a hidden query parameter must be optional.");
    return undefined;
  }
  check(reading, parameter, endpoint, declaration.name);
  return parameter;
}

const RIVALS: readonly [Parameter["in"], Parameter["in"], string][] = [
  ["body", "body", "a method may have only one `@Body()`."],
  ["body", "body field", "`@Body()` and `@BodyProp()` can't be used together."],
  ["body", "form", "`@Body()` can't be used with form fields or uploaded files."],
  ["body field", "form", "`@BodyProp()` can't be used with form fields or uploaded files."],
  ["queries", "queries", "a method may have only one `@Queries()`."],
  ["queries", "query", "`@Queries()` and `@Query()` can't be used together."],
];

export function checkTogether(reading: Reading, parameters: readonly Parameter[]): void {
  for (const [one, other, cause] of RIVALS) {
    const first = parameters.find((each) => each.in === one);
    const second = first && parameters.find((each) => each !== first && each.in === other);
    if (second) reading.stop(second.declaration.name!, cause);
  }
}
