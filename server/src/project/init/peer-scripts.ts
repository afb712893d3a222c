// Reads what a package.json script asks of ts-json-schema-generator or typescript-json-schema.
import { posix } from "node:path";
import { commandsIn } from "./shell";

/** One run of such a generator. Paths count from the package's folder. */
export interface PeerRun {
  generator: string;
  script: string;
  /** Empty for all types. */
  types: string[];
  /** Files or globs. */
  sources: string[];
  tsconfig?: string;
  out?: string;
  closed: boolean;
}

interface Arguments {
  positional: string[];
  /** The values of an option under any of its names, if it is given. */
  option(...names: string[]): string[] | undefined;
}

interface Peer {
  /** Options that take one value, and those that take a list. Any other is a flag. */
  single: readonly string[];
  lists: readonly string[];
  read(given: Arguments): Omit<PeerRun, "generator" | "script">;
}

function isOn(values: string[] | undefined): boolean {
  return values !== undefined && values.at(-1) !== "false";
}

const PEERS: Record<string, Peer> = {
  "ts-json-schema-generator": {
    single: ["p", "path", "f", "tsconfig", "o", "out", "i", "id", "e", "expose", "j", "jsDoc", "functions"],
    lists: ["t", "type", "validation-keywords"],
    read: (given) => ({
      types: given.option("t", "type") ?? [],
      sources: given.option("p", "path") ?? [],
      tsconfig: given.option("f", "tsconfig")?.at(-1),
      out: given.option("o", "out")?.at(-1),
      closed: !isOn(given.option("additional-properties")),
    }),
  },
  "typescript-json-schema": {
    single: ["o", "out", "id", "defaultNumberType"],
    lists: ["include", "validationKeywords"],
    read(given) {
      const [source, ...types] = given.positional;
      const isProject = source?.endsWith(".json");
      return {
        types: types.slice(0, 1),
        sources: given.option("include") ?? (isProject || source === undefined ? [] : [source]),
        tsconfig: isProject ? source : undefined,
        out: given.option("o", "out")?.at(-1),
        closed: isOn(given.option("noExtraProps", "no-extra-props")),
      };
    },
  },
};

/** What may stand before a program's name: variables, and the programs that run others, with their options. */
const LAUNCHER = /^(\w+=.*|-.*|npx|npm|pnpm|pnpx|yarn|bun|bunx|exec|dlx|run|node|cross-env|env)$/;

function peerNamed(word: string): string | undefined {
  const name = posix.basename(word).replace(/@[^@]*$|\.js$/, "");
  return Object.hasOwn(PEERS, name) ? name : undefined;
}

function argumentsOf(words: readonly string[], { single, lists }: Peer): Arguments {
  const positional: string[] = [];
  const options: { name: string; values: string[] }[] = [];
  for (const word of words) {
    const [, name, value] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const last = options.at(-1);
    const isValue =
      last &&
      (lists.includes(last.name) ||
        (last.values.length === 0 && (single.includes(last.name) || word === "true" || word === "false")));
    if (name !== undefined) options.push({ name, values: value === undefined ? [] : [value] });
    else (isValue ? last.values : positional).push(word);
  }
  return {
    positional,
    option(...names) {
      const found = options.filter(({ name }) => names.includes(name));
      return found.length > 0 ? found.flatMap(({ values }) => values) : undefined;
    },
  };
}

/** A word with a variable or a command in it has a value only when the script runs. */
function isFixed(word: string | undefined): word is string {
  return word !== undefined && !/\$[\w{(]|\$$|`|%\w+%/.test(word);
}

function runsIn(script: string, text: string): PeerRun[] {
  let folder = ".";
  const place = (path: string): string =>
    posix.isAbsolute(path) ? path : posix.join(folder, path.replaceAll("\\", "/"));
  return commandsIn(text).flatMap(({ words, output }): PeerRun[] => {
    if (words[0] === "cd" && words[1] !== undefined) folder = place(words[1]);
    const start = words.findIndex((word) => !LAUNCHER.test(word));
    const generator = peerNamed(words[start] ?? "");
    if (generator === undefined) return [];
    const peer = PEERS[generator]!;
    const { types, sources, tsconfig, out = output, closed } = peer.read(argumentsOf(words.slice(start + 1), peer));
    if (![folder, ...types, ...sources, tsconfig ?? ""].every(isFixed)) return [];
    return [
      {
        generator,
        script,
        types: types.includes("*") ? [] : types,
        sources: sources.map(place),
        tsconfig: tsconfig && place(tsconfig),
        out: isFixed(out) ? place(out) : undefined,
        closed,
      },
    ];
  });
}

/** In the order of the scripts. */
export function peerRunsIn(scripts: Readonly<Record<string, string>>): PeerRun[] {
  return Object.entries(scripts).flatMap(([name, text]) => runsIn(name, text));
}
