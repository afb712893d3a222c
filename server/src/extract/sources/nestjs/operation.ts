// One route of a handler as an operation.
import type { Extraction } from "../../../model/component";
import type { Identity } from "../../../model/identity";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import type { Field } from "../../../model/node";
import { compareText } from "../../../model/text";
import { jsonOf } from "../../values/json";
import { type ClassValue, type Unknown, unknown } from "../../values/value";
import { type Bootstrap, bootstrapOf, documentOption } from "./bootstrap";
import { commentOf } from "./comments";
import { extensionsOf, frameworkComponent, inheritedDecorators, registerExtraModels } from "./component";
import { type Decorator, type Decorators, decoratorsNamed } from "./decorators";
import { checkPublished, checkUnpublished } from "./field-checks";
import { type ReadField, fieldNode, isInDoubt } from "./fields";
import { checkBinding, checkPathOf } from "./operation-checks";
import { objectIn, only, optionsFrom, readOptions, withThunkOpened, without } from "./options";
import {
  type Binding,
  type HandlerParameter,
  bindingsOf,
  combined,
  describedParameters,
  flattened,
  isSameParameter,
  pluginParameters,
  reflectedParameters,
} from "./parameter-options";
import { fieldParameterOf, parameterOf } from "./parameter-schema";
import { ownResponsesOf, sharedResponsesOf } from "./responses";
import type { Handler, HandlerRoute } from "./routes";
import { type Nest, SWAGGER, pluginFor } from "./settings";
import { Site } from "./site";

const SECURITY_NAMES = new Map(
  Object.entries({ ApiBearerAuth: "bearer", ApiBasicAuth: "basic", ApiCookieAuth: "cookie" }),
);
const NOT_READ = ["ApiCallbacks", "ApiWebhook"];

function argumentsOf(site: Site, { args, node }: Decorator): (Json | undefined)[] {
  const gaps: Unknown[] = [];
  const values = args.map((each) => jsonOf(site.nest.evaluator, each, node, gaps));
  for (const cause of gaps) site.unread(cause);
  return values;
}

function textsOf(site: Site, decorators: Decorators, name: string): string[] {
  return decoratorsNamed(decorators, SWAGGER, name)
    .flatMap((each) => argumentsOf(site, each))
    .map((each) => (isJsonObject(each) ? each.name : each))
    .filter((each) => typeof each === "string");
}

function securityOf(site: Site, decorators: Decorators): Json[] {
  return decoratorsNamed(decorators, SWAGGER, "ApiSecurity", "ApiOAuth2", ...SECURITY_NAMES.keys()).flatMap(
    (decorator): Json[] => {
      const [first = decorator.args[0] === undefined ? SECURITY_NAMES.get(decorator.name) : undefined, second] =
        argumentsOf(site, decorator);
      if (decorator.name === "ApiOAuth2") return [{ [typeof second === "string" ? second : "oauth2"]: first ?? [] }];
      return typeof first === "string" ? [{ [first]: second ?? [] }] : isJsonObject(first) ? [first] : [];
    },
  );
}

/** Of `@ApiConsumes` or `@ApiProduces`. Before version 12 the handler's replace the controller's one by one. */
function mediaTypesOf(site: Site, ofController: Decorators, own: Decorators, name: string): string[] {
  const [outer, inner] = [textsOf(site, ofController, name), textsOf(site, own, name)];
  return [...new Set([...inner, ...(site.nest.has.twelve && inner.length > 0 ? [] : outer.slice(inner.length))])];
}

