// Operations and documents of OpenAPI 3.
import type { JsonObject } from "../../model/json";
import { isMultipart } from "../../model/media-types";
import type { Content, Header, Operation } from "../../model/publication";
import type { DialectRules, DocumentParts, OperationContext, SchemaLookup } from "../dialect";
import { present } from "../schema/keywords";
import { withAlternatives } from "../schema/references";
import { infoObject } from "../translate/info";
import { describedResponses, heading, keyed, mediaTypeOf, pathItemOf, unlessEmpty } from "./common";
import { requirementsIn } from "./security";
import type { Version } from "./versions";

export function openApiWriter(version: Version): Pick<DialectRules, "version" | "operations" | "document"> {
  return {
    version,
    operations: (operations, context) =>
      pathItemOf(operations, version, (operation) => operationObject(version, operation, context)),
    document: (parts) => documentObject(version, parts),
  };
}

function documentObject(version: Version, parts: DocumentParts): JsonObject {
  const { info, servers, security, securitySchemes = {}, extra, paths, schemas } = parts;
  return present({
    openapi: version.number,
    info: infoObject(info, version.hasNewInfo),
    servers: unlessEmpty(servers),
    security: unlessEmpty(requirementsIn(version, security, securitySchemes)),
    ...extra,
    paths,
    components: present({ schemas, securitySchemes: keyed(Object.entries(securitySchemes), (entry) => entry) }),
  });
}

/** In a form, tools take a file's media type from here and not from its schema. */
function encodingOf({ mediaType, schema }: Content, lookup: SchemaLookup): JsonObject | undefined {
  if (!isMultipart(mediaType)) return undefined;
  const forms = withAlternatives([schema], lookup);
  const files = [...new Set(forms.flatMap((form) => [...form.declared()]))].flatMap((name) => {
    const declarations = forms.flatMap((form) => form.declarations(name).slice(0, 1));
    const values = withAlternatives(declarations, lookup);
    const items = values.flatMap((value) => value.all("items").slice(0, 1));
    const stated = [...values, ...withAlternatives(items, lookup)]
      .filter((value) => value.texts("format").includes("binary"))
      .map((file) => file.texts("contentMediaType")[0]);
    // A file that states none may be of any media type.
    if (stated.length === 0 || stated.includes(undefined)) return [];
    return { name, contentType: [...new Set(stated.flatMap((list) => list!.split(", ")))].join(", ") };
  });
  return keyed(files, ({ name, contentType }) => [name, { contentType }]);
}

function operationObject(version: Version, operation: Operation, context: OperationContext): JsonObject {
  const { translate, lookup, securitySchemes } = context;
  const contentMap = (content: Content[]): JsonObject | undefined =>
    keyed(content, (each) => [
      mediaTypeOf(each, lookup),
      present({ schema: translate(each.schema), encoding: encodingOf(each, lookup), ...each.extra }),
    ]);
  const headerObject = ({ description, required, deprecated, schema, extra }: Header): JsonObject =>
    present({
      description,
      required: required || undefined,
      deprecated: deprecated || undefined,
      schema: translate(schema),
      ...extra,
    });
  const parameters = operation.parameters.map((parameter) => ({
    name: parameter.name,
    in: parameter.in,
    ...headerObject({ ...parameter, required: parameter.required || parameter.in === "path" }),
  }));
  const { body } = operation;
  return present({
    ...heading(operation),
    parameters: unlessEmpty(parameters),
    requestBody:
      body &&
      present({
        description: body.description,
        required: body.required || undefined,
        content: contentMap(body.content) ?? {},
        ...body.extra,
      }),
    responses: keyed(describedResponses(operation), ({ status, description, headers, content, extra }) => [
      status,
      present({
        description,
        headers: keyed(headers, (header) => [header.name, headerObject(header)]),
        content: contentMap(content),
        ...extra,
      }),
    ]),
    security: requirementsIn(version, operation.security, securitySchemes),
    ...operation.extra,
  });
}
