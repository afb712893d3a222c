import { groupBy } from "../model/collections";
import type { JsonObject } from "../model/json";
import type { Operation, Publication, Schema } from "../model/publication";
import { FRAMEWORK_TARGET, type Target } from "../model/target";
import type { SchemaLookup } from "./dialect";
import { dialectOf } from "./dialects";
import { Inliner } from "./inline";
import { mapExamples } from "./map-examples";

export interface AssembleOptions {
  target: Target;
  inline?: true | ReadonlySet<string>;
  /** The document will be browsed as an API's docs, though its operations come from elsewhere. */
  browsable?: boolean;
}

export function assemble(source: Publication, { target, inline, browsable = false }: AssembleOptions): JsonObject {
  const dialect = dialectOf(target);
  // OpenAPI has no place for a subject, nor JSON Schema for operations.
  let publication: Publication = dialect.openapi ? { ...source, subject: undefined } : { ...source, operations: [] };
  const plainMaps = browsable || publication.operations.length > 0;
  publication = mapSchemas(publication, mapExamples(lookupIn(source), plainMaps));
  if (inline) publication = inlineComponents(publication, inline);

  const lookup = lookupIn(publication);
  const isVerbatim = target === FRAMEWORK_TARGET && !inline;
  const translate = dialect.translator(lookup);
  const { info, extra, servers, security, securitySchemes = {} } = publication;
  const paths = Array.from(
    groupBy(publication.operations, ({ path }) => path),
    ([path, operations]): [string, JsonObject] => [
      path,
      isVerbatim && operations.every(({ verbatim }) => verbatim)
        ? Object.fromEntries(operations.map(({ method, verbatim }) => [method, verbatim!]))
        : dialect.operations(operations, { translate, lookup, securitySchemes }),
    ],
  );
  return dialect.document({
    info,
    extra,
    servers,
    security,
    securitySchemes,
    paths: Object.fromEntries(paths),
    schemas: Object.fromEntries(
      Array.from(publication.schemas, ([name, schema]) => [
        name,
        (isVerbatim && source.verbatim?.get(name)) || translate(schema),
      ]),
    ),
    subject: publication.subject && translate(publication.subject),
  });
}

function lookupIn({ schemas }: Publication): SchemaLookup {
  return (name) => schemas.get(name);
}

/** An inlined component leaves the document, unless it is a root that no subject stands for. */
function inlineComponents(publication: Publication, which: true | ReadonlySet<string>): Publication {
  const inliner = new Inliner(lookupIn(publication), (name) => which === true || which.has(name));
  const roots = new Set(publication.subject ? [] : publication.roots);
  mapSchemas(publication, (schema) => {
    inliner.survey(schema);
    return schema;
  });
  const kept = [...publication.schemas].filter(([name]) => roots.has(name) || !inliner.dissolves(name));
  return mapSchemas({ ...publication, schemas: new Map(kept) }, (schema) => inliner.inline(schema));
}

function mapSchemas(publication: Publication, change: (schema: Schema) => Schema): Publication {
  const { schemas, subject, operations } = publication;
  return {
    ...publication,
    schemas: new Map(Array.from(schemas, ([name, schema]) => [name, change(schema)])),
    subject: subject && change(subject),
    operations: operations.map((operation) => mapOperation(operation, change)),
  };
}

export function mapOperation(
  { parameters, body, responses, ...rest }: Operation,
  change: (schema: Schema) => Schema,
): Operation {
  const changed = <Part extends { schema: Schema }>(part: Part): Part => ({ ...part, schema: change(part.schema) });
  return {
    ...rest,
    parameters: parameters.map(changed),
    body: body && { ...body, content: body.content.map(changed) },
    responses: responses.map((response) => ({
      ...response,
      headers: response.headers?.map(changed),
      content: response.content.map(changed),
    })),
  };
}
