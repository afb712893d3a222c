import { groupBy, remember, uniqueBy } from "../../model/collections";
import { type Argument, type Identity, KEYWORD_TYPES, instantiationOf } from "../../model/identity";
import { didYouMean, nearest } from "../../model/nearest";
import { type Spelling, matchScore, spell } from "../../model/spelling";
import { compareText, listOf } from "../../model/text";
import { isLibFile, type ts } from "../../project/compiler";
import type { Plan } from "../../project/discovery";
import type { FileIndex } from "../../project/file-index";
import { symbolOf } from "../../project/internals";
import { isLibraryFile } from "../../project/paths";
import { homeProject } from "../../project/home-project";
import type { Project } from "../../project/project";
import type { Summary } from "../../project/summary";
import { lacksArguments, parametersOf, typesIn } from "../compiler/declarations";
import type { Context } from "../context";
import type { Facts } from "../facts";
import { SOURCES } from "../sources/sources";
import { identityOf, identityOfSymbol, writtenTypeOf } from "../types/identities";
import { typeNamed } from "./exports";

/** `unknown` is the name that no type has, and `suggestion` the nearest one that some type has. */
export type Found =
  { identity: Identity } | { problem: string; ambiguous?: true; unknown?: string; suggestion?: string };

type Search = (cx: Context, sourceFile: ts.SourceFile, name: string) => Identity | undefined;

const declared: Search = (cx, sourceFile, name) => {
  const declaration = typesIn(sourceFile).get(name);
  return declaration && identityOfSymbol(cx, symbolOf(cx.checker, declaration));
};

const exported: Search = (cx, sourceFile, name) => {
  const symbol = typeNamed(cx, sourceFile, name);
  return symbol && identityOfSymbol(cx, symbol);
};

const constant: Search = (cx, sourceFile, name) =>
  cx.sources.map((each) => each.constants?.named(cx, sourceFile, name)).find(Boolean);

const variableNames = new WeakMap<Summary, string>();

function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

/** Finds types by the spellings that users give in flags and config. */
export class Finder {
  constructor(
    private readonly plan: Plan,
    private readonly projects: readonly Project[],
    private readonly index: FileIndex,
    private readonly contextOf: (project: Project) => Context,
    private readonly facts: Facts,
  ) {}

  find(spelling: Spelling): Found {
    const candidates = this.candidates(spelling);
    const [first] = candidates;
    if (!first) {
      const suggestion = nearest(spelling.name, this.namesLike(spelling.name));
      return {
        problem: `There is no type \`${spelling.name}\`${spelling.module ? ` in ${spelling.module}` : ""}.${didYouMean(suggestion)}`,
        unknown: spelling.name,
        suggestion,
      };
    }
    if (candidates.length > 1) {
      const spellings = candidates.map((each) => `\`${spell(each, candidates)}\``).sort(compareText);
      return {
        problem: `Several types are called \`${spelling.name}\`. Write ${listOf(spellings.slice(0, 8), "or")}.`,
        ambiguous: true,
      };
    }
    const args: Argument[] = [];
    for (const inner of spelling.args) {
      const keyword = KEYWORD_TYPES.find((each) => each === inner.name && !inner.module);
      const found = keyword ? { identity: keyword } : this.find(inner);
      if ("problem" in found) return found;
      args.push(found.identity);
    }
    return this.instantiate(first, args);
  }

