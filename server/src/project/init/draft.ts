// Drafts a first schemascope.json from what a folder holds.
import { CONFIG_NAME, type ConfigFile } from "../../model/config";
import { UsageError } from "../../model/diagnostic";
import { parseSpelling } from "../../model/spelling";
import type { Target } from "../../model/target";
import { listOf } from "../../model/text";
import type { Plan } from "../discovery";
import { type Framework, detectFramework } from "../framework";
import { isWithin, joinPath, relativePath } from "../paths";
import { Workspace } from "../workspace";
import { type PeerRun, peerRunsIn } from "./peer-scripts";

export interface ConfigDraft {
  /** Where it belongs. Nothing is there yet. */
  file: string;
  text: string;
  /** What it was drafted from, such as `the NestJS controllers`. Absent if nothing was found. */
  origin?: string;
  /** What the user should know before they generate. */
  notes: string[];
}

const ORIGINS: Record<Framework["name"], string> = { nestjs: "the NestJS controllers", tsoa: "the tsoa controllers" };

const ROOTS_HINT = `  // Without "roots" or a @schema tag, every exported data type is published.
  // "roots": ["src/api/**/*.ts"],
`;

function configText(config: ConfigFile, preamble = ""): string {
  const valueText = (value: unknown): string =>
    Array.isArray(value) ? `[${value.map(valueText).join(", ")}]` : JSON.stringify(value);
  const lines = Object.entries(config).flatMap(([key, value]) =>
    value === undefined ? [] : [`  "${key}": ${valueText(value)}`],
  );
  return `{\n${preamble}${lines.join(",\n")}\n}\n`;
}

/** Generating overwrites `out`, so it must not name a file that the user already has. */
function unusedOutput({ files }: Workspace, folder: string, target: Target | undefined): string {
  const stem = target?.startsWith("json-schema") ? "schema" : "openapi";
  const isTaken = (name: string): boolean =>
    files.isFile(joinPath(folder, name)) || files.isFolder(joinPath(folder, name));
  let name = `${stem}.json`;
  for (let attempt = 1; isTaken(name); attempt++) name = `${stem}.generated${attempt > 1 ? attempt : ""}.json`;
  return name;
}

function fromFramework(
  workspace: Workspace,
  folder: string,
  framework: Framework["name"],
  target?: Target,
): ConfigDraft {
  const text = configText({ framework, target, out: unusedOutput(workspace, folder, target) });
  return { file: joinPath(folder, CONFIG_NAME), text, origin: ORIGINS[framework], notes: [] };
}

/** A peer finds a type in any file that its sources import, and so does a bare name, unless it has namesakes. */
function spellingOf({ plans, index }: Workspace, type: string, [source, ...others]: readonly string[]): string {
  const name = parseSpelling(type)?.name.split(".").at(-1) ?? type;
  const own = new Set(plans.flatMap(({ ownFiles }) => [...ownFiles]));
  const isUnique = [...own].filter((file) => index.get(file)?.names.includes(name)).length === 1;
  return isUnique || source === undefined || others.length > 0 ? type : `${source}#${type}`;
}

function fromScript(
  workspace: Workspace,
  folder: string,
  [run, ...others]: readonly [PeerRun, ...PeerRun[]],
  target: Target = "json-schema-draft-07",
): ConfigDraft {
  const { generator, script, sources, tsconfig, closed } = run;
  const types = run.types.map((type) => spellingOf(workspace, type, sources));
  const roots = types.length > 0 ? types : sources;
  const out = run.out?.endsWith(".json") ? run.out : unusedOutput(workspace, folder, target);
  const text = configText({
    target,
    tsconfig,
    roots: roots.length > 0 ? roots : undefined,
    topLevelType: types.length === 1 ? types[0] : undefined,
    closed: closed || undefined,
    out,
  });
  const scripts = listOf([...new Set(others.map((other) => `\`${other.script}\``))]);
  const notes = [
    workspace.files.isFile(joinPath(folder, out)) && `Generating will replace ${out}, as the script does.`,
    others.length > 0 && `A config makes one document, so the other runs of a generator, in ${scripts}, are left out.`,
  ].filter((note) => note !== false);
  const origin = `the script \`${script}\`, which runs ${generator}`;
  return { file: joinPath(folder, CONFIG_NAME), text, origin, notes };
}

/** By folder, the frameworks of the projects that have no config yet. */
function frameworksUnder(workspace: Workspace, folder: string): Map<string, Framework["name"]> {
  const isFree = (plan: Plan): boolean => plan.configFile === undefined && isWithin(folder, plan.folder);
  return new Map(
    workspace.plans.filter(isFree).flatMap((plan) => {
      const framework = detectFramework(workspace, plan);
      return framework ? [[plan.folder, framework.name] as const] : [];
    }),
  );
}

/** A framework's settings are found from its config's folder, so the draft for an app further down goes there. */
export function draftConfig(folder: string, target?: Target): ConfigDraft {
  const workspace = new Workspace([], false);
  const file = joinPath(folder, CONFIG_NAME);
  if (workspace.files.isFile(file)) throw new UsageError(`${file} already exists, and is left as it is.`);
  workspace.setFolders([folder]);
  workspace.refresh();

  const frameworks = frameworksUnder(workspace, folder);
  const own = frameworks.get(folder);
  if (own) return fromFramework(workspace, folder, own, target);
  const [run, ...runs] = peerRunsIn(workspace.packages.manifests.in(folder)?.scripts ?? {});
  if (run) return fromScript(workspace, folder, [run, ...runs], target);
  const [app, ...others] = frameworks;
  if (others.length > 0) {
    const names = listOf(Array.from(frameworks.keys(), (each) => relativePath(folder, each)));
    throw new UsageError(`There are several apps here: ${names}. Name the folder of one.`);
  }
  if (app) return fromFramework(workspace, ...app, target);
  const text = configText(
    { target: target ?? "openapi-3.1", out: unusedOutput(workspace, folder, target) },
    ROOTS_HINT,
  );
  return { file, text, notes: [] };
}
