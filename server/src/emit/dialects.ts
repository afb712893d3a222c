import type { Target } from "../model/target";
import type { Dialect } from "./dialect";
import { jsonSchema2020 } from "./targets/json-schema-2020-12";
import { jsonSchemaDraft07 } from "./targets/json-schema-draft-07";
import { openApi30 } from "./targets/openapi-3.0";
import { openApi31 } from "./targets/openapi-3.1";
import { openApi32 } from "./targets/openapi-3.2";
import { swagger20 } from "./targets/swagger-2.0";

const DIALECTS: Record<Target, Dialect> = {
  "openapi-3.2": openApi32,
  "openapi-3.1": openApi31,
  "openapi-3.0": openApi30,
  "swagger-2.0": swagger20,
  "json-schema-2020-12": jsonSchema2020,
  "json-schema-draft-07": jsonSchemaDraft07,
};

export function dialectOf(target: Target): Dialect {
  return DIALECTS[target];
}
