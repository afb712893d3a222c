// Loads the engine with the code that V8 compiled for it earlier, which saves most of a short run. That code comes
// from the build if this is the Node that built it, and else from the user's cache, which the first run fills.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { cachedDataVersionTag, setFlagsFromString } = require("node:v8");
const { Script } = require("node:vm");
const { originOf, readEntry, readShipped, seal, writeEntry } = require("./code-cache.cjs");

/** Set V8's flags here only. It rejects code that was saved under other flags, so they are put back for saving. */
const TUNING = {
  // The optimizing compiler is busy for all of a run. With less to do for each function, it gets to more of them.
  cli: [
    { tuned: "--max-inlined-bytecode-size-cumulative=100", standard: "--max-inlined-bytecode-size-cumulative=920" },
    { tuned: "--max-inlined-bytecode-size=60", standard: "--max-inlined-bytecode-size=460" },
    { tuned: "--no-turbo-inline-array-builtins", standard: "--turbo-inline-array-builtins" },
    { tuned: "--no-turbo-loop-peeling", standard: "--turbo-loop-peeling" },
  ],
  // Each edit leaves a checker behind. By default V8 would let those pile up to four times the memory in use.
  server: [{ tuned: "--heap-growing-percent=30", standard: "--heap-growing-percent=0" }],
};
const SAVE_AFTER_MILLISECONDS = 3000;

const filename = join(__dirname, "engine.cjs");
const flagsAtStart = cachedDataVersionTag();

/** `lookups` are tried in turn, until V8 accepts the code that one finds. */
function compile(bytes, lookups) {
  const source = `(function (exports, require, __filename, __dirname) {${bytes.toString()}\n})`;
  for (const lookup of lookups) {
    const cachedData = lookup();
    const script = cachedData && new Script(source, { filename, cachedData });
    if (script && !script.cachedDataRejected) return { script, isCached: true };
  }
  return { script: new Script(source, { filename }), isCached: false };
}

function compiledCode(script, tuning) {
  for (const { standard } of tuning) setFlagsFromString(standard);
  try {
    return cachedDataVersionTag() === flagsAtStart ? script.createCachedData() : undefined;
  } finally {
    for (const { tuned } of tuning) setFlagsFromString(tuned);
  }
}

/** V8 compiles a function when it is first called, so a run such as `--help` has little that is worth keeping. */
function hasReadTypes() {
  return join(__dirname, "lib.json") in require.cache;
}

/** A server or a watcher is more often killed than left to exit, so it doesn't wait for that. */
function onceWarm(save) {
  const saveIfWarm = () => {
    if (!hasReadTypes()) return;
    clearInterval(timer);
    process.off("exit", saveIfWarm);
    save();
  };
  const timer = setInterval(saveIfWarm, SAVE_AFTER_MILLISECONDS).unref();
  process.on("exit", saveIfWarm);
}

/** Loads the engine for `cli` or `server`. With `isBuild`, the user's cache is left alone. */
exports.load = (frontEnd, { isBuild = false } = {}) => {
  const bytes = readFileSync(filename);
  const origin = originOf(bytes);
  const entry = `${frontEnd}-${origin.slice(0, 24)}-${flagsAtStart}.cache`;
  const lookups = [() => readShipped(join(__dirname, "engine.cache"), origin), () => readEntry(entry, origin)];
  const { script, isCached } = compile(bytes, isBuild ? [] : lookups);
  const engine = {};
  script.runInThisContext()(engine, require, filename, __dirname);

  const tuning = TUNING[frontEnd];
  for (const { tuned } of tuning) setFlagsFromString(tuned);
  if (!isCached && !isBuild) onceWarm(() => writeEntry(entry, origin, () => compiledCode(script, tuning)));
  const sealedCode = () => {
    const code = compiledCode(script, tuning);
    return code && seal(origin, code);
  };
  return { engine, sealedCode };
};
