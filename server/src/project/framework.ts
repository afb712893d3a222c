// Tells which framework's generator a document follows, and reads that framework's settings.
import JSON5 from "json5";
import { parse } from "yaml";
import type { FrameworkName } from "../model/config";
import type { Problem } from "../model/diagnostic";
import { type JsonObject, isJsonObject } from "../model/json";
import { compareText } from "../model/text";
import type { Plan } from "./discovery";
import type { FileIndex } from "./file-index";
import type { Files } from "./files";
import type { Packages } from "./packages";
import { baseName, foldersUpFrom, isTestFile, joinPath, relativePath } from "./paths";
import type { Marker } from "./summary";

export interface Framework {
  name: Exclude<FrameworkName, "none">;
  /** `nest-cli.json` or `tsoa.json`, where there is one. */
  settingsFile?: string;
  settings: JsonObject;
  /** Of the generator's package, as installed or else as declared. */
  version?: readonly [major: number, minor: number, patch: number];
  /** The document's files outside tests that have each marker. */
  marked: Record<Marker, string[]>;
  problems: Problem[];
}

interface Surroundings {
  files: Files;
  index: FileIndex;
  packages: Packages;
}

const GENERATORS = {
  nestjs: { package: "@nestjs/swagger", settings: ["nest-cli.json", ".nestcli.json", ".nest-cli.json", "nest.json"] },
  tsoa: { package: "tsoa", settings: ["tsoa.json", "tsoa.yml", "tsoa.yaml"] },
};

/** An import such as `@schema/user` is no tag. */
const ROOT_TAG = /(\/\*\*|^[ \t]*\*)[^\n]*@(schema|operation)(\s|\*\/)/m;

export function isFrameworkSettings(name: string): boolean {
  return Object.values(GENERATORS).some(({ settings }) => settings.includes(name));
}

/** The folder and those above it, as far as the repository's root. */
function foldersAround({ files }: Pick<Surroundings, "files">, folder: string): string[] {
  const all = [...foldersUpFrom(folder)];
  const root = all.findIndex((each) => files.isFolder(joinPath(each, ".git")) || files.isFile(joinPath(each, ".git")));
  return root < 0 ? all : all.slice(0, root + 1);
}

function declaredRange(around: Omit<Surroundings, "index">, folder: string, name: string): string | undefined {
  return foldersAround(around, folder)
    .map((each) => around.packages.manifests.in(each)?.dependencies.get(name))
    .find((range) => range !== undefined);
}

/** As installed, or else as declared. */
export function versionOf(around: Omit<Surroundings, "index">, folder: string, name: string): Framework["version"] {
  const installed = [...foldersUpFrom(folder)]
    .map((each) => around.packages.manifests.in(joinPath(each, `node_modules/${name}`))?.version)
    .find(Boolean);
  const [, major, minor = 0, patch = 0] =
    /(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(installed ?? declaredRange(around, folder, name) ?? "") ?? [];
  return major === undefined ? undefined : [Number(major), Number(minor), Number(patch)];
}

/** NestJS keeps one file for all the apps of a repository. tsoa's belongs to one package. */
function settingsFileOf(around: Surroundings, folder: string, name: Framework["name"]): string | undefined {
  for (const each of foldersAround(around, folder)) {
    const found = GENERATORS[name].settings
      .map((file) => joinPath(each, file))
      .find((file) => around.files.isFile(file));
    if (found || (name === "tsoa" && around.packages.manifests.in(each))) return found;
  }
  return undefined;
}

function readSettings({ files }: Surroundings, file: string | undefined): Pick<Framework, "settings" | "problems"> {
  if (file === undefined) return { settings: {}, problems: [] };
  const text = files.read(file);
  let cause = files.problem(file) ?? "it must hold an object";
  try {
    const settings: unknown = text && (file.endsWith(".json") ? JSON5.parse(text) : parse(text, { logLevel: "error" }));
    if (isJsonObject(settings)) return { settings, problems: [] };
  } catch (error) {
    cause = (error as Error).message.split("\n")[0]!.replace(/^JSON5: |[:.]$/g, "");
  }
  const message = `${baseName(file)} can't be read: ${cause}.`;
  return { settings: {}, problems: [{ code: "config-invalid", message, span: { file, start: 0, end: 0 } }] };
}

function markedFiles({ index }: Surroundings, { ownFiles, folder }: Plan): Framework["marked"] {
  const marked: Framework["marked"] = { bootstrap: [], module: [], controller: [], route: [] };
  for (const file of ownFiles) {
    for (const marker of index.get(file)?.markers ?? [])
      if (!isTestFile(relativePath(folder, file))) marked[marker].push(file);
  }
  for (const list of Object.values(marked)) list.sort(compareText);
  return marked;
}

function describe(around: Surroundings, plan: Plan, name: Framework["name"]): Framework {
  const settingsFile = settingsFileOf(around, plan.folder, name);
  return {
    name,
    settingsFile,
    ...readSettings(around, settingsFile),
    version: versionOf(around, plan.folder, GENERATORS[name].package),
    marked: markedFiles(around, plan),
  };
}

/** The framework that a project's files speak for, whatever its config says. */
export function detectFramework(around: Surroundings, plan: Plan): Framework | undefined {
  if (declaredRange(around, plan.folder, GENERATORS.nestjs.package) !== undefined) {
    const nest = describe(around, plan, "nestjs");
    if (nest.marked.controller.length > 0) return nest;
  }
  // One folder may have several projects, such as one for its tests.
  const tsoa = settingsFileOf(around, plan.folder, "tsoa") !== undefined && describe(around, plan, "tsoa");
  return tsoa && tsoa.marked.route.length > 0 ? tsoa : undefined;
}

/** A project that has opted in, by a config or a tag, has a framework only if it names one. */
export function frameworkOf(around: Surroundings, plan: Plan): Framework | undefined {
  const { framework } = plan.config;
  if (framework) return framework === "none" ? undefined : describe(around, plan, framework);
  const found = plan.configFile === undefined ? detectFramework(around, plan) : undefined;
  const hasTag = (file: string): boolean =>
    !!around.index.get(file)?.hasRootTags && ROOT_TAG.test(around.files.peek(file) ?? "");
  return found && ![...plan.ownFiles].some(hasTag) ? found : undefined;
}
