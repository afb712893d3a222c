/** Where the compiler's own `lib.*.d.ts` files seem to be. They are part of the bundle, so no editor can open one. */
export const LIB_FOLDER = "/schemascope/node_modules/typescript/lib";

export function isLibFile(path: string): boolean {
  return path.startsWith(LIB_FOLDER);
}
