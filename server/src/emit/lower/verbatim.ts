// Turns what a framework's generator writes, which is OpenAPI 3.0, into the form that the other dialects are made from.
import type { Route } from "../../model/component";
import type { Identity } from "../../model/identity";
import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import { keywordProblem } from "../../model/keywords";
import { VERBATIM_REF_PREFIX, type Verbatim, walk } from "../../model/node";
import {
  type Content,
  type Header,
  type Operation,
  type Parameter,
  REF_PREFIX,
  type Schema,
} from "../../model/publication";
import { isAnnotation, listOf, omit, pick } from "../schema/keywords";
import { mapSubschemas } from "../schema/subschemas";
import type { Lowering } from "./leaves";
import { orNull } from "./unions";

const OPERATION_FIELDS =
  "tags summary description operationId deprecated parameters requestBody responses security callbacks".split(" ");

function text(value: Json | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function objectsIn(value: Json | undefined): [string, JsonObject][] {
  return Object.entries(isJsonObject(value) ? value : {}).filter((entry): entry is [string, JsonObject] =>
    isJsonObject(entry[1]),
  );
}

function extraOf(json: JsonObject, ...known: string[]): JsonObject | undefined {
  const extra = omit(json, ...known);
  return Object.keys(extra).length > 0 ? extra : undefined;
}

class Upgrade {
  private readonly identities = new Map<string, Identity>();

  constructor(
    private readonly lowering: Lowering,
    node: Verbatim,
  ) {
    walk(node, ({ node: inner }) => {
      const uses = inner.kind === "verbatim" ? [...inner.refs, ...(inner.mentions ?? [])] : [];
      for (const { name, identity } of uses)
        if (identity && !this.identities.has(name)) this.identities.set(name, identity);
    });
  }

  schema(given: Json | undefined): Schema {
    if (!isJsonObject(given)) return {};
    const inner = mapSubschemas(given, (each) => (typeof each === "boolean" ? each : this.schema(each)));
    // A generator passes on whatever a decorator says, and a malformed keyword would make the whole schema invalid.
    let schema = pick(
      omit(inner, "nullable", "example", "examples"),
      (keyword) => !keywordProblem(keyword, inner[keyword]!),
    );
    for (const [bound, exclusive] of [
      ["minimum", "exclusiveMinimum"],
      ["maximum", "exclusiveMaximum"],
    ] as const) {
      if (given[exclusive] === true && typeof given[bound] === "number")
        schema = { ...omit(schema, bound), [exclusive]: given[bound] };
    }
    const examples = [
      ...("example" in given ? [given.example] : []),
      ...(Array.isArray(given.examples) ? given.examples : []),
    ];
    if (examples.length > 0) schema.examples = examples;
    if (typeof given.$ref === "string") schema.$ref = this.reference(given.$ref);
    if (isJsonObject(given.discriminator) && isJsonObject(given.discriminator.mapping)) {
      const mapping = Object.entries(given.discriminator.mapping).map(([tag, to]): [string, Json] => [
        tag,
        typeof to === "string" ? this.reference(to) : to,
      ]);
      schema.discriminator = { ...given.discriminator, mapping: Object.fromEntries(mapping) };
    }
    // OpenAPI 3.0 needs `allOf` to put anything beside a reference.
    const [only, ...others] = listOf(schema.allOf);
    if (others.length === 0 && isJsonObject(only) && Object.keys(only).join() === "$ref")
      schema = { ...omit(schema, "allOf"), ...only };
    if (given.nullable !== true) return schema;
    return { ...pick(schema, isAnnotation), ...orNull(pick(schema, (keyword) => !isAnnotation(keyword))) };
  }

  operation({ method, path }: Route, json: JsonObject): Operation {
    const { requestBody: body } = json;
    return {
      method,
      path,
      id: text(json.operationId),
      summary: text(json.summary),
      description: text(json.description),
      deprecated: json.deprecated === true,
      tags: listOf(json.tags).flatMap((tag) => text(tag) ?? []),
      parameters: listOf(json.parameters)
        .filter(isJsonObject)
        .map((each) => ({ ...this.header(text(each.name) ?? "", each), in: each.in as Parameter["in"] })),
      body: isJsonObject(body)
        ? {
            required: body.required === true,
            description: text(body.description),
            content: this.content(body.content),
            extra: extraOf(body, "required", "description", "content"),
          }
        : undefined,
      responses: objectsIn(json.responses).map(([status, response]) => ({
        status,
        description: text(response.description) || undefined,
        headers: objectsIn(response.headers).map(([name, header]) => this.header(name, header)),
        content: this.content(response.content),
        extra: extraOf(response, "description", "headers", "content"),
      })),
      security: json.security as Operation["security"],
      extra: extraOf(json, ...OPERATION_FIELDS),
      verbatim: json,
    };
  }

  private header(name: string, json: JsonObject): Header {
    return {
      name,
      required: json.required === true,
      description: text(json.description),
      deprecated: json.deprecated === true,
      schema: this.schema(json.schema ?? objectsIn(json.content)[0]?.[1].schema),
      extra: extraOf(json, "name", "in", "required", "description", "deprecated", "schema", "content"),
    };
  }

  private content(json: Json | undefined): Content[] {
    return objectsIn(json).map(([mediaType, each]) => ({
      mediaType,
      schema: this.schema(each.schema),
      extra: extraOf(each, "schema"),
    }));
  }

  private reference(pointer: string): string {
    if (!pointer.startsWith(VERBATIM_REF_PREFIX)) return pointer;
    const name = pointer.slice(VERBATIM_REF_PREFIX.length);
    const identity = this.identities.get(name);
    return REF_PREFIX + (identity ? this.lowering.nameOf(identity) : name);
  }
}

export function lowerVerbatim(lowering: Lowering, node: Verbatim): Schema {
  return new Upgrade(lowering, node).schema(node.json);
}

export function lowerVerbatimOperation(lowering: Lowering, route: Route, node: Verbatim): Operation {
  return new Upgrade(lowering, node).operation(route, node.json);
}
