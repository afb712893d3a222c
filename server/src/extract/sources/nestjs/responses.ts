// The responses of an operation.
import { isOneOf } from "../../../model/collections";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import { VERBATIM_REF_PREFIX } from "../../../model/node";
import { abbreviate } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { isLibraryNode } from "../../compiler/declarations";
import { unknownFrom } from "../../values/value";
import type { Bootstrap } from "./bootstrap";
import { commentOf } from "./comments";
import { declaresSuccess } from "./declared-success";
import { type DeclaredType, checkedTypeOf, declaredTypeOf, innermost } from "./declared-type";
import { type Decorators, decoratorsNamed } from "./decorators";
import { RESPONSE_DECORATORS } from "./library";
import {
  type Options,
  isConstructor,
  mergeOptions,
  objectIn,
  only,
  optionsFrom,
  readOptions,
  withArrayFlag,
  without,
} from "./options";
import { besideReference } from "./parameter-schema";
import { awaitedType, pluginTypeOf } from "./plugin";
import { scalarSchema } from "./property-schema";
import type { Handler } from "./routes";
import { COMMON, type Nest, SWAGGER, pluginFor } from "./settings";
import type { Site } from "./site";

type Declared = Map<string, Options>;

function add(nest: Nest, declared: Declared, status: Json | undefined, given: Options): void {
  const key = String((status as string | number | undefined) || "default");
  const options = withArrayFlag({
    ...given,
    json: { ...without(given.json, "status"), description: given.json.description || "" },
  });
  const before = nest.has.mergedOptions ? declared.get(key) : undefined;
  if (!before) return void declared.set(key, options);
  const description = [before, options]
    .map(({ json }) => json.description as string)
    .filter(Boolean)
    .join("\n\n");
  const examples =
    before.json.examples && options.json.examples
      ? { examples: { ...objectIn(before.json.examples), ...objectIn(options.json.examples) } }
      : {};
  const json = { ...without(before.json, "isArray"), ...options.json, description, ...examples } as JsonObject;
  declared.set(key, { ...mergeOptions(before, options), type: options.type, json });
}

function declaredBy(nest: Nest, { all }: Decorators): { status: Json | undefined; options: Options }[] {
  return all
    .filter(({ library, name }) => library === SWAGGER && (name === "ApiResponse" || RESPONSE_DECORATORS.has(name)))
    .map((decorator) => {
      const options = readOptions(nest, decorator.args[0], decorator.node);
      return { status: RESPONSE_DECORATORS.get(decorator.name) ?? options.json.status, options };
    });
}

function schemaOf(site: Site, { type, json }: Options): JsonObject | undefined {
  const { has } = site.nest;
  const opened = type?.kind === "thunk" ? type.result : type;
  if (opened?.kind === "unread") site.unread(opened.cause);
  let schema = isJsonObject(json.schema) ? json.schema : undefined;
  if (opened?.kind === "constructor") schema = scalarSchema(opened.name);
  else if (opened?.kind === "text") schema = has.nestedLists ? { type: opened.name } : { $ref: VERBATIM_REF_PREFIX };
  else if (opened?.kind === "model") schema = site.refer(opened.value, opened.at, true) ?? {};
  else if (opened) schema = opened.kind === "unread" ? {} : { $ref: VERBATIM_REF_PREFIX };
  if (isConstructor(opened, "date", "bigint") && !has.parameterAnnotations) {
    const name = isConstructor(opened, "date") ? "Date" : "BigInt";
    schema = site.refer({ kind: "library", module: "", path: [name], node: site.declaration }, site.declaration, true);
  }
  if (schema && opened && json.isArray) schema = { type: "array", items: schema };
  return schema && json.nullable && has.nullableResponses
    ? besideReference({ ...schema, nullable: true }, true)
    : schema;
}

function responseOf(site: Site, options: Options, mediaTypes: readonly string[]): JsonObject {
  for (const { cause } of options.gaps) site.unread(cause);
  const schema = schemaOf(site, options);
  const isScalar = options.type?.kind === "constructor" && !site.nest.has.twelve;
  const moved = isScalar ? [] : ["example", "examples"];
  const content = { ...(schema && { schema }), ...only(options.json, ...moved) };
  const response = without(
    options.json,
    "isArray",
    ...(options.type ? [] : ["schema"]),
    ...moved,
    ...(site.nest.has.nullableResponses ? ["nullable"] : []),
  );
  if (Object.keys(content).length === 0) return response;
  return {
    ...response,
    content: Object.fromEntries(
      (mediaTypes.length > 0 ? mediaTypes : ["application/json"]).map((each) => [each, content]),
    ),
  };
}

