// Splits a package.json script into its commands, without running or expanding anything.

export interface ShellCommand {
  words: string[];
  /** The file that `>` sends its output to, directly or at the end of a pipe. */
  output?: string;
}

const TOKEN = /(&&|\|\||\d?>[>&]?|[;&|()\n])|((?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s;&|()>"'\\])+)/gs;
const QUOTED = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\([\s"'*])/gs;

function unquoted(word: string): string {
  return word.replace(
    QUOTED,
    (_, double?: string, single?: string, escaped?: string) =>
      double?.replace(/\\(["\\])/g, "$1") ?? single ?? escaped!,
  );
}

export function commandsIn(script: string): ShellCommand[] {
  const commands: ShellCommand[] = [{ words: [] }];
  let pipeStart = 0;
  let redirection: string | undefined;
  for (const [, operator, word] of script.matchAll(TOKEN)) {
    if (word !== undefined) {
      if (redirection === undefined) commands.at(-1)!.words.push(unquoted(word));
      else if (redirection === ">" || redirection === "1>")
        for (const command of commands.slice(pipeStart)) command.output ??= unquoted(word);
      redirection = undefined;
    } else if (operator!.includes(">")) {
      redirection = operator;
    } else {
      if (operator !== "|") pipeStart = commands.length;
      commands.push({ words: [] });
    }
  }
  return commands.filter(({ words }) => words.length > 0);
}
