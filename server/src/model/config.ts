import type { Code, Severity } from "./diagnostic";
import type { JsonObject } from "./json";
import type { NameRule } from "./name-rule";
import type { Access } from "./publication";
import type { SchemeSetting, ServerSetting } from "./security";
import type { Keyed, TypeTable } from "./spelling";
import type { Target } from "./target";

export const FRAMEWORKS = ["nestjs", "tsoa", "none"] as const;

/** @inline */
export type FrameworkName = (typeof FRAMEWORKS)[number];

/** Defines one document, over the TypeScript projects in and under this file's folder. */
export interface ConfigFile {
  /** The schema of this file, for editors. */
  $schema?: string;
  /**
   * The dialect to write.
   * @default "openapi-3.1"
   */
  target?: Target;
  /**
   * Publishes what this framework's own generator would, from its decorators.
   * @default "none"
   */
  framework?: FrameworkName;
  /** The types to publish: globs (a file's exports) or `file#Name`. Types tagged `@schema` are roots too. */
  roots?: string[];
  /** Globs or `file#Name` to leave out of the roots. */
  exclude?: string[];
  /** The type that a JSON Schema document itself validates. It is a root too. */
  topLevelType?: string;
  /** The tsconfig of the project to read. By default, all those in and under this folder. */
  tsconfig?: string;
  /** The file that `schemascope generate` writes, as JSON or YAML. */
  out?: string;
  /** Your own OpenAPI file, which the components join. */
  base?: string;
  /**
   * `short`: a clash is an error. `compact`: the shortest qualifier that is unique. `full`: always package and module.
   * @default "short"
   */
  naming?: "short" | "compact" | "full";
  /** Component names by type: `Name`, `src/file.ts#Name` or `package#Name`. */
  names?: Record<string, string>;
  /** JSON Schemas to publish in place of these types. */
  overrides?: Record<string, Record<string, unknown>>;
  /**
   * Joins a generic's name to its arguments, as in `Page_User`.
   * @default "_"
   * @pattern ^[a-zA-Z0-9._-]*$
   */
  genericSeparator?: string;
  /** A rule that turns type names into component names. */
  typeNames?: NameRule;
  /** How your serializer turns field names into labels. */
  fieldLabels?: NameRule;
  /** How your serializer writes enum and tag values. */
  tagValues?: NameRule;
  /**
   * Objects reject fields that their type doesn't declare.
   * @default false
   */
  closed?: boolean;
  /**
   * Your serializer writes the contents of a `Map` or a `Set`.
   * @default false
   */
  serializedCollections?: boolean;
  /**
   * With `false`, each enum value is written as `{"tag": value}`.
   * @default true
   */
  enumsAsStrings?: boolean;
  /**
   * `flatten`: a subtype lists all its fields. `reference`: it is `allOf` its bases, wherever that accepts the same values.
   * @default "flatten"
   */
  inheritance?: "flatten" | "reference";
  /** The document's OpenAPI Info Object. */
  info?: { title?: string; version?: string; description?: string; [key: string]: unknown };
  /** Goes before the path of every operation. */
  pathPrefix?: string;
  /** Responses that every operation shares: a type for each status. */
  responses?: Record<string, string>;
  /** Where the API is served, as OpenAPI's Server Objects. */
  servers?: ServerSetting[];
  /** The ways to authenticate, by the names that `security` and `@security` use. */
  securitySchemes?: Record<string, SchemeSetting>;
  /** What an operation with no `@security` accepts: any one entry, each with the scopes of its schemes. */
  security?: Record<string, string[]>[];
  /** The severity of each diagnostic, or `off`. */
  rules?: { [Key in Code]?: Severity | "off" };
}

type Defaulted =
  "target" | "naming" | "genericSeparator" | "closed" | "serializedCollections" | "enumsAsStrings" | "inheritance";
type Passed =
  "framework" | "roots" | "tsconfig" | "out" | "base" | "typeNames" | "fieldLabels" | "tagValues" | "pathPrefix";

/** A checked `ConfigFile` with its defaults filled in. Paths are as written. */
export interface Config
  extends Required<Pick<ConfigFile, Defaulted | "exclude" | "rules">>, Pick<ConfigFile, Passed>, Access {
  names: TypeTable<Keyed & { name: string }>;
  overrides: TypeTable<Keyed & { schema: JsonObject }>;
  topLevelType?: Keyed;
  info: JsonObject;
  responses: (Keyed & { status: string })[];
}

export const CONFIG_NAME = "schemascope.json";
export const LOCK_NAME = "schemascope.lock.json";

/** A key of an operation's `responses`. */
export const STATUS = /^([1-5]\d\d|[1-5]XX|default)$/;
