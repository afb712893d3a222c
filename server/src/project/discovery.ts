import { CONFIG_NAME } from "../model/config";
import type { Spelling } from "../model/spelling";
import { compareText } from "../model/text";
import { type ParsedConfig, parseConfig } from "./config";
import type { Files } from "./files";
import { baseName, folderOf, foldersUpFrom, isWithin, joinPath, relativePath } from "./paths";
import type { Resolver } from "./resolver";
import { type Selection, Selector, filesUnder } from "./selection";
import { PROJECT_FILES, type ProjectSpec, type Tsconfigs } from "./tsconfig";

/** Where a document's types come from. */
export interface Plan extends ParsedConfig {
  /** The path of its config, tsconfig or loose folder. */
  id: string;
  title: string;
  folder: string;
  configFile?: string;
  specs: ProjectSpec[];
  selector: Selector;
  /** One for each entry of `roots`. */
  selections?: Selection[];
  /** The files whose `@schema` tags count, and whose exports are the roots if nothing else is. */
  ownFiles: ReadonlySet<string>;
  /** Files that the config or `--type` names and no project includes. */
  extraFiles: string[];
  /** It joins the automatic documents of a tsconfig with only references, for `generate` alone. */
  joint?: true;
}

export interface Surroundings {
  files: Files;
  tsconfigs: Tsconfigs;
  resolver: Resolver;
}

/** Looks in the folders above, as far as the package's or the repository's own. */
function findAbove(files: Files, folder: string, names: readonly string[]): string | undefined {
  for (const current of foldersUpFrom(folder)) {
    const found = names.map((name) => joinPath(current, name)).find((file) => files.isFile(file));
    if (found) return found;
    if (files.isFile(joinPath(current, "package.json")) || files.isFolder(joinPath(current, ".git"))) return undefined;
  }
  return undefined;
}

function modulesIn(type: Spelling | undefined): string[] {
  return type ? [...(type.module ? [type.module] : []), ...type.args.flatMap(modulesIn)] : [];
}

class Discovery {
  private readonly configFiles = new Set<string>();
  private readonly projectFolders = new Set<string>();
  private readonly looseSpecs = new Map<string, ProjectSpec>();

  constructor(
    private readonly folders: readonly string[],
    private readonly types: readonly string[],
    private readonly around: Surroundings,
  ) {
    for (const folder of folders) {
      for (const file of filesUnder(around.files, folder)) {
        if (file.endsWith(`/${CONFIG_NAME}`)) this.configFiles.add(file);
        else if (file.endsWith("config.json") && PROJECT_FILES.includes(baseName(file)))
          this.projectFolders.add(folderOf(file));
      }
      const above = findAbove(around.files, folder, [CONFIG_NAME]);
      const nested = [...this.configFiles].some((file) => isWithin(folder, file));
      if (above && !nested) this.configFiles.add(above);
    }
  }

  plans(): Plan[] {
    const configured = [...this.configFiles].sort(compareText).map((file) => this.configured(file));
    const taken = new Set(configured.flatMap(({ specs }) => specs));
    const automatic = new Map<string, Plan>();
    for (const folder of this.folders) {
      if (configured.some((plan) => isWithin(plan.folder, folder))) continue;
      const free = this.specsFor(folder).filter(
        (spec) => !taken.has(spec) && !configured.some((plan) => isWithin(plan.folder, spec.folder)),
      );
      for (const spec of free) {
        if (!spec.file && configured.some((plan) => isWithin(folder, plan.folder))) continue;
        const plan = this.automatic(spec, folder);
        if (!automatic.has(plan.id) && (spec.rootFiles.size > 0 || plan.joint || spec.problems.length > 0)) {
          automatic.set(plan.id, plan);
        }
      }
    }
    return [...configured, ...automatic.values()];
  }

  /** The projects in and under a folder, and the one around it. */
  private specsFor(folder: string): ProjectSpec[] {
    const { tsconfigs, files } = this.around;
    const under = [...this.projectFolders].filter((other) => isWithin(folder, other)).sort(compareText);
    const above = findAbove(files, folder, PROJECT_FILES);
    const found = tsconfigs.withReferences([...(above ? [above] : []), ...under.map((other) => tsconfigs.in(other)!)]);
    const relevant = found.filter(
      (spec) => isWithin(folder, spec.folder) || [...spec.rootFiles].some((file) => isWithin(folder, file)),
    );
    if (relevant.length > 0) return relevant;
    if (!this.looseSpecs.has(folder)) this.looseSpecs.set(folder, tsconfigs.loose(folder));
    return [this.looseSpecs.get(folder)!];
  }