  /** All that a spelling could mean, whatever its arguments. */
  candidates({ module, name, kind }: Spelling): Identity[] {
    const { ownFiles, selections, selector } = this.plan;
    const lastName = lastPartOf(name);
    const mayDeclare = (file: string): boolean => !!this.index.get(file)?.names.includes(lastName);
    const search = (filesOf: (project: Project) => string[], lookUp: Search): Identity[] =>
      this.projects.flatMap((project) =>
        filesOf(project).flatMap((file) => {
          const cx = this.contextOf(project);
          const sourceFile = cx.program.getSourceFile(file);
          return (sourceFile && lookUp(cx, sourceFile, name)) ?? [];
        }),
      );
    // A file that a project includes needn't be looked for among the imports of the others.
    const among = (files: Iterable<string>, lookUp: Search): Identity[] => {
      const homes = groupBy(files, (file) => homeProject(this.projects, file));
      const others = homes.get(undefined) ?? [];
      return search(
        (project) => [...(homes.get(project) ?? []), ...others.filter((file) => project.holds(file))],
        lookUp,
      );
    };
    const anywhere = (where: (file: string) => boolean): Identity[] =>
      search(
        ({ membership }) => [...membership.members.keys()].filter((file) => where(file) && mayDeclare(file)),
        declared,
      );
    const inCompilerLibrary = (): Identity[] =>
      search(
        ({ globalFiles }) =>
          globalFiles.flatMap(({ fileName, text }) => (isLibFile(fileName) && text.includes(lastName) ? fileName : [])),
        declared,
      );
    const fitting = (identities: Identity[]): Identity[] =>
      identities.filter((identity) => matchScore({ module, name, args: [] }, identity) > 0);
    const constants = (files: () => Iterable<string>) => (): Identity[] =>
      SOURCES.some((each) => each.constants?.mayExist(this.facts.overview)) ? among(files(), constant) : [];
    const ownConstants = constants(() =>
      module === undefined
        ? [...ownFiles].filter((file) => this.mayDeclareVariable(file, lastName))
        : selector.matching(module),
    );
    const attempts =
      kind === "const"
        ? [ownConstants]
        : module === undefined
          ? [
              () => among(new Set(selections?.flatMap(({ files }) => files)), exported),
              () => among([...ownFiles].filter(mayDeclare), declared),
              () => anywhere((file) => !isLibraryFile(file)),
              ownConstants,
              () => anywhere(isLibraryFile),
              inCompilerLibrary,
            ]
          : [
              () => among(selector.matching(module), exported),
              () => fitting([...anywhere(() => true), ...inCompilerLibrary()]),
              ownConstants,
            ];
    for (const attempt of attempts) {
      const found = uniqueBy(attempt(), ({ id }) => id);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The index doesn't list variables, since few projects ever ask for one. */
  private mayDeclareVariable(file: string, name: string): boolean {
    const summary = this.index.get(file);
    const read = (): string => {
      const found = this.facts.overview.files.peek(file)?.matchAll(/\b(?:const|let|var)\s+([\p{ID_Continue}$]+)/gu);
      return ["", ...Array.from(found ?? [], ([, each]) => each), ""].join(" ");
    };
    return !!summary && remember(variableNames, summary, read).includes(` ${name} `);
  }

  /** The qualified names of the workspace's own types, from the files that declare one with a name near this one. */
  private namesLike(name: string): string[] {
    const lastName = lastPartOf(name);
    const isNear = (other: string): boolean => other === lastName || nearest(lastName, [other], 2) !== undefined;
    return this.projects.flatMap((project) =>
      [...project.membership.members.keys()]
        .filter((file) => !isLibraryFile(file) && this.index.get(file)?.names.some(isNear))
        .flatMap((file) => project.load(file) ?? [])
        .flatMap((sourceFile) => [...typesIn(sourceFile).keys()]),
    );
  }

  private instantiate(generic: Identity, args: readonly Argument[]): Found {
    const name = generic.path.join(".");
    if (generic.kind)
      return args.length === 0 ? { identity: generic } : { problem: `\`${name}\` takes no type arguments.` };
    const includes = ({ spec }: Project): number => Number(spec.rootFiles.has(generic.file));
    for (const project of this.projects.toSorted((a, b) => includes(b) - includes(a))) {
      if (!project.holds(generic.file)) continue;
      const cx = this.contextOf(project);
      const written = writtenTypeOf(cx, instantiationOf(generic, args));
      if (!written) continue;
      const parameters = parametersOf(written.symbol);
      if (args.length > parameters.length || lacksArguments(written.symbol, args.length)) {
        const signature =
          parameters.length > 0 ? `${name}<${parameters.map((parameter) => parameter.name.text).join(", ")}>` : name;
        return {
          problem: `\`${signature}\` takes ${parameters.length === 1 ? "one type argument" : `${parameters.length || "no"} type arguments`}.`,
        };
      }
      return { identity: identityOf(cx, written) ?? instantiationOf(generic, args) };
    }
    return { problem: `No project holds \`${name}\` together with its arguments.` };
  }
}
