// The version of @nestjs/swagger and the options of its compiler plugin.
import { remember } from "../../../model/collections";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import type { ts } from "../../../project/compiler";
import type { Framework } from "../../../project/framework";
import { baseName, folderOf, foldersUpFrom, isWithin, joinPath } from "../../../project/paths";
import type { Context } from "../../context";
import { type Evaluator, evaluatorOf } from "../../values/evaluator";

type Version = NonNullable<Framework["version"]>;

/** The release that first behaves in each way. */
const SINCE = {
  /** There is an `@ApiSchema`. */
  apiSchema: [8, 0, 0],
  /** A path with `?` or a bare pattern is refused. */
  strictPaths: [11, 0, 0],
  /** A named enum's component takes a description and `x-enumNames` from the field. */
  describedEnums: [11, 0, 4],
  /** A list of object literals is read, and so is a literal as a parameter's type. */
  literalLists: [11, 1, 2],
  /** The plugin reads an enum or a list of them beside `null`. */
  nullableEnums: [11, 2, 1],
  /** A list keeps the `items` that its options give. */
  keptItems: [11, 2, 4],
  /** The plugin adds no response beside one that a decorator declares. */
  declaredSuccessWins: [11, 2, 7],
  /** A header's version is part of an operation's id. */
  headerVersionIds: [11, 2, 7],
  /**
   * A nullable reference has `type: object`, two responses of one status are merged, `pattern` may be a regular
   * expression, and a subclass's field has its own type.
   */
  mergedOptions: [11, 3, 0],
  /** The plugin honours `each` in `@IsIn`. */
  listsOfChoices: [11, 3, 1],
  /** The plugin makes `@Query("q") q?` optional, and takes the slashes off `@Matches`. */
  optionalQueries: [11, 4, 0],
  /** `enum` leaves a given `type` as it is, and a parameter's options stand beside its reference. */
  keptOptions: [11, 4, 0],
  /** A field of type `Object` takes the type of its `enum`. */
  typedEnums: [11, 4, 2],
  /** A declared error doesn't keep the plugin from adding its response. */
  errorsKeepSuccess: [11, 4, 2],
  /** The plugin reads a union of literals, and a list of lists has the type of its items. */
  literalUnions: [11, 4, 3],
  /** `oneOf` and its kin replace the type of a nullable field too. */
  nullableCombinators: [11, 4, 4],
  /** The plugin reads records. */
  records: [11, 4, 5],
  /** A mapped type is named after its class and keys. */
  mappedNames: [11, 4, 6],
  /** The plugin gives a path parameter the values of its type. */
  pathEnums: [11, 4, 6],
  /** The plugin reads a status such as `HttpStatus.GONE` in `@ApiResponse`. */
  namedStatuses: [11, 4, 7],
  /** All else that version 12 does otherwise than 11. */
  twelve: [12, 0, 0],
  /** A parameter's options join its given schema, a reference keeps `allOf`, and a date is a scalar in a response. */
  parameterAnnotations: [12, 0, 3],
  /** `@ApiHideProperty` also hides a field that has `@ApiProperty`. */
  hiddenFields: [12, 1, 0],
  /** A subclass's field takes from its base only the options that were written there, and not `required`. */
  ownOptions: [12, 1, 0],
  /** The plugin looks past `null` and `undefined` together. */
  optionalUnions: [12, 1, 0],
  /** A response's `nullable` goes into its schema. */
  nullableResponses: [12, 1, 0],
  /** A handler's parameter merges with its controller's, and `@ApiParam` takes a list. */
  mergedParameters: [12, 1, 0],
  /** A list parameter keeps its `items` and gives them its lengths, and a `bigint` may be a list. */
  itemOptions: [12, 1, 0],
  /** Written options stay beside `oneOf` and its kin, `Object` is no model in a query, and inner literals keep `required`. */
  explicitOptions: [12, 1, 2],
  /** A list of lists keeps its options, a parameter's examples go into its schema, and a response may be `"string"`. */
  nestedLists: [12, 1, 3],
  /** One `enum` replaces another, whether either is for the field or for its items. */
  oneEnum: [12, 1, 3],
} satisfies Record<string, Version>;

export interface PluginOptions {
  dtoFileNameSuffix: string[];
  controllerFileNameSuffix: string[];
  classValidatorShim: boolean;
  classTransformerShim: boolean | "exclusive";
  dtoKeyOfComment: string;
  controllerKeyOfComment: string;
  introspectComments: boolean;
  parameterProperties?: boolean;
  autoFillEnumName?: boolean;
  skipDefaultValues?: boolean;
  skipAutoHttpCode?: boolean;
}

