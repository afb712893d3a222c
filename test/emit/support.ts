import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv07 from "ajv";
import Ajv04 from "ajv-draft-04";
import Ajv2020 from "ajv/dist/2020";
import { assemble } from "../../server/src/emit/assemble";
import { dialectOf } from "../../server/src/emit/dialects";
import type { Publication } from "../../server/src/model/publication";
import { TARGETS, type Target } from "../../server/src/model/target";

export const OPENAPI_TARGETS = TARGETS.filter((target) => dialectOf(target).openapi);

export const ref = (name: string) => ({ $ref: `#/$defs/${name}` });
export const string = { type: "string" };
export const number = { type: "number" };
export const nothing = { type: "null" };
export const record = (properties: object) => ({ type: "object", properties, required: Object.keys(properties) });

export function publication(schemas: object, rest: Partial<Publication> = {}): Publication {
  const entries = Object.entries(schemas);
  const info = { title: "Shop", version: "1.0.0" };
  return { schemas: new Map(entries), roots: entries.map(([name]) => name), operations: [], info, ...rest };
}

export function documentOf(target: Target, schemas: object, rest?: Partial<Publication>): any {
  return assemble(publication(schemas, rest), { target });
}

export function schemasIn(document: any) {
  return document.components?.schemas ?? document.definitions ?? document.$defs;
}

const OPTIONS = { strict: false, allErrors: true, ownProperties: true, validateFormats: false, logger: false } as const;
const ajv = { draft04: new Ajv04(OPTIONS), draft07: new Ajv07(OPTIONS), draft2020: new Ajv2020(OPTIONS) };
const openApiValidator = new Validator();

/** The references that lead nowhere, and what the target's official meta-schema finds wrong. */
export async function faultsOf(document: any) {
  const references = JSON.stringify(document).match(/(?<=")#\/[^"]*/g) ?? [];
  const dangling = references.filter(
    (to) =>
      to
        .split("/")
        .slice(1)
        .reduce((at, key) => at?.[key], document) === undefined,
  );
  return [...dangling, ...(await metaSchemaErrors(document))];
}

async function metaSchemaErrors(document: any) {
  if (!document.$schema) {
    const { errors } = await openApiValidator.validate(structuredClone(document));
    // Once the meta-schema has passed, the validator follows references, and trips on their siblings and on a field `$ref`.
    if (Array.isArray(errors) || (errors && !/^Can't resolve|^Cannot (set|read)/.test(errors))) return [errors].flat();
    // The meta-schemas of OpenAPI 3.1 and 3.2 don't look into schemas.
    if (!/^3\.[12]/.test(document.openapi)) return [];
  }
  const judge = document.$schema?.includes("draft-07") ? ajv.draft07 : ajv.draft2020;
  return judge.validateSchema(document.$schema ? document : { $defs: schemasIn(document) }) ? [] : judge.errors!;
}

/** Ajv is more generous than the older specifications, so their rules are applied first. */
function asSpecified(schema: any, target: Target): any {
  if (Array.isArray(schema)) return schema.map((each) => asSpecified(each, target));
  if (typeof schema !== "object") return schema;
  if (schema.$ref) return { $ref: schema.$ref };
  const result = { ...schema };
  for (const key of "items additionalItems additionalProperties allOf anyOf oneOf not if then else contains".split(
    " ",
  )) {
    if (key in schema) result[key] = asSpecified(schema[key], target);
  }
  for (const key of ["properties", "patternProperties"]) {
    if (key in schema) result[key] = eachAsSpecified(schema[key], target);
  }
  return target === "swagger-2.0" && schema["x-nullable"] ? { anyOf: [nothing, result] } : result;
}

function eachAsSpecified(schemas: object, target: Target) {
  return Object.fromEntries(Object.entries(schemas).map(([name, each]) => [name, asSpecified(each, target)]));
}

/** Whether a value is valid as a component of a document. */
export function judgeOf(document: any, target: Target, name = "Root"): (value: unknown) => boolean {
  const modern = ["openapi-3.2", "openapi-3.1", "json-schema-2020-12"].includes(target);
  const judge = modern ? ajv.draft2020 : target === "json-schema-draft-07" ? ajv.draft07 : ajv.draft04;
  const schemas = modern ? schemasIn(document) : eachAsSpecified(schemasIn(document), target);
  const { refPrefix } = dialectOf(target);
  const home = refPrefix
    .split("/")
    .slice(1, -1)
    .reduceRight((inner, key) => ({ [key]: inner }), schemas);
  const schema = { allOf: [{ $ref: refPrefix + name }], ...home };
  const validate = judge.compile(schema);
  judge.removeSchema(schema);
  return (value) => validate(value) as boolean;
}
