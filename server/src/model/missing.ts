// Why an imported type can't be found.

/** Why an imported type isn't there. `module` is the specifier as it is written. */
export type Missing =
  /** The package isn't installed, or it is and has no `types` for the module. */
  | { kind: "package" | "types"; module: string; package: string }
  /** It may be there, in a form that Schemascope doesn't read. */
  | { kind: "unreadable"; module: string; package?: string; reason: string }
  /** No such `file`, a `script` with no types, a module that lacks the `export`, or one of Node's with its types off. */
  | { kind: "file" | "script" | "export" | "node-types"; module: string };

/** The cause as a clause. */
export function causeText(missing: Missing): string {
  const module = JSON.stringify(missing.module);
  switch (missing.kind) {
    case "package":
      return `the package \`${missing.package}\` isn't installed`;
    case "types":
      return `the package \`${missing.package}\` is installed, but has no types${missing.module === missing.package ? "" : ` for ${module}`}`;
    case "unreadable":
      return missing.reason;
    case "file":
      return `there is no file for the module ${module}`;
    case "script":
      return `the module ${module} is JavaScript with no types, and \`allowJs\` is off`;
    case "export":
      return `the module ${module} doesn't export it`;
    case "node-types":
      return `the module ${module} needs "node" among the tsconfig's \`types\``;
  }
}