/** One program as NestJS's generator would see it. */
export interface Nest {
  cx: Context;
  evaluator: Evaluator;
  framework: Framework;
  has: Record<keyof typeof SINCE, boolean>;
  plugin?: PluginOptions;
  /** The user's own build keeps `null` and `undefined` in types. */
  strictNulls: boolean;
}

export const SWAGGER = "@nestjs/swagger";
export const COMMON = "@nestjs/common";
export const CORE = "@nestjs/core";

function suffixes(given: Json | undefined, usual: string[]): string[] {
  const own = [given].flat().filter((each): each is string => typeof each === "string" && each !== ".ts");
  return own.length > 0 ? own : usual;
}

/** The settings of the project of a monorepo that holds the folder, over the common ones. */
export function cliSettings({ settings, settingsFile }: Framework, folder: string): JsonObject {
  const projects = Object.values(isJsonObject(settings.projects) ? settings.projects : {}).filter(isJsonObject);
  const rootOf = ({ root }: JsonObject): string | undefined =>
    typeof root === "string" ? joinPath(folderOf(settingsFile!), root) : undefined;
  // A folder that holds all the projects stands for the default one.
  const own =
    projects.find((each) => rootOf(each) && isWithin(rootOf(each)!, folder)) ??
    projects.find((each) => rootOf(each) && each.root === settings.root && isWithin(folder, rootOf(each)!));
  const [common, specific] = [settings.compilerOptions, own?.compilerOptions].map((each) =>
    isJsonObject(each) ? each : {},
  );
  return { ...settings, ...own, compilerOptions: { ...common, ...specific } };
}

function pluginOf(framework: Framework, folder: string): PluginOptions | undefined {
  const { plugins } = cliSettings(framework, folder).compilerOptions as JsonObject;
  const entry = [plugins]
    .flat()
    .map((each): JsonObject => (isJsonObject(each) ? each : { name: each ?? null }))
    .find(({ name }) => name === SWAGGER || name === `${SWAGGER}/plugin`);
  if (!entry) return undefined;
  const options = isJsonObject(entry.options) ? entry.options : {};
  return {
    classValidatorShim: true,
    classTransformerShim: false,
    dtoKeyOfComment: "description",
    controllerKeyOfComment: "summary",
    introspectComments: false,
    ...options,
    dtoFileNameSuffix: suffixes(options.dtoFileNameSuffix, [".dto.ts", ".entity.ts"]),
    controllerFileNameSuffix: suffixes(options.controllerFileNameSuffix, [".controller.ts"]),
  };
}

/** The plugin's options, if it reads the file of `node` for models or for handlers. */
export function pluginFor({ plugin }: Nest, node: ts.Node, kind: "models" | "handlers"): PluginOptions | undefined {
  const matches = (endings: string[]): boolean =>
    endings.some((each) => baseName(node.getSourceFile().fileName).endsWith(each));
  if (!plugin || node.getSourceFile().isDeclarationFile) return undefined;
  const isModels = matches(plugin.dtoFileNameSuffix);
  return (kind === "models" ? isModels : !isModels && matches(plugin.controllerFileNameSuffix)) ? plugin : undefined;
}

/** `undefined` for a package that isn't installed. */
export function dependsOnGenerator({ cx }: Nest, name: string): boolean | undefined {
  const { packages, folder } = cx.settings;
  return [...foldersUpFrom(folder)]
    .map((each) => packages.manifests.in(joinPath(each, `node_modules/${name}`)))
    .find(Boolean)
    ?.dependencies.has(SWAGGER);
}

const known = new WeakMap<Context, Nest>();

/** `undefined` unless the document follows NestJS. */
export function nestOf(cx: Context): Nest | undefined {
  const { framework, folder } = cx.settings;
  if (framework?.name !== "nestjs") return undefined;
  return remember(known, cx, () => {
    const { version } = framework;
    const isSince = (first: Version): boolean =>
      !version || (version.map((part, index) => part - first[index]!).find(Boolean) ?? 0) >= 0;
    const { strict, strictNullChecks } = cx.program.ownOptions;
    return {
      cx,
      evaluator: evaluatorOf(cx),
      framework,
      has: Object.fromEntries(Object.entries(SINCE).map(([name, first]) => [name, isSince(first)])) as Nest["has"],
      plugin: pluginOf(framework, folder),
      strictNulls: strictNullChecks ?? strict ?? false,
    };
  });
}
