import { camelCase } from "change-case";
import { uniqueBy } from "../../model/collections";
import type { Component, Route } from "../../model/component";
import type { Config } from "../../model/config";
import { isJson, isStructured } from "../../model/media-types";
import { type Field, isRequired, withoutNotes } from "../../model/node";
import type {
  Body,
  Content,
  Header,
  Operation,
  Parameter,
  Response,
  Schema,
  SecurityRequirement,
} from "../../model/publication";
import { compareText } from "../../model/text";
import { omit } from "../schema/keywords";
import { canonicalJson } from "../schema/values";
import type { Lowering } from "./leaves";
import { lower } from "./lower";
import {
  fileMediaTypes,
  isRawBytes,
  mediaTypesOfHeader,
  requestMediaTypes,
  sentLeavesOf,
  statedMediaTypes,
  withoutFiles,
} from "./media-types";
import {
  type Message,
  PARAMETER_PARTS,
  isNothing,
  parametersIn,
  partOf,
  requestOf,
  responseOf,
  statusesIn,
} from "./operation-parts";
import { lowerVerbatimOperation } from "./verbatim";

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

/** The parameters or the response headers that one field holds. */
function valuesIn(lowering: Lowering, part: Field | undefined, areHeaders: boolean): Header[] {
  return parametersIn(lowering, part)
    .filter((each) => !areHeaders || !mediaTypesOfHeader(lowering, each))
    .map(({ field, label }) => {
      const { description, schema } = described(lowering, field);
      return {
        name: label,
        required: isRequired(part!) && isRequired(field),
        description,
        deprecated: schema.deprecated === true || undefined,
        schema: omit(schema, "deprecated"),
      };
    });
}

function parametersOf(lowering: Lowering, component: Component): Parameter[] {
  return Object.entries(PARAMETER_PARTS).flatMap(([name, where]) =>
    valuesIn(lowering, partOf(component, name), where === "header").map((value) => ({
      ...value,
      in: where,
      required: value.required || where === "path",
    })),
  );
}

const BINARY: Schema = { type: "string", format: "binary" };

/** Of `Report | Blob`, JSON holds the report, and the file has media types of its own. */
function fileOrData(lowering: Lowering, body: Field, schema: Schema, stated: readonly string[]): Content[] {
  const data = withoutFiles(lowering, body.node);
  const hasData = sentLeavesOf(lowering, data).length > 0;
  const json = hasData ? described(lowering, { ...body, node: data }).schema : schema;
  if (stated.length === 0) {
    const files = fileMediaTypes(lowering, body.node).filter((each) => !hasData || each !== "application/json");
    return [...(hasData ? [{ schema: json }] : []), ...files.map((mediaType) => ({ mediaType, schema: BINARY }))];
  }
  // Where no media type is left for the one or the other, each takes both.
  const isDivided = stated.some(isStructured) && !stated.every(isStructured);
  return stated.map((mediaType) => ({
    mediaType,
    schema: isDivided ? (isStructured(mediaType) ? json : BINARY) : schema,
  }));
}

/** A file beside other alternatives, or one that may have several media types. */
function isFileAndMore(lowering: Lowering, { node }: Field): boolean {
  const { length } = fileMediaTypes(lowering, node);
  return length > 1 || (length === 1 && sentLeavesOf(lowering, node).length > 1);
}

function contentOf(lowering: Lowering, { body }: Message, schema: Schema, mediaTypes: readonly string[]): Content[] {
  const isRaw = !!body && mediaTypes.length > 0 && isRawBytes(lowering, body.node);
  if (body && !isRaw && isFileAndMore(lowering, body)) return fileOrData(lowering, body, schema, mediaTypes);
  if (mediaTypes.length === 0) return [{ schema }];
  const raw = isRaw ? BINARY : schema;
  return mediaTypes.map((mediaType) => ({ mediaType, schema: isJson(mediaType) ? schema : raw }));
}

function bodyOf(lowering: Lowering, request: Message): Body | undefined {
  if (!request.body) return undefined;
  const { description, schema } = described(lowering, request.body);
  return {
    required: isRequired(request.body),
    description,
    content: contentOf(lowering, request, schema, requestMediaTypes(lowering, request)),
  };
}

function responsesOf(lowering: Lowering, component: Component, shared: readonly Response[]): Response[] {
  const own = statusesIn(component, "responses").map((field): Response => {
    const { description, schema } = described(lowering, field);
    return { status: field.name, description, content: isNothing(field.node) ? [] : [{ schema }] };
  });
  return [...own, ...shared.filter(({ status }) => !own.some((each) => each.status === status))]
    .sort((a, b) => compareText(a.status, b.status))
    .map((response) => {
      const message = responseOf(component, response.status);
      return {
        ...response,
        headers: valuesIn(lowering, message.headers, true),
        content: response.content.flatMap(({ schema }) =>
          contentOf(lowering, message, schema, statedMediaTypes(lowering, message)),
        ),
      };
    });
}

/** `none` alone opts out. Beside other tags it is the empty requirement, which makes them optional. */
function securityOf({ security }: Route): SecurityRequirement[] | undefined {
  if (!security) return undefined;
  const requirements = security.map((schemes) =>
    Object.fromEntries(schemes.map(({ name, scopes }) => [name, [...new Set(scopes.map((scope) => scope.name))]])),
  );
  return security.every(({ length }) => length === 0) ? [] : uniqueBy(requirements, canonicalJson);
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
  return {
    method: route.method,
    path: pathOf(lowering.config, route),
    id: operationIdOf(component),
    summary: summary.replaceAll("\n", " ") || undefined,
    description: (route.summary ? text : text.slice(summary.length)).trim() || undefined,
    deprecated: keywords.deprecated === true,
    tags: route.tags,
    parameters: parametersOf(lowering, component),
    body: bodyOf(lowering, requestOf(component)),
    responses: responsesOf(lowering, component, shared),
    security: securityOf(route),
  };
}
