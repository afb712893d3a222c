import { camelCase } from "change-case";
import type { Component, Route } from "../../model/component";
import { type Config, STATUS } from "../../model/config";
import { type Field, type Node, type ObjectNode, alternativesOf, isRequired, withoutNotes } from "../../model/node";
import type { Body, Operation, Parameter, Response, Schema } from "../../model/publication";
import { compareText } from "../../model/text";
import { omit } from "../schema/keywords";
import { type Labelled, labelsOf } from "./labels";
import { type Lowering, type ModelAccess, isLeftOut } from "./leaves";
import { lower } from "./lower";
import { lowerVerbatimOperation } from "./verbatim";

export const PARAMETER_PARTS = { path: "path", query: "query", headers: "header" } as const;

/** The one object that a node is, if it has any value. */
export function objectIn(node: Node): ObjectNode | undefined {
  const [only, ...others] = alternativesOf(node).filter(({ kind }) => kind !== "undefined");
  return only?.kind === "object" && others.length === 0 ? only : undefined;
}

export function isNothing(node: Node): boolean {
  return (
    alternativesOf(node).every(({ kind }) => kind === "undefined" || kind === "never" || kind === "null") &&
    !(node.kind === "noted" && node.notes.asType)
  );
}

export function partOf({ node }: Component, name: string): Field | undefined {
  return objectIn(node)?.fields.find(
    (field) => field.name === name && !isLeftOut(field.node) && !isNothing(field.node),
  );
}

/** The document's label rule describes a JSON serializer, which has no say in a URL or a header. */
export function parametersIn(model: ModelAccess, part: Field | undefined): Labelled[] {
  const object = part && objectIn(part.node);
  return object ? labelsOf({ ...model, config: { ...model.config, fieldLabels: undefined } }, object).fields : [];
}

export function pathOf({ pathPrefix = "" }: Config, { path, framework }: Route): string {
  if (framework) return path;
  const prefix = pathPrefix.replace(/^\/?(?=.)/, "/").replace(/\/+$/, "");
  return prefix !== "" && path === "/" ? prefix : prefix + path;
}

/** Such as `GET /v1/users/{id}`. */
export function routeText(config: Config, route: Route): string {
  return `${route.method.toUpperCase()} ${pathOf(config, route)}`;
}

export function operationIdOf({ route, identity }: Component): string {
  return route?.id ?? camelCase(identity.path.join(" "));
}

/** A field's own description moves out of its schema. */
function described(lowering: Lowering, { node }: Field): { description?: string; schema: Schema } {
  if (node.kind !== "noted" || node.notes.keywords.description === undefined) return { schema: lower(lowering, node) };
  const notes = { ...node.notes, keywords: omit(node.notes.keywords, "description") };
  return { description: node.notes.keywords.description as string, schema: lower(lowering, { ...node, notes }) };
}

function parametersOf(lowering: Lowering, component: Component): Parameter[] {
  return Object.entries(PARAMETER_PARTS).flatMap(([name, where]) => {
    const part = partOf(component, name);
    return parametersIn(lowering, part).map(({ field, label }): Parameter => {
      const { description, schema } = described(lowering, field);
      const required = where === "path" || (isRequired(part!) && isRequired(field));
      return {
        name: label,
        in: where,
        required,
        description,
        deprecated: schema.deprecated === true || undefined,
        schema: omit(schema, "deprecated"),
      };
    });
  });
}

function responsesOf(lowering: Lowering, component: Component, shared: readonly Response[]): Response[] {
  const part = partOf(component, "responses");
  const fields = (part && objectIn(part.node)?.fields) ?? [];
  const own = fields
    .filter(({ name, node }) => STATUS.test(name) && withoutNotes(node).kind !== "hidden")
    .map((field): Response => {
      const { description, schema } = described(lowering, field);
      return { status: field.name, description, content: isNothing(field.node) ? [] : [{ schema }] };
    });
  return [...own, ...shared.filter(({ status }) => !own.some((each) => each.status === status))].sort((a, b) =>
    compareText(a.status, b.status),
  );
}

function bodyOf(lowering: Lowering, field: Field): Body {
  const { description, schema } = described(lowering, field);
  return { required: isRequired(field), description, content: [{ schema }] };
}

export function lowerOperation(lowering: Lowering, component: Component, shared: readonly Response[]): Operation {
  const route = component.route!;
  const verbatim = withoutNotes(component.node);
  if (verbatim.kind === "verbatim") return lowerVerbatimOperation(lowering, route, verbatim);
  const keywords = component.node.kind === "noted" ? component.node.notes.keywords : {};
  const text = (keywords.description as string | undefined) ?? "";
  const [firstLine = "", ...rest] = text.split("\n");
  // A sentence that runs on to the next line is no summary.
  const standsAlone = rest.length === 0 || rest[0] === "" || !/^\p{Ll}/u.test(rest[0]!);
  const summary = route.summary ?? (standsAlone ? firstLine : /^[\s\S]*?(?:[.!?](?=\s)|(?=\n\n)|$)/.exec(text)![0]);
  const body = partOf(component, "body");
  return {
    method: route.method,
    path: pathOf(lowering.config, route),
    id: operationIdOf(component),
    summary: summary.replaceAll("\n", " ") || undefined,
    description: (route.summary ? text : text.slice(summary.length)).trim() || undefined,
    deprecated: keywords.deprecated === true,
    tags: route.tags,
    parameters: parametersOf(lowering, component),
    body: body && bodyOf(lowering, body),
    responses: responsesOf(lowering, component, shared),
  };
}