function headingOf(site: Site, { declaration, decorators }: Handler): JsonObject {
  const { nest } = site;
  const written = decoratorsNamed(decorators, SWAGGER, "ApiOperation").map((each) =>
    objectIn(argumentsOf(site, each)[0]),
  );
  const plugin = pluginFor(nest, declaration, "handlers");
  const comment = plugin?.introspectComments ? commentOf(declaration) : undefined;
  const [remarks] = comment?.tagged("remarks") ?? [];
  const key = remarks && plugin?.controllerKeyOfComment === "description" ? "summary" : plugin?.controllerKeyOfComment;
  const commented: JsonObject = {
    ...(comment?.summary && { [key!]: comment.summary }),
    ...(remarks && { description: remarks }),
    ...(comment?.tagged("deprecated").length && { deprecated: true }),
  };
  if (written.length === 0) return Object.keys(commented).length > 0 ? { summary: "", ...commented } : {};
  return Object.assign({}, ...written.map((each) => ({ summary: "", ...commented, ...each }))) as JsonObject;
}

interface WrittenParameter extends HandlerParameter {
  json: JsonObject;
}

function writeParameter(site: Site, parameter: HandlerParameter, unpublished: ReadField[]): WrittenParameter[] {
  const { options, field } = parameter;
  const { type, json } = withThunkOpened(options);
  if (!field) for (const { cause } of options.gaps) site.unread(cause);
  if (options.gaps.some(({ option }) => option === undefined || option === "name") && !json.name && json.in !== "body")
    return [];
  if (type?.kind !== "model" || json.name || json.in === "body")
    return [{ ...parameter, json: parameterOf(field?.site ?? site, options) }];
  return flattened(site, type.value, type.at, "query", unpublished).map((each) => ({
    ...each,
    json: fieldParameterOf(each.field!, each.field!.options!),
  }));
}

/** The controller's `@ApiHeader`s come first. Since version 12 the handler's own of the same name are merged into them. */
function withControllerHeaders(nest: Nest, headers: readonly JsonObject[], own: readonly JsonObject[]): JsonObject[] {
  const isSame = (a: JsonObject, b: JsonObject): boolean =>
    nest.has.mergedParameters && isSameParameter(nest, optionsFrom(a), optionsFrom(b));
  const merged = own.map((each) => {
    const header = headers.find((other) => isSame(other, each));
    return header ? { ...header, ...each, schema: { ...objectIn(header.schema), ...objectIn(each.schema) } } : each;
  });
  return [...headers.filter((header) => !own.some((each) => isSame(header, each))), ...merged];
}

function checkSignature(site: Site, bindings: readonly Binding[], written: readonly WrittenParameter[]): void {
  for (const binding of site.hasUnread ? [] : bindings) {
    const { place, name } = binding;
    const found = written.find(
      ({ json }) => json.in === place && (place === "body" || name === undefined || json.name === name),
    );
    if (found?.field || (found && name === undefined && place !== "body")) continue;
    const said = found?.decorator && readOptions(site.nest, found.decorator.args[0], found.decorator.node);
    const isTyped = !!said && (!!said.type || ["enum", "schema", "content"].some((option) => option in said.json));
    checkBinding(site, binding, found && { ...found, isTyped });
  }
}

function requestOf(
  site: Site,
  handler: Handler,
  ofController: Decorators,
  bootstrap: Bootstrap,
): { parameters: JsonObject[]; fields: Field[] } {
  const { nest } = site;
  const bindings = bindingsOf(nest, handler);
  const own = describedParameters(nest, handler.decorators);
  const shared = describedParameters(nest, ofController);
  const isHeader = ({ options }: HandlerParameter): boolean => options.json.in === "header";
  const global = bootstrap.builderCalls
    .filter(({ name }) => name === "addGlobalParameters")
    .flatMap(({ args, node }) => args.map((each) => ({ options: readOptions(nest, each, node) })));
  const described = [
    ...own,
    ...pluginParameters(nest, handler, bindings, own).reverse(),
    ...shared.filter((each) => !isHeader(each)),
    ...global,
  ];
  const unpublished: ReadField[] = [];
  const written = combined(nest, reflectedParameters(site, bindings, unpublished), described).flatMap((each) =>
    writeParameter(site, each, unpublished),
  );
  const headers = shared.filter(isHeader).flatMap((each) => writeParameter(site, each, unpublished));
  checkSignature(site, bindings, written);
  const fields = written.flatMap(({ field, json, decorator }) => {
    const property = { name: json.name as string, required: json.required !== false, schema: objectIn(json.schema) };
    // A query has no `null`, so only the rest of what is checked in a body applies.
    const schema = { ...property.schema, nullable: true };
    if (field && !decorator && !isInDoubt(field))
      checkPublished(field.site, field.key, field.field, field.options!, { ...property, schema });
    return field ? [fieldNode(field, property.schema, property.required)] : [];
  });
  const missing = unpublished.filter(({ key }) => !written.some(({ json }) => json.name === key));
  for (const { site: own, key, field } of missing) checkUnpublished(own, key, field);
  return {
    parameters: withControllerHeaders(
      nest,
      headers.map(({ json }) => json),
      written.map(({ json }) => json),
    ),
    fields: [...fields, ...missing.map((each) => fieldNode(each, undefined, false))],
  };
}

