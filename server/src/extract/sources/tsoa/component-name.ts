// Turns the text of a type into the name of its component.

const REWRITES: readonly [RegExp, string][] = [
  [/[<>]/g, "_"],
  [/\s/g, ""],
  [/,/g, "."],
  [/'([^']*)'/g, "$1"],
  [/"([^"]*)"/g, "$1"],
  [/&/g, "-and-"],
  [/\|/g, "-or-"],
  [/\[\]/g, "-Array"],
  [/[{}]/g, "_"],
  [/(\w+\??):([a-z]+)/gi, "$1-$2"],
  [/;/g, "--"],
  [/([a-z)\]])\[([a-z]+)\]/gi, "$1-at-$2"],
];

/** `Pick<User, 'id' | 'name'>` is `Pick_User.id-or-name_`. */
export function componentName(text: string): string {
  return REWRITES.reduce((name, [from, to]) => name.replace(from, to), text)
    .replace(/[^\w.-]/g, (mark) => `_${mark.charCodeAt(0)}_`)
    .replaceAll("92_r_92_n", "92_n");
}