function responsesOf(site: Site, declared: Declared, mediaTypes: readonly string[]): JsonObject {
  // JavaScript keeps statuses in ascending order, and the generator meets their classes in that order.
  return Object.fromEntries(
    Object.entries(Object.fromEntries(declared)).map(([status, options]) => [
      status,
      responseOf(site, options, mediaTypes),
    ]),
  );
}

/** What a promise or an observable of the handler's result holds. */
export function resultTypeOf(nest: Nest, declaration: ts.MethodDeclaration): DeclaredType {
  const { cx } = nest;
  let node = declaration.type;
  const isWrapper = (name: string | undefined): boolean => name === "Promise" || name === "Observable";
  while (node && ts.isTypeReferenceNode(node) && isWrapper(node.typeName.getText()) && node.typeArguments)
    node = node.typeArguments[0];
  if (node) return declaredTypeOf(nest, checkedTypeOf(nest, node));
  cx.transitive = true;
  cx.readBodies(declaration);
  let type = cx.checker.getSignatureFromDeclaration(declaration)!.getReturnType();
  for (let inner = awaitedType(nest, type); inner; inner = awaitedType(nest, inner)) type = inner;
  return declaredTypeOf(nest, type);
}

function inferredResponse(site: Site, { declaration }: Handler): Options {
  const { nest } = site;
  const result = resultTypeOf(nest, declaration);
  const { items } = innermost(result);
  const isOfLibrary = items.kind === "class" && isLibraryNode(items.declaration);
  const type = isOfLibrary ? undefined : pluginTypeOf(nest, result, declaration.type ?? declaration.name);
  if (
    declaration.type &&
    (isOneOf(items.kind, "object", "union") ||
      (items.kind === "class" && !isOfLibrary && (items.hasArguments || (result.nullable && nest.strictNulls))))
  ) {
    const outcome = type ? "as a bare object" : "with no body";
    const message = `The response is published ${outcome}, since NestJS can't see \`${abbreviate(declaration.type.getText(), 50)}\`. Clients learn nothing of it.`;
    site.report("type-erased", "warning", message);
  }
  return optionsFrom({}, type);
}

function successStatus(site: Site, { decorators, mapping }: Handler): Json {
  const given = decoratorsNamed(decorators, COMMON, "HttpCode").at(-1);
  if (given && typeof given.args[0] !== "number") site.unread(unknownFrom(given.args[0], given.node));
  return typeof given?.args[0] === "number" ? given.args[0] : mapping.name === "Post" ? 201 : 200;
}

/** Those of the document and of the controller, which every operation has. */
export function sharedResponsesOf(
  site: Site,
  bootstrap: Bootstrap,
  ofController: Decorators,
  mediaTypes: readonly string[],
): JsonObject {
  const { nest } = site;
  const global: Declared = new Map();
  for (const { args, node } of bootstrap.builderCalls.filter(({ name }) => name === "addGlobalResponse")) {
    for (const options of args.map((each) => readOptions(nest, each, node)))
      add(nest, global, options.json.status, options);
  }
  const own: Declared = new Map();
  for (const { status, options } of declaredBy(nest, ofController)) add(nest, own, status, options);
  return { ...responsesOf(site, global, []), ...responsesOf(site, own, mediaTypes) };
}

export function ownResponsesOf(site: Site, handler: Handler, mediaTypes: readonly string[]): JsonObject {
  const { nest } = site;
  const plugin = pluginFor(nest, handler.declaration, "handlers");
  const written = declaredBy(nest, handler.decorators);
  const status = successStatus(site, handler);
  const declared: Declared = new Map();
  const isCovered = (): boolean =>
    nest.has.declaredSuccessWins
      ? declaresSuccess(nest, handler)
      : written.some((each) => Number(each.status) === status);
  if (plugin && !isCovered())
    add(nest, declared, plugin.skipAutoHttpCode ? undefined : status, inferredResponse(site, handler));
  for (const each of written) add(nest, declared, each.status, each.options);
  for (const text of plugin?.introspectComments ? commentOf(handler.declaration).tagged("throws").reverse() : []) {
    const [, thrown, description = ""] = /\{(\d+)\}\s*(.*)/.exec(text.replace(/\s*\n\s*/g, " ")) ?? [];
    if (thrown) add(nest, declared, thrown, optionsFrom({ description }));
  }
  if (declared.size === 0) add(nest, declared, status, optionsFrom({}));
  return responsesOf(site, declared, mediaTypes);
}
