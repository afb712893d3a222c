// The parameters and the body that a handler's signature and its decorators declare, as options.
import { isOneOf } from "../../../model/collections";
import type { Json, JsonObject } from "../../../model/json";
import { ts } from "../../../project/compiler";
import { type Value, is, unknown } from "../../values/value";
import { classFieldsOf } from "./class-fields";
import { commentOf } from "./comments";
import { typeOfDeclaration } from "./declared-type";
import { type Decorator, type Decorators, decoratorsNamed, decoratorsOf } from "./decorators";
import { designTypeOf } from "./design-type";
import { type ReadField, readFields } from "./fields";
import { withLibraryClass } from "./model-names";
import {
  type Options,
  enumSchemaOf,
  isConstructor,
  mergeOptions,
  objectIn,
  only,
  optionsFrom,
  readOptions,
  withArrayFlag,
  without,
} from "./options";
import type { Handler } from "./routes";
import { COMMON, type Nest, SWAGGER, pluginFor } from "./settings";
import type { Site } from "./site";
import { zodDtoOf } from "./zod-dto";
import { zodParameters } from "./zod-parameters";

export interface HandlerParameter {
  options: Options;
  /** The parameter of the method that it comes from. */
  declaration?: ts.ParameterDeclaration;
  /** The field of a query DTO that it comes from. */
  field?: ReadField;
  /** The decorator that describes it. */
  decorator?: Decorator;
}

/** A parameter of the method that takes its value from the request. */
export interface Binding {
  declaration: ts.ParameterDeclaration;
  place: string;
  name?: string;
  isUnread: boolean;
}

const PLACES = new Map(Object.entries({ Body: "body", Param: "path", Query: "query", Headers: "header" }));
const HEADER_OPTIONS = ["description", "required", "examples"];
const NEWER_HEADER_OPTIONS = ["deprecated", "allowEmptyValue", "style", "explode", "allowReserved", "content"];

export function bindingsOf(nest: Nest, { declaration: method, owner }: Handler): Binding[] {
  return method.parameters.flatMap((declaration) =>
    decoratorsNamed(decoratorsOf(nest, declaration, owner), COMMON, ...PLACES.keys()).map(
      ({ name, args: [first] }) => ({
        declaration,
        place: PLACES.get(name)!,
        // Any other first argument is a pipe.
        name: typeof first === "string" && first !== "" ? first : undefined,
        isUnread: is(first, "unknown") && !ts.isNewExpression(first.node),
      }),
    ),
  );
}

export function isSameParameter({ has }: Nest, { json: a }: Options, { json: b }: Options): boolean {
  const nameOf = ({ name, in: place }: JsonObject): Json | undefined =>
    has.mergedParameters && place === "header" && typeof name === "string" ? name.toLowerCase() : name;
  return a.in === b.in && (nameOf(a) === nameOf(b) || (has.mergedParameters && a.in === "body"));
}

function withExtensions(json: JsonObject): JsonObject {
  const extensions = Object.entries(objectIn(json.extensions)).map(([key, value]): [string, Json] => [
    key.startsWith("x-") ? key : `x-${key}`,
    value,
  ]);
  return { ...without(json, "extensions"), ...Object.fromEntries(extensions) };
}

function headerOptions({ has }: Nest, given: Options): Options {
  const { json } = given;
  const example = has.twelve ? only(json, "example") : {};
  const values = Array.isArray(json.enum) ? enumSchemaOf(json.enum) : {};
  const schema: JsonObject =
    has.twelve && json.content ? {} : { schema: { type: "string", ...example, ...objectIn(json.schema), ...values } };
  const own = only(json, ...HEADER_OPTIONS, ...(has.twelve ? [...NEWER_HEADER_OPTIONS, "extensions"] : []));
  return {
    ...given,
    type: undefined,
    json: withExtensions({ name: json.name ?? "", in: "header", ...own, ...schema }),
  };
}

function describedOptions(nest: Nest, place: string, read: Options): Options {
  const given = place === "path" && !nest.has.mergedParameters ? read : withArrayFlag(read);
  const { enum: values, ...json } = withExtensions(given.json);
  if (!json.isArray && place !== "body") delete json.isArray;
  if (Array.isArray(values)) {
    const schema = json.isArray ? { type: "array", items: enumSchemaOf(values) } : enumSchemaOf(values);
    json.schema = { ...objectIn(json.schema), ...schema };
    delete json.isArray;
  }
  const type = given.type ?? (place === "body" ? ({ kind: "constructor", name: "string" } as const) : undefined);
  return { ...given, type, json: { ...(place !== "body" && { name: "" }), required: true, in: place, ...json } };
}

