// What a file's text shows of zod.

export interface ZodSummary {
  isMentioned: boolean;
  /** Its aliases such as `type User = z.infer<typeof user>`. `isLocal`: the file declares the constant too. */
  inferred: readonly { alias: string; constant: string; isLocal: boolean }[];
  /** A statement may give a schema an id, such as `registry.register("User", user)`. */
  registers: boolean;
}

/** A project may pass `z` on from a module of its own, or build on a schema that it imports. */
const TRACE = /\bzod\b|\bz\.[a-z]|\.(?:openapi|meta)\(\s*["'`{]/;
const INFERRED =
  /\btype\s+([\p{ID_Continue}$]+)\s*=\s*\(?[\w$.]+\s*<\s*typeof\s+(?:[\w$]+\.)*([\p{ID_Continue}$]+)\s*>/gu;
const VARIABLE = /\b(?:const|let|var)\s+([\p{ID_Continue}$]+)/gu;
const REGISTRATION = /^[\w$.]+\s*\.(?:register|add)\(/m;

/** `undefined` for a file that shows no trace of it. `copy` frees a word from the text that it is a slice of. */
export function summarizeZod(
  text: string,
  copy: (words: readonly string[]) => readonly string[],
): ZodSummary | undefined {
  if (!TRACE.test(text)) return undefined;
  const pairs = Array.from(text.matchAll(INFERRED), ([, alias, constant]) => copy([alias!, constant!]));
  const variables = new Set(pairs.length > 0 ? Array.from(text.matchAll(VARIABLE), ([, name]) => name) : []);
  return {
    isMentioned: /["'][^"'\n]*\bzod\b/.test(text),
    inferred: pairs.map(([alias, constant]) => ({
      alias: alias!,
      constant: constant!,
      isLocal: variables.has(constant),
    })),
    registers: REGISTRATION.test(text),
  };
}

/** The ids that are written out in the text. They may be the names of components. */
export function schemaIdsIn(text: string): string[] {
  const ids = text.matchAll(/(?:\.(?:openapi|register)\(|\b(?:id|ref|refId)["']?\s*:)\s*["'`]([\w.-]+)["'`]/g);
  return Array.from(ids, ([, id]) => id!);
}
