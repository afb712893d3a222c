// Loads the engine with the code that V8 compiled for it at build time, which saves most of a short run.
// On another version of Node, V8 rejects that code and compiles the source as usual.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

function compiledCode() {
  try {
    return readFileSync(join(__dirname, "engine.cache"));
  } catch {
    return undefined;
  }
}

const filename = join(__dirname, "engine.cjs");
const source = `(function (exports, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
exports.script = new Script(source, { filename, cachedData: compiledCode() });
exports.engine = {};
exports.script.runInThisContext()(exports.engine, require, filename, __dirname);