/** From `@ApiQuery`, `@ApiParam`, `@ApiBody` and `@ApiHeader`. */
export function describedParameters(nest: Nest, { all }: Decorators): HandlerParameter[] {
  return all
    .filter(({ library }) => library === SWAGGER)
    .flatMap((decorator): HandlerParameter[] => {
      const {
        name,
        args: [first],
        node,
      } = decorator;
      const read = (value: Value): Options => readOptions(nest, value, node);
      if (name === "ApiHeaders" || name === "ApiHeader") {
        const list =
          name === "ApiHeaders" && is(first, "list")
            ? [...first.items, ...(first.partial ? [first.partial] : [])]
            : [first];
        return list.map((each) => ({ decorator, options: headerOptions(nest, read(each)) }));
      }
      const place = name.startsWith("Api") ? PLACES.get(name.slice("Api".length)) : undefined;
      return place ? [{ decorator, options: describedOptions(nest, place, read(first)) }] : [];
    });
}

function isOptionalInCode({ questionToken, initializer, type }: ts.ParameterDeclaration): boolean {
  return (
    !!questionToken ||
    !!initializer ||
    (!!type && ts.isUnionTypeNode(type) && type.types.some(({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword))
  );
}

/** The `@ApiQuery` and `@ApiParam` that the plugin adds for parameters that have none. */
export function pluginParameters(
  nest: Nest,
  handler: Handler,
  bindings: readonly Binding[],
  described: readonly HandlerParameter[],
): HandlerParameter[] {
  const { has } = nest;
  const plugin = pluginFor(nest, handler.declaration, "handlers");
  const remarks = plugin?.introspectComments ? commentOf(handler.declaration).tagged("param") : [];
  return (plugin && has.optionalQueries ? bindings : []).flatMap(({ declaration, place, name }) => {
    // A decorator with no name may be about any parameter.
    const isDescribed = described.some(
      ({ decorator, options: { json } }) =>
        decorator?.isDirect && json.in === place && (json.name === name || json.name === ""),
    );
    if (name === undefined || isDescribed || !isOneOf(place, "query", "path")) return [];
    const prefix = `${declaration.name.getText()} `;
    const description = remarks
      .find((text) => text.startsWith(prefix))
      ?.slice(prefix.length)
      .replace(/^\s*-/, "")
      .replace(/\s+/g, " ")
      .trim();
    const type = place === "path" && has.pathEnums ? typeOfDeclaration(nest, declaration) : undefined;
    const json: JsonObject = {
      ...(place === "query" && isOptionalInCode(declaration) && { required: false }),
      ...(description && { description }),
      ...(type?.kind === "literals" && { enum: type.values }),
    };
    return Object.keys(json).length > 0
      ? [{ options: describedOptions(nest, place, optionsFrom({ name, ...json })) }]
      : [];
  });
}

/** The fields of a class as parameters, and the fields that it has beside them. */
export function flattened(
  site: Site,
  model: Value,
  at: ts.Node,
  place: Json,
  unpublished: ReadField[],
): HandlerParameter[] {
  const dto = zodDtoOf(site.nest, model);
  if (dto) return zodParameters(site, dto, at, place).map((json) => ({ options: optionsFrom(json) }));
  const found = classFieldsOf(site.nest, withLibraryClass(site.nest, model), at);
  for (const cause of found.unread) site.unread(cause);
  const all = readFields(site.nest, found);
  unpublished.push(...all.filter(({ options }) => !options));
  return all.flatMap((field) => {
    const { key, options } = field;
    const name = typeof options?.json.name === "string" && options.json.name ? options.json.name : key;
    return options
      ? [{ field, options: { ...options, json: { required: true, in: place, ...options.json, name } } }]
      : [];
  });
}

/** What the signature itself tells. */
export function reflectedParameters(
  site: Site,
  bindings: readonly Binding[],
  unpublished: ReadField[],
): HandlerParameter[] {
  return bindings.flatMap(({ declaration, place, name, isUnread }): HandlerParameter[] => {
    const type = designTypeOf(site.nest, declaration.type);
    if (isUnread) site.unread(unknown(declaration.name));
    if (!type || isUnread || isConstructor(type, "object") || (name && place === "body")) return [];
    if (name || place === "body")
      return [{ declaration, options: optionsFrom({ ...(name && { name }), required: true, in: place }, type) }];
    if (type.kind === "unread") site.unread(type.cause);
    return type.kind === "model" ? flattened(site, type.value, type.at, place, unpublished) : [];
  });
}

/** What a decorator says of a parameter goes over what the signature tells, and the others are added. */
export function combined(
  nest: Nest,
  reflected: readonly HandlerParameter[],
  described: readonly HandlerParameter[],
): HandlerParameter[] {
  const hasBody = described.some(({ options }) => options.json.in === "body");
  const matches = (a: Options, b: Options): boolean =>
    nest.has.mergedParameters ? isSameParameter(nest, a, b) : a.json.name === b.json.name && a.json.name !== undefined;
  const merged = reflected
    .filter(({ options }) => !hasBody || options.json.in !== "body")
    .map((each) => {
      const own = described.find(({ options }) => matches(each.options, options));
      return own ? { ...each, decorator: own.decorator, options: mergeOptions(each.options, own.options) } : each;
    });
  return [...merged, ...described].filter(
    (each, index, all) => all.findIndex(({ options }) => isSameParameter(nest, options, each.options)) === index,
  );
}
