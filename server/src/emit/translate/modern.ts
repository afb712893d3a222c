// Translates to the dialects that can say all, or nearly all, that JSON Schema 2020-12 can.
import { isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import type { Translate } from "../dialect";
import { listOf, omit, replace } from "../schema/keywords";
import { mapSubschemas } from "../schema/subschemas";

/** A translator for JSON Schema from draft-07 on. `finish` sees each schema after its subschemas. */
export function modernTranslator(steps: {
  prepare?: (schema: Schema) => Schema;
  finish: (schema: Schema) => Schema;
}): Translate {
  const translate: Translate = (schema) => {
    if (!isJsonObject(schema)) return schema;
    const prepared = steps.prepare?.(schema) ?? schema;
    return steps.finish(withContentKeywords(withExamples(mapSubschemas(prepared, translate))));
  };
  return translate;
}

/** Keywords that only JSON editors know. Linters of OpenAPI take them for mistakes unless they are extensions. */
export function withEditorKeywordsAsExtensions(schema: Schema): Schema {
  return ["markdownDescription", "deprecationMessage"].reduce(
    (result, keyword) =>
      keyword in result ? replace(result, keyword, { [`x-${keyword}`]: result[keyword]! }) : result,
    schema,
  );
}

/** `example` is OpenAPI's own, and deprecated in 3.1. */
export function withExamples(schema: Schema): Schema {
  if (schema.example === undefined) return schema;
  return { ...omit(schema, "example"), examples: [schema.example, ...listOf(schema.examples)] };
}

/** JSON Schema has keywords for what `byte` and `binary` say. The format stays, since code generators go by it. */
function withContentKeywords(schema: Schema): Schema {
  if (schema.format === "byte") return { ...schema, contentEncoding: schema.contentEncoding ?? "base64" };
  if (schema.format !== "binary") return schema;
  return { ...schema, contentMediaType: schema.contentMediaType ?? "application/octet-stream" };
}
