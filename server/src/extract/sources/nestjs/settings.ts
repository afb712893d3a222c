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
  /** The plugin adds no response beside a success that a decorator declares. */
  declaredSuccessWins: [11, 2, 7],
  /** The plugin reads an enum beside `null`, `type` may be an enum, and a header's version is part of an id. */
  widerEnums: [11, 2, 7],
  /** A nullable reference has `type: object`, two responses of one status are merged, and `each` is honoured. */
  mergedOptions: [11, 3, 2],
  /** The plugin makes `@Query("q") q?` optional, and takes the slashes off `@Matches`. */
  optionalQueries: [11, 4, 0],
  /** The plugin reads literal unions and records, and a mapped type is named after its class and keys. */
  literalsAndRecords: [11, 4, 8],
  /** All else that version 12 does otherwise than 11. */
  twelve: [12, 0, 0],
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
