// Longer names for types whose own names clash.
import { pascalCase } from "change-case";
import { remember } from "../../model/collections";
import { shortHash } from "../../model/hash";
import { type Identity, partsOf, unversionedId } from "../../model/identity";
import { folded, moduleWords } from "./derive";

const SAY_NOTHING =
  /^(src|source|lib|dist|build|out|esm|cjs|index|types?|typings|models?|interfaces?|schemas?|packages|apps)$/i;

function asWord(text: string): string {
  return pascalCase(text.normalize("NFKD").replace(/[^\x20-\x7e]/g, ""), { mergeAmbiguousCharacters: true });
}

/** What could tell a type from its namesakes, from the outside in: where paths part says most. */
function wordsOf(identity: Identity): string[] {
  return partsOf(identity.owner ?? identity).flatMap((part) => {
    const words = moduleWords(part);
    const { package: from, library } = part;
    const inName = from ? from.name.split("/").length : 0;
    const [ofPackage, ofPath] = [words.slice(0, inName).reverse(), words.slice(inName)];
    const versions =
      library && from?.version ? [`v${from.version.split(".")[0]}`, `v${from.version.replaceAll(".", "x")}`] : [];
    return [...ofPackage, ...ofPath, ...versions].filter((word) => !SAY_NOTHING.test(word)).map(asWord);
  });
}

const known = new WeakMap<Identity, Set<string>>();

/** A thousand namesakes each ask for the words of all the others. */
function wordSetOf(identity: Identity): Set<string> {
  return remember(known, identity, () => new Set(wordsOf(identity)));
}

/** Longer and longer names for a type that can't be called `name`, without end. Only the first few mean anything. */
export function* qualifiedNames(name: string, identity: Identity, rivals: readonly Identity[]): Generator<string> {
  const theirs = rivals.map(wordSetOf);
  const own = [...wordSetOf(identity)].filter((word) => word !== "" && !/^\d/.test(word));
  const repeatsName = (word: string): boolean => folded(name).includes(folded(word).replace(/s$/, ""));
  const unique = own.filter((word) => !theirs.some((words) => words.has(word)));
  for (const word of unique.filter((each) => !repeatsName(each))) yield word + name;
  const telling = own.filter((word) => !theirs.every((words) => words.has(word)) && !repeatsName(word));
  for (let count = 2; count <= telling.length; count++) {
    const words = telling.slice(0, count);
    if (!theirs.some((other) => words.every((word) => other.has(word)))) yield words.join("") + name;
  }
  for (const word of [...own.filter((each) => !repeatsName(each)), ...unique]) yield word + name;
  yield `${name}_${shortHash(unversionedId(identity))}`;
  for (let count = 0; ; count++) yield `${name}_${shortHash(`${identity.id}${count}`)}`;
}

export function firstFree(names: Iterable<string>, isTaken: (name: string) => boolean): string {
  for (const name of names) if (!isTaken(name)) return name;
  throw new Error("The names ran out.");
}
