import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix } from "node:path";
import { PROJECT } from "../folders.mjs";
import { write } from "./dist.mjs";

/** Transpiles each module that the library's types reach on its own, which spares a type check of the whole engine. */
export function writeDeclarations() {
  const ts = createRequire(import.meta.url)("typescript");
  const modules = new Set(["library"]);
  for (const module of modules) {
    const source = readFileSync(join(PROJECT, "server/src", `${module}.ts`), "utf8");
    const { outputText } = ts.transpileDeclaration(source, { fileName: `${module}.ts` });
    write(`types/${module}.d.ts`, outputText);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      if (!fileName.startsWith(".")) throw new Error(`The library's types need ${fileName}, which users don't have.`);
      modules.add(posix.join(posix.dirname(module), fileName));
    }
  }
  write("types/library.d.mts", 'export * from "./library.js";\n');
}
