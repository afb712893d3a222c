// Reads a controller's method, with what its controller says for all of them.
import { ts } from "../../../project/compiler";
import { hasTag, methodDescription, tagTexts } from "./comments";
import { type Decorator, decoratorsOf, soleDecorator, valuesOf, wordsOf } from "./decorators";
import { readResult } from "./definitions";
import { decoratedExtensions } from "./facts";
import { DEFAULT_ID_TEMPLATE, operationIdFrom } from "./operation-id";
import { type Parameter, checkTogether, readParameter, roleOf } from "./parameters";
import type { Reading } from "./reading";
import {
  type Response,
  declaredResponses,
  parameterResponses,
  producedBy,
  sharedResponses,
  successResponse,
} from "./responses";
import type { Draft, DraftObject } from "./shape";

const VERBS = new Set(["get", "post", "put", "patch", "delete", "head", "options"]);

export type Handler = ts.MethodDeclaration & { parent: ts.ClassDeclaration };

export interface Method {
  verb: string;
  /** As the document has it. */
  path: string;
  decorator: ts.Decorator;
  /** From the template. Titles use this one even where `@OperationId` gives another. */
  usualId: string;
  id: string;
  isHidden: boolean;
  parameters: Parameter[];
  responses: Response[];
  /** For the responses that name none. */
  produces?: Draft[];
  consumes?: Draft;
  heading: { description?: string; summary?: string; tags?: Draft[]; deprecated?: true; security: Draft[] };
  extensions: DraftObject;
}

function verbsOn(node: ts.Node): Decorator[] {
  return decoratorsOf(node).filter(({ name }) => VERBS.has(name.toLowerCase()));
}

export function isController(node: ts.Node): node is ts.ClassDeclaration {
  return ts.isClassDeclaration(node) && ts.isSourceFile(node.parent) && decoratorsOf(node, "Route").length > 0;
}

/** tsoa doesn't see the methods that a controller inherits. */
export function isHandler(node: ts.Node): node is Handler {
  return ts.isMethodDeclaration(node) && verbsOn(node).length > 0 && isController(node.parent);
}

function securityOf(reading: Reading, node: ts.Node, inherited: Draft[]): Draft[] {
  const none = ts.isClassDeclaration(node)
    ? decoratorsOf(node, "NoSecurity")[0]
    : soleDecorator(reading, node, "NoSecurity");
  const schemes = decoratorsOf(node, "Security").map((decorator) => valuesOf(reading, decorator));
  if (none && schemes.length > 0) reading.stop(none.node, "`@NoSecurity` and `@Security` can't be used together.");
  if (none || schemes.length === 0) return none ? [] : inherited;
  return schemes.map(([name, scopes]) =>
    name && typeof name === "object" ? name : { [name as string]: scopes || [] },
  );
}

function tagsOn(reading: Reading, method: Handler): Draft[] | undefined {
  const [own, shared] = [method, method.parent].map((node) => soleDecorator(reading, node, "Tags"));
  return (own ?? shared) && [...valuesOf(reading, own), ...(shared ? wordsOf(reading, shared) : [])];
}

function isHidden(reading: Reading, method: Handler): boolean {
  const [own, shared] = [method, method.parent].map((node) => soleDecorator(reading, node, "Hidden"));
  if (own && shared) reading.stop(own.node, "the controller is `@Hidden` already.");
  return !!(own ?? shared);
}

/** tsoa drops the slashes at both ends, and takes white space and backslashes for slashes. */
export function normalPath(path: string): string {
  return `/${path
    .split(/[/\\\s]+/)
    .filter(Boolean)
    .join("/")}`;
}

export function readMethod(reading: Reading, method: Handler): Method {
  const controller = method.parent;
  const [decorator, another] = verbsOn(method) as [Decorator, Decorator?];
  if (another) reading.stop(another.node, "a method may have only one verb.");
  if (!controller.name) reading.stop(decorator.node, "a controller needs a name.");
  const verb = decorator.name.toLowerCase();
  const prefixes = wordsOf(reading, soleDecorator(reading, controller, "Route")!);
  const [own = ""] = valuesOf(reading, decorator) as (string | undefined)[];
  const written = [prefixes.length > 0 ? String(prefixes[0]) : "", String(own)].filter(Boolean).join("/");

  const responses = sharedResponses(reading, controller);
  const result = readResult(reading, method, method.name);
  responses.push(...declaredResponses(reading, method), successResponse(reading, method, result));
  const parameters = method.parameters.flatMap((parameter) => {
    if (roleOf(parameter)?.name === "Res") responses.push(...parameterResponses(reading, parameter));
    return readParameter(reading, parameter, { verb, path: written }) ?? [];
  });
  checkTogether(reading, parameters);

  const idFrom = (template: string): string | undefined =>
    operationIdFrom(template, controller.name?.text ?? "", {
      name: nameOfHandler(method),
      method: verb,
      path: String(own),
    });
  const usualId = idFrom(reading.settings.idTemplate ?? DEFAULT_ID_TEMPLATE) ?? idFrom(DEFAULT_ID_TEMPLATE)!;
  const [id] = valuesOf(reading, soleDecorator(reading, method, "OperationId"));
  return {
    verb,
    path: normalPath(written).replace(/:([^/]+)/g, "{$1}"),
    decorator: decorator.node,
    usualId,
    id: typeof id === "string" && id !== "" ? id : usualId,
    isHidden: isHidden(reading, method),
    parameters,
    responses,
    produces: producedBy(reading, controller),
    consumes: valuesOf(reading, soleDecorator(reading, method, "Consumes"))[0],
    heading: {
      description: methodDescription(method),
      summary: tagTexts(method, "summary")[0],
      tags: tagsOn(reading, method),
      deprecated: hasTag(method, "deprecated") || !!soleDecorator(reading, method, "Deprecated") || undefined,
      security: securityOf(reading, method, securityOf(reading, controller, reading.settings.security)),
    },
    extensions: decoratedExtensions(reading, method),
  };
}

export function nameOfHandler({ name }: Handler): string {
  return ts.isComputedPropertyName(name) ? name.getText() : name.text;
}
