// Splits ts-morph in three: the compiler goes into the engine, its library files into lib.json and lib-web.json, and the
// rest, which only fixes need, into morph.cjs.
import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PROJECT } from "../folders.mjs";
import { write } from "./dist.mjs";

const ENTRY = createRequire(import.meta.url).resolve("ts-morph");
const requireAsMorph = createRequire(ENTRY);
const COMMON = requireAsMorph.resolve("@ts-morph/common");
export const COMPILER = join(dirname(COMMON), "typescript.js");

/** These are four fifths of the library's text, and a server's project often does without them. */
const WEB_LIBRARY = /^lib\.(dom|webworker)\./;
/** No schema takes a description from the library, whose text is more than half comments. */
const DOC_COMMENT = /^[ \t]*\/\*\*[\s\S]*?\*\/\s*?\n/gm;
export const LIBRARY_BUNDLES = ["./lib.json", "./lib-web.json"];

/** The compiler exports each name through a getter, which costs a twentieth of a run, so the names are copied. */
const IN_ENGINE = `
  const compiler = require(${JSON.stringify(COMPILER)});
  export const ts = { ...compiler };
  let morph;
  export const loadMorph = () => (morph ??= require("./morph.cjs")(compiler));
  export const readLibFile = (name) =>
    (${WEB_LIBRARY}.test(name) ? require("./lib-web.json") : require("./lib.json")).find(
      ({ fileName }) => fileName === name,
    )?.text;`;

/** Stands in for `project/ts-morph.ts`. */
export const lazyMorph = {
  name: "lazy-morph",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]project[\\/]ts-morph\.ts$/ }, () => ({ contents: IN_ENGINE }));
    bundler.onResolve({ filter: /^(ts-morph|@ts-morph\/)/ }, () => ({
      errors: [{ text: "Import only types from ts-morph, and get the rest from loadMorph()." }],
    }));
  },
};

function replaced(text, pattern, replacement) {
  if (!pattern.test(text)) throw new Error(`ts-morph has changed: it no longer holds ${pattern}.`);
  return text.replace(pattern, replacement);
}

const sharedCompiler = {
  name: "shared-compiler",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]ts-morph-common\.js$/ }, ({ path }) => {
      const text = replaced(readFileSync(path, "utf8"), /require\('\.\/typescript'\)/, "engineCompiler");
      return {
        contents: replaced(
          text,
          /^const libFiles = \[\{[\s\S]*?^ +\}\];/m,
          'const libFiles = [...require("./lib.json"), ...require("./lib-web.json")];',
        ),
      };
    });
  },
};

/** They are a third of the DOM's text. An interface with a base still inherits these methods, from `EventTarget`. */
function withoutListenerOverloads(text) {
  return text.replace(/^interface \w+(<.*>)? extends .*\{\r?\n[\s\S]*?^\}/gm, (declaration) =>
    declaration.replace(/^ +(add|remove)EventListener[<(].*\r?\n/gm, ""),
  );
}

/** morph.cjs exports a function, which is given the engine's compiler and returns ts-morph. */
export function buildMorph() {
  const libFiles = requireAsMorph("@ts-morph/common")
    .getLibFiles()
    .map(({ fileName, text }) => ({ fileName, text: withoutListenerOverloads(text.replace(DOC_COMMENT, "")) }));
  write("lib.json", JSON.stringify(libFiles.filter(({ fileName }) => !WEB_LIBRARY.test(fileName))));
  write("lib-web.json", JSON.stringify(libFiles.filter(({ fileName }) => WEB_LIBRARY.test(fileName))));
  return build({
    metafile: true,
    entryPoints: [ENTRY],
    absWorkingDir: PROJECT,
    outfile: "dist/morph.cjs",
    bundle: true,
    platform: "node",
    target: "node20",
    format: "iife",
    globalName: "morph",
    banner: { js: "module.exports = (engineCompiler) => {" },
    footer: { js: "return morph; };" },
    external: LIBRARY_BUNDLES,
    plugins: [sharedCompiler],
    minifyWhitespace: true,
    minifySyntax: true,
  });
}