function requestBodyOf(body: JsonObject, mediaTypes: readonly string[]): JsonObject {
  const content = only(body, "schema", "examples", "encoding");
  return {
    ...without(body, "in", "name", ...Object.keys(content)),
    content: Object.fromEntries(
      (mediaTypes.length > 0 ? mediaTypes : ["application/json"]).map((each) => [each, content]),
    ),
  };
}

export function extractOperation(
  nest: Nest,
  identity: Identity,
  controller: ClassValue,
  handler: Handler,
  route: HandlerRoute,
): Extraction {
  const { declaration, decorators, mapping } = handler;
  const site = new Site(nest, declaration);
  const bootstrap = bootstrapOf(nest);
  const ofController = inheritedDecorators(nest, controller);
  const gaps = [
    ...ofController.unread,
    ...decorators.unread,
    ...decoratorsNamed(decorators, SWAGGER, ...NOT_READ).map(({ node }) => unknown(node)),
  ];
  const extensions = {
    ...(nest.has.twelve ? extensionsOf(nest, ofController, gaps) : {}),
    ...extensionsOf(nest, decorators, gaps),
  };
  for (const cause of gaps) site.unread(cause);
  const shared = sharedResponsesOf(site, bootstrap, ofController, textsOf(site, ofController, "ApiProduces"));
  for (const each of [ofController, decorators]) registerExtraModels(site, each, true);
  const { parameters, fields } = requestOf(site, handler, ofController, bootstrap);
  const span = nest.cx.spanOf(mapping.node);
  checkPathOf(site, route, parameters, span);
  const body = parameters.find((each) => each.in === "body");
  const ownTag =
    typeof controller.name === "string" && documentOption(bootstrap, "autoTagControllers") !== false
      ? [controller.name.replace(/Controller$/, "")]
      : [];
  const outerTags = textsOf(site, ofController, "ApiTags");
  const tags = [...(outerTags.length > 0 ? outerTags : ownTag), ...textsOf(site, decorators, "ApiTags")];
  const security = [ofController, decorators].flatMap((each) => securityOf(site, each));
  const heading = headingOf(site, handler);
  const unsorted: JsonObject = {
    responses: {
      ...shared,
      ...ownResponsesOf(site, handler, mediaTypesOf(site, ofController, decorators, "ApiProduces")),
    },
    ...(tags.length > 0 && { tags }),
    ...(security.length > 0 && { security }),
    operationId: route.id,
    ...extensions,
    ...heading,
    parameters: parameters.filter((each) => each !== body),
    ...(body && { requestBody: requestBodyOf(body, mediaTypesOf(site, ofController, decorators, "ApiConsumes")) }),
  };
  const json = Object.fromEntries(Object.entries(unsorted).sort(([a], [b]) => compareText(a, b)));
  const { method, path } = route;
  const summary = typeof heading.summary === "string" ? heading.summary : undefined;
  return frameworkComponent(nest, identity, declaration.name, site.node(json, fields), {
    route: {
      method,
      path,
      span,
      tags,
      summary,
      id: json.operationId as string,
      framework: true,
      idSetting: "an `operationId` in `@ApiOperation`",
    },
  });
}
