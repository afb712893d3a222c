// What a framework's operation, which its generator writes as OpenAPI 3.0, loses in Swagger 2.0.
import { isKeptBeside } from "../../../emit/operations/swagger";
import { SWAGGER_2_0 } from "../../../emit/operations/versions";
import { listOf } from "../../../emit/schema/keywords";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import { isForm } from "../../../model/media-types";
import { type Node, VERBATIM_REF_PREFIX, verbatimJson, walk } from "../../../model/node";
import { type ComponentContext, type Finding, useNewerTarget } from "../../finding";
import { lost } from "./findings";

const objectIn = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});

/** Opens the references of an operation's schemas, as far as the components that they lead to. */
class Schemas {
  private readonly byReference = new Map<Json | undefined, JsonObject>();

  constructor({ component, lookup }: ComponentContext) {
    const add = (node: Node, depth: number): void =>
      walk(node, ({ node: inner }) => {
        for (const { name, identity } of inner.kind === "verbatim" ? inner.refs : []) {
          const target = lookup(identity)?.node;
          if (!target) continue;
          this.byReference.set(VERBATIM_REF_PREFIX + name, verbatimJson(target) ?? {});
          if (depth > 0) add(target, depth - 1);
        }
      });
    // A form is one component, and its fields are the next.
    add(component.node, 1);
  }

  open(given: Json | undefined): JsonObject {
    const schema = objectIn(given);
    const [only, ...others] = listOf(schema.allOf);
    return this.byReference.get(schema.$ref ?? (others.length === 0 ? objectIn(only).$ref : undefined)) ?? schema;
  }

  holdsObjects(given: Json | undefined): boolean {
    const schema = this.open(given);
    return (schema.type === "array" ? this.open(schema.items) : schema).type === "object";
  }
}

function formLosses(schemas: Schemas, form: Json | undefined): string[] {
  return Object.entries(objectIn(schemas.open(form).properties)).flatMap(([name, field]) => {
    if (objectIn(objectIn(field).items).format === "binary")
      return `has one file to a field. \`${name}\` is published as a list of binary strings, which some tools take for text`;
    return schemas.holdsObjects(field) ? `has no objects in a form, so \`${name}\` is published as text` : [];
  });
}

export function checkFrameworkLimits(context: ComponentContext): Finding[] {
  const { component, dialect } = context;
  const operation = verbatimJson(component.node);
  if (dialect.version !== SWAGGER_2_0 || !operation) return [];
  const schemas = new Schemas(context);
  const content = objectIn(objectIn(operation.requestBody).content);
  const mediaTypes = Object.keys(content);
  const losses = [
    ...listOf(operation.parameters)
      .map(objectIn)
      .flatMap(({ name, in: place, schema }) => {
        if (place === "cookie") return `has no cookie parameters, so \`${name as string}\` is left out`;
        return schemas.holdsObjects(schema)
          ? `has no objects in parameters, so \`${name as string}\` is published as text`
          : [];
      }),
    ...mediaTypes.flatMap((each) => {
      if (!isKeptBeside(mediaTypes, each)) return `takes either a form or another body, so \`${each}\` is left out`;
      return isForm(each) ? formLosses(schemas, objectIn(content[each]).schema) : [];
    }),
  ];
  return Array.from(new Set(losses), (loss) => ({
    ...lost(`${dialect.title} ${loss}.`, component.route!.span),
    fixes: () => [useNewerTarget(context, "openapi-3.0")],
  }));
}
