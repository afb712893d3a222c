// `ts` and its enums have so many keys that V8 keeps them as hash tables, and `ts.SyntaxKind.Identifier` costs two
// lookups each time. So the bundle gets the number itself, and a variable for each of the tests such as `ts.isIdentifier`.
import { readFileSync } from "node:fs";
import { ts } from "ts-morph";

const TESTS = "compiler-tests";
const testNames = Object.keys(ts).filter((name) => /^is[A-Z]\w*$/.test(name));

/** Keeps each line where it was, for source maps. */
function withNamesResolved(path, text) {
  const sourceFile = ts.createSourceFile(path, text, ts.ScriptTarget.ESNext);
  const nameInCompiler = (node) =>
    ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "ts"
      ? node.name.text
      : undefined;
  const replacementOf = (node) => {
    if (testNames.includes(nameInCompiler(node))) return `compilerTests.${nameInCompiler(node)}`;
    const value = ts.isPropertyAccessExpression(node) && ts[nameInCompiler(node.expression)]?.[node.name.text];
    return typeof value === "number" ? `(${value})` : undefined;
  };
  let [result, copied] = ["", 0];
  const visit = (node) => {
    const replacement = replacementOf(node);
    if (!replacement) return void ts.forEachChild(node, visit);
    result += text.slice(copied, node.getStart(sourceFile)) + replacement;
    copied = node.end;
  };
  visit(sourceFile);
  return `import * as compilerTests from "${TESTS}";${result}${text.slice(copied)}`;
}

/** `compiler` is the path of the compiler's bundle. */
export function compilerNames(compiler) {
  return {
    name: "compiler-names",
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${TESTS}$`) }, ({ path }) => ({ path, namespace: TESTS }));
      bundler.onLoad({ filter: /./, namespace: TESTS }, () => ({
        contents: `export const { ${testNames.join(", ")} } = require(${JSON.stringify(compiler)});`,
        resolveDir: bundler.initialOptions.absWorkingDir,
      }));
      bundler.onLoad({ filter: /[\\/]server[\\/]src[\\/].*\.ts$/ }, ({ path }) => {
        const text = readFileSync(path, "utf8");
        return /^import \{.*(?<!type )\bts\b.*\} from/m.test(text)
          ? { contents: withNamesResolved(path, text), loader: "ts" }
          : undefined;
      });
    },
  };
}
