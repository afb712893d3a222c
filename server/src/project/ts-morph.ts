// The one way into ts-morph. The build replaces this file, so that only a fix loads more of it than the compiler.
import * as morph from "ts-morph";

export { ts } from "ts-morph";

export type Morph = typeof morph;

/** Call it when a fix is being computed, never at a module's top level. Other files import only types of ts-morph. */
export function loadMorph(): Morph {
  return morph;
}

let libraryHost: morph.ts.ModuleResolutionHost | undefined;

/** The text of one of the compiler's own files, such as `lib.es5.d.ts`. */
export function readLibFile(name: string): string | undefined {
  libraryHost ??= new morph.Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  const path = `/node_modules/typescript/lib/${name}`;
  return libraryHost.fileExists(path) ? libraryHost.readFile(path) : undefined;
}
