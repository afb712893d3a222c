import { uniqueBy } from "../model/collections";
import { type Argument, type Identity, KEYWORD_TYPES, instantiationOf } from "../model/identity";
import { didYouMean, nearest } from "../model/nearest";
import { type Spelling, matchScore, spell } from "../model/spelling";
import { compareText, listOf } from "../model/text";
import { isLibFile, type ts } from "../project/compiler";
import type { Plan } from "../project/discovery";
import { isLibraryFile } from "../project/paths";
import type { Context } from "./context";
import { lacksArguments, parametersOf, typesIn } from "./declarations";
import { identityOf, identityOfSymbol, sourceOf } from "./identities";
import { symbolOf } from "./internals";
import { typeNamed } from "./roots";

/** `suggestion` is the nearest name to the one that wasn't found. */
export type Found = { identity: Identity } | { problem: string; ambiguous?: true; suggestion?: string };

/** Finds types by the spellings that users give in flags and config. */
export class Finder {
  constructor(
    private readonly plan: Plan,
    private readonly contexts: () => Context[],
  ) {}

  find(spelling: Spelling): Found {
    const candidates = this.candidates(spelling);
    const [first] = candidates;
    if (!first) {
      const suggestion = nearest(spelling.name, this.names());
      return {
        problem: `There is no type \`${spelling.name}\`${spelling.module ? ` in ${spelling.module}` : ""}.${didYouMean(suggestion)}`,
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

  /** The names of the workspace's own types. */
  names(): Set<string> {
    const sources = this.contexts().flatMap(({ program }) => program.getSourceFiles());
    return new Set(
      sources.filter(({ fileName }) => !isLibraryFile(fileName)).flatMap((source) => [...typesIn(source).keys()]),
    );
  }

  /** All that a spelling could mean, whatever its arguments. */
  candidates({ module, name }: Spelling): Identity[] {
    const files = module === undefined ? [] : this.plan.selector.matching(module);
    const lastName = name.slice(name.lastIndexOf(".") + 1);
    const declared = (cx: Context, source: ts.SourceFile): ts.Symbol | undefined => {
      const declaration =
        (!isLibraryFile(source.fileName) || source.text.includes(lastName)) && typesIn(source).get(name);
      return declaration ? symbolOf(cx.checker, declaration) : undefined;
    };
    const search = (where: (file: string) => boolean, lookUp: typeof declared): Identity[] =>
      this.contexts().flatMap((cx) =>
        cx.program.getSourceFiles().flatMap((source) => {
          const symbol = where(source.fileName) ? lookUp(cx, source) : undefined;
          return (symbol && identityOfSymbol(cx, symbol)) ?? [];
        }),
      );
    const exported: typeof declared = (cx, source) => typeNamed(cx, source, name);
    const rootFiles = new Set(this.plan.selections?.flatMap((selection) => selection.files));
    const fitting = (identities: Identity[]): Identity[] =>
      identities.filter((identity) => matchScore({ module, name, args: [] }, identity) > 0);
    const attempts =
      module === undefined
        ? [
            () => search((file) => rootFiles.has(file), exported),
            () => search((file) => this.plan.ownFiles.has(file), declared),
            () => search((file) => !isLibraryFile(file), declared),
            () => search((file) => !isLibFile(file), declared),
            () => search(isLibFile, declared),
          ]
        : [() => search((file) => files.includes(file), exported), () => fitting(search(() => true, declared))];
    for (const attempt of attempts) {
      const found = uniqueBy(attempt(), ({ id }) => id);
      if (found.length > 0) return found;
    }
    return [];
  }

  private instantiate(generic: Identity, args: readonly Argument[]): Found {
    const name = generic.path.join(".");
    for (const cx of this.contexts()) {
      const source = sourceOf(cx, instantiationOf(generic, args));
      if (!source) continue;
      const parameters = parametersOf(source.symbol);
      if (args.length > parameters.length || lacksArguments(source.symbol, args.length)) {
        const written =
          parameters.length > 0 ? `${name}<${parameters.map((parameter) => parameter.name.text).join(", ")}>` : name;
        return {
          problem: `\`${written}\` takes ${parameters.length === 1 ? "one type argument" : `${parameters.length || "no"} type arguments`}.`,
        };
      }
      return { identity: identityOf(cx, source) ?? instantiationOf(generic, args) };
    }
    return { problem: `No project holds \`${name}\` together with its arguments.` };
  }
}
