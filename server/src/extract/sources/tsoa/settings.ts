// The parts of `tsoa.json` that decide how types and methods are written.
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import type { Framework } from "../../../project/framework";
import type { NumberKind } from "./shape";

export interface Settings {
  numbers: NumberKind;
  /** Whether a model with no index signature takes further properties. */
  open: boolean;
  /** tsoa's compiler has the options of `tsoa.json`, and never those of a tsconfig. */
  strictNulls: boolean;
  /** They have `paths` or a `baseUrl`, or may have, since the file can't be read. */
  mapsImports: boolean;
  enumNames: boolean;
  titles: boolean;
  idTemplate?: string;
  security: Json[];
}

const NUMBER_KINDS: readonly NumberKind[] = ["integer", "long", "float", "double"];

export function objectIn(value: Json | undefined): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function textIn(value: Json | undefined): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

export function settingsOf({ settings, problems }: Framework): Settings {
  const spec = objectIn(settings.spec);
  const { strict, strictNullChecks = strict, paths, baseUrl } = objectIn(settings.compilerOptions);
  const extras = settings.noImplicitAdditionalProperties;
  return {
    numbers: NUMBER_KINDS.find((kind) => kind === settings.defaultNumberType) ?? "double",
    open: extras !== "throw-on-extras" && extras !== "silently-remove-extras",
    strictNulls: !!strictNullChecks,
    mapsImports: !!(paths ?? baseUrl) || problems.length > 0,
    enumNames: !!spec.xEnumVarnames,
    titles: !!spec.useTitleTagsForInlineObjects,
    idTemplate: textIn(spec.operationIdTemplate),
    security: Array.isArray(spec.rootSecurity) ? spec.rootSecurity : [],
  };
}
