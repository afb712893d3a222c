// Operations and documents of Swagger 2.0.
import { groupBy } from "../../model/collections";
import type { Json, JsonObject } from "../../model/json";
import { isForm, isMultipart } from "../../model/media-types";
import type { Body, Content, Operation } from "../../model/publication";
import type { DialectRules, DocumentParts, OperationContext } from "../dialect";
import { unite } from "../schema/combine";
import { asSchema, present } from "../schema/keywords";
import { infoObject } from "../translate/info";
import {
  type DescribedResponse,
  describedResponses,
  heading,
  keyed,
  mediaTypeOf,
  pathItemOf,
  unlessEmpty,
} from "./common";
import { requirementsIn, swaggerScheme } from "./security";
import { swaggerServers } from "./servers";
import { extensionsOf, formParameters, plainHeader, plainParameter } from "./swagger-parameters";
import { SWAGGER_2_0 } from "./versions";

export const swaggerWriter: Pick<DialectRules, "version" | "operations" | "document"> = {
  version: SWAGGER_2_0,
  operations: (operations, context) =>
    pathItemOf(operations, SWAGGER_2_0, (operation) => operationObject(operation, context)),
  document: documentObject,
};

function documentObject(parts: DocumentParts): JsonObject {
  const { info, servers = [], security, securitySchemes = {}, extra, paths, schemas } = parts;
  return present({
    swagger: SWAGGER_2_0.number,
    info: infoObject(info, SWAGGER_2_0.hasNewInfo),
    ...swaggerServers(servers).fields,
    security: unlessEmpty(requirementsIn(SWAGGER_2_0, security, securitySchemes)),
    ...extra,
    paths,
    definitions: schemas,
    securityDefinitions: keyed(Object.entries(securitySchemes), ([name, scheme]) => [name, swaggerScheme(scheme)]),
  });
}

/** An operation states its own media types, whatever the document that it joins says. It can't take a cookie. */
function operationObject(operation: Operation, context: OperationContext): JsonObject {
  const mediaTypes = (content: Content[]): string[] | undefined =>
    unlessEmpty([...new Set(content.map((each) => mediaTypeOf(each, context.lookup)))]);
  const body = operation.body && inOneStyle(operation.body);
  const parameters = [
    ...operation.parameters.filter((each) => each.in !== "cookie").map((each) => plainParameter(each, context)),
    ...(body ? bodyParameters(body, context) : []),
  ];
  return present({
    ...heading(operation),
    externalDocs: operation.extra?.externalDocs,
    consumes: body && mediaTypes(body.content),
    produces: mediaTypes(operation.responses.flatMap(({ content }) => content)),
    parameters: unlessEmpty(parameters),
    responses: keyed(withoutRanges(describedResponses(operation)), (response) => [
      response.status,
      present({
        description: response.description,
        headers: keyed(response.headers, (header) => [header.name, plainHeader(header, context)]),
        schema: sharedSchema(response.content, context),
        ...extensionsOf(response),
      }),
    ]),
    security: requirementsIn(SWAGGER_2_0, operation.security, context.securitySchemes),
    ...extensionsOf(operation),
  });
}

/** An operation takes a form or another body, never both. Only a form can hold files, so a multipart one wins. */
export function isKeptBeside(mediaTypes: readonly (string | undefined)[], mediaType: string | undefined): boolean {
  return isForm(mediaType) === (mediaTypes.some(isMultipart) || mediaTypes.every(isForm));
}

function inOneStyle(body: Body): Body {
  const mediaTypes = body.content.map(({ mediaType }) => mediaType);
  return { ...body, content: body.content.filter(({ mediaType }) => isKeptBeside(mediaTypes, mediaType)) };
}

function bodyParameters(body: Body, context: OperationContext): JsonObject[] {
  const { description, required, content } = body;
  if (content.some(({ mediaType }) => isForm(mediaType))) return formParameters(body, context);
  const schema = sharedSchema(content, context) ?? {};
  return [
    present({ name: "body", in: "body", description, required: required || undefined, schema, ...extensionsOf(body) }),
  ];
}

/** One schema serves all the media types. */
function sharedSchema(content: Content[], { translate }: OperationContext): Json | undefined {
  const [first, ...others] = content.map(({ schema }) => schema);
  return first && translate(others.length > 0 ? asSchema(unite([first, ...others])) : first);
}

/** There are no ranges such as `4XX`, so they join `default`. */
function withoutRanges(responses: DescribedResponse[]): DescribedResponse[] {
  if (!responses.some(({ status }) => status.endsWith("XX"))) return responses;
  const isExact = ({ status }: DescribedResponse): boolean => /^\d+$/.test(status);
  const others = responses.filter((response) => !isExact(response));
  const description = others
    .map(({ status, description }) => (status === "default" ? description : `${status}: ${description}`))
    .join("\n\n");
  const headers = [
    ...groupBy(
      others.flatMap((each) => each.headers ?? []),
      ({ name }) => name.toLowerCase(),
    ).values(),
  ].map((group) => ({ ...group[0]!, schema: asSchema(unite(group.map(({ schema }) => schema))) }));
  const content = others.flatMap((each) => each.content);
  return [...responses.filter(isExact), { status: "default", description, headers, content }];
}
