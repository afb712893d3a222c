const RESERVED: ReadonlySet<string> = new Set(
  `any as await bigint boolean break case catch class const continue debugger default delete do else enum export extends
  false finally for function if implements import in instanceof interface let never new null number object package
  private protected public return static string super switch symbol this throw true try typeof undefined unknown var
  void while with yield`.split(/\s+/),
);

/** Why TypeScript would refuse to declare a type by this name. */
export function typeNameProblem(name: string): string | undefined {
  if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) {
    return "A type's name starts with a letter, and holds only letters, digits, _ and $.";
  }
  return RESERVED.has(name) ? `“${name}” is a reserved word.` : undefined;
}