  private configured(configFile: string): Plan {
    const { files, tsconfigs } = this.around;
    const folder = folderOf(configFile);
    const parsed = parseConfig(files.read(configFile) ?? "");
    const unreadable = files.isLossy(configFile) ? "it isn't valid UTF-8" : files.problem(configFile);
    if (unreadable)
      parsed.problems.push({ message: `${CONFIG_NAME} can't be read: ${unreadable}.`, extent: parsed.locate([""]) });
    let named: ProjectSpec[] | undefined;
    if (parsed.config.tsconfig !== undefined) {
      const path = files.canonical(joinPath(folder, parsed.config.tsconfig));
      const file = files.isFile(path) ? path : tsconfigs.in(path);
      if (file) named = [tsconfigs.get(file)];
      else
        parsed.problems.push({
          message: `There is no tsconfig at \`${parsed.config.tsconfig}\`.`,
          extent: parsed.locate(["tsconfig"]),
        });
      if (file && named?.[0]?.rootFiles.size === 0) named = tsconfigs.withReferences([file]);
    }
    const inner = [...this.configFiles].map(folderOf).filter((other) => other !== folder && isWithin(folder, other));
    const owns = (file: string): boolean =>
      (!!named || isWithin(folder, file)) && !inner.some((other) => isWithin(other, file));
    return this.complete({ ...parsed, id: configFile, folder, configFile }, named ?? this.specsFor(folder), owns);
  }

  private automatic(spec: ProjectSpec, workspaceFolder: string): Plan {
    const { tsconfigs } = this.around;
    const joint = spec.file !== undefined && spec.rootFiles.size === 0 && spec.references.length > 0;
    const folder = isWithin(workspaceFolder, spec.folder) ? spec.folder : workspaceFolder;
    const configFolders = [...this.configFiles].map(folderOf);
    // A file that an inner project includes too belongs to that one.
    const owns = (file: string): boolean => {
      if (folder !== spec.folder && !isWithin(folder, file)) return false;
      if (configFolders.some((other) => isWithin(other, file))) return false;
      const innermost = joint ? undefined : tsconfigs.above(file).find(({ rootFiles }) => rootFiles.has(file));
      return !innermost || innermost === spec || !isWithin(workspaceFolder, innermost.folder);
    };
    const specs = joint ? tsconfigs.withReferences([spec.file!]) : [spec];
    return this.complete(
      { ...parseConfig(""), id: spec.file ?? folder, folder, joint: joint || undefined },
      specs,
      owns,
    );
  }

  private complete(
    start: ParsedConfig & Pick<Plan, "id" | "folder" | "configFile" | "joint">,
    specs: ProjectSpec[],
    owns: (file: string) => boolean,
  ): Plan {
    const selector = new Selector(start.folder, specs, this.around.files, this.around.resolver);
    const selections = start.config.roots?.map((text) => selector.entry(text));
    const types = [...this.types.map((text) => selector.type(text)), ...(selections ?? [])].map(({ type }) => type);
    const named = [
      ...(selections ?? []).flatMap(({ files }) => files),
      ...[...types, start.config.topLevelType?.spelling, ...start.config.responses.map(({ spelling }) => spelling)]
        .flatMap(modulesIn)
        .flatMap((module) => selector.matching(module)),
    ];
    return {
      ...start,
      title: this.titleOf(start.id),
      specs,
      selector,
      selections,
      ownFiles: new Set(specs.flatMap(({ rootFiles }) => [...rootFiles]).filter(owns)),
      extraFiles: [...new Set(named)]
        .filter((file) => !specs.some(({ rootFiles }) => rootFiles.has(file)))
        .sort(compareText),
    };
  }

  private titleOf(id: string): string {
    const home = this.folders.find((folder) => isWithin(folder, id));
    if (!home) return `${baseName(folderOf(id))}/${baseName(id)}`;
    return relativePath(this.folders.length > 1 || id === home ? folderOf(home) : home, id);
  }
}

/** The documents of a workspace. `types` are those of `--type`, whose files must be loaded too. */
export function discover(folders: readonly string[], types: readonly string[], around: Surroundings): Plan[] {
  return new Discovery(folders, types, around).plans();
}

/** A document with no projects and no roots, in which a file outside every project can be looked at. */
export function emptyPlan(folder: string, { files, resolver }: Surroundings, like?: Plan): Plan {
  const selector = new Selector(folder, [], files, resolver);
  return {
    ...parseConfig(""),
    id: folder,
    title: baseName(folder),
    folder,
    ...like,
    selector,
    specs: [],
    selections: undefined,
    ownFiles: new Set(),
    extraFiles: [],
  };
}
