import { groupBy, uniqueBy } from "../../model/collections";
import { type Argument, type Identity, KEYWORD_TYPES, instantiationOf } from "../../model/identity";
import { didYouMean, nearest } from "../../model/nearest";
import { type Spelling, matchScore, spell } from "../../model/spelling";
import { compareText, listOf } from "../../model/text";
import { isLibFile, type ts } from "../../project/compiler";
import type { Plan } from "../../project/discovery";
import type { FileIndex } from "../../project/file-index";
import { symbolOf } from "../../project/internals";
import { isLibraryFile } from "../../project/paths";
import type { Project } from "../../project/project";
import { lacksArguments, parametersOf, typesIn } from "../compiler/declarations";
import type { Context } from "../context";
import { identityOf, identityOfSymbol, writtenTypeOf } from "../types/identities";
import { typeNamed } from "./exports";

/** `unknown` is the name that no type has, and `suggestion` the nearest one that some type has. */
export type Found =
  { identity: Identity } | { problem: string; ambiguous?: true; unknown?: string; suggestion?: string };

type SymbolSearch = (cx: Context, sourceFile: ts.SourceFile, name: string) => ts.Symbol | undefined;

const declared: SymbolSearch = (cx, sourceFile, name) => {
  const declaration = typesIn(sourceFile).get(name);
  return declaration && symbolOf(cx.checker, declaration);
};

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
  candidates({ module, name }: Spelling): Identity[] {
    const { ownFiles, selections, selector } = this.plan;
    const lastName = lastPartOf(name);
    const mayDeclare = (file: string): boolean => !!this.index.get(file)?.names.includes(lastName);
    const search = (filesOf: (project: Project) => string[], lookUp: SymbolSearch): Identity[] =>
      this.projects.flatMap((project) =>
        filesOf(project).flatMap((file) => {
          const cx = this.contextOf(project);
          const sourceFile = cx.program.getSourceFile(file);
          const symbol = sourceFile && lookUp(cx, sourceFile, name);
          return (symbol && identityOfSymbol(cx, symbol)) ?? [];
        }),
      );
    // A file that a project includes needn't be looked for among the imports of the others.
    const among = (files: Iterable<string>, lookUp: SymbolSearch): Identity[] => {
      const homes = groupBy(files, (file) => this.projects.find(({ spec }) => spec.rootFiles.has(file)));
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
    const attempts =
      module === undefined
        ? [
            () => among(new Set(selections?.flatMap(({ files }) => files)), typeNamed),
            () => among([...ownFiles].filter(mayDeclare), declared),
            () => anywhere((file) => !isLibraryFile(file)),
            () => anywhere(isLibraryFile),
            inCompilerLibrary,
          ]
        : [
            () => among(selector.matching(module), typeNamed),
            () => fitting([...anywhere(() => true), ...inCompilerLibrary()]),
          ];
    for (const attempt of attempts) {
      const found = uniqueBy(attempt(), ({ id }) => id);
      if (found.length > 0) return found;
    }
    return [];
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
