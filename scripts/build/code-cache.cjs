// Keeps the code that V8 has compiled for the engine. V8 takes such code on trust, and crashes on any that is damaged
// or comes from another build of Node. So each file begins with a seal over its origin and its contents.
const { createHash, randomUUID } = require("node:crypto");
const fs = require("node:fs");
const { homedir } = require("node:os");
const { isAbsolute, join } = require("node:path");
const { crc32 } = require("node:zlib");

const SEAL_LENGTH = 64;
const MOST_ENTRIES = 8;
const ABANDONED_AFTER_MILLISECONDS = 60 * 60 * 1000;

function digest(data) {
  return createHash("sha256").update(data).digest("hex");
}

/** For megabytes. CRC-32 is several times faster than a digest, and came with Node 20.15. */
function checksum(bytes) {
  return `${bytes.length} ${crc32 ? crc32(bytes) : digest(bytes)}`;
}

/** Names the engine and this very build of Node or Electron: distributions compile one version in different ways. */
function originOf(source) {
  const { versions, platform, arch, config, execPath } = process;
  const size = attempt(() => fs.statSync(execPath).size);
  return digest(JSON.stringify([versions, platform, arch, config, size, checksum(source)]));
}

function sealOf(origin, code) {
  return digest(`${origin} ${checksum(code)}`);
}

function seal(origin, code) {
  return Buffer.concat([Buffer.from(sealOf(origin, code)), code]);
}

function unseal(origin, bytes) {
  const code = bytes.subarray(SEAL_LENGTH);
  return bytes.toString("latin1", 0, SEAL_LENGTH) === sealOf(origin, code) ? code : undefined;
}

/** A cache only saves time, so no trouble with it is worth a message. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Windows has no such owners and modes. There, the user's profile is closed to others. */
function isOwn({ uid }) {
  return !process.geteuid || uid === process.geteuid();
}

function isPrivate(stats) {
  return isOwn(stats) && (!process.geteuid || (stats.mode & 0o022) === 0);
}

function userFolder() {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const within = (...caches) => join(...caches, "schemascope", "compiled");
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return within(XDG_CACHE_HOME);
  if (process.platform === "win32" && LOCALAPPDATA && isAbsolute(LOCALAPPDATA)) return within(LOCALAPPDATA);
  const home = homedir();
  // Under sudo the home may be another user's, who couldn't remove what we left there.
  if (!isAbsolute(home) || !isOwn(fs.statSync(home))) throw new Error("This user has no home.");
  return within(home, { win32: "AppData/Local", darwin: "Library/Caches" }[process.platform] ?? ".cache");
}

/** The code in a file that was installed with the engine, and so deserves the same trust. */
function readShipped(file, origin) {
  return attempt(() => unseal(origin, fs.readFileSync(file)));
}

/** The code in the user's cache, unless someone else could have put it there. */
function readEntry(name, origin) {
  return attempt(() => {
    const folder = userFolder();
    if (!isPrivate(fs.statSync(folder))) return undefined;
    const file = fs.openSync(join(folder, name), "r");
    try {
      return isPrivate(fs.fstatSync(file)) ? unseal(origin, fs.readFileSync(file)) : undefined;
    } finally {
      fs.closeSync(file);
    }
  });
}

/** Keeps the newest entries, and the drafts that another run may still be writing. */
function prune(folder) {
  const files = fs
    .readdirSync(folder)
    .map((name) => join(folder, name))
    .map((path) => ({ path, age: Date.now() - (attempt(() => fs.statSync(path).mtimeMs) ?? 0) }))
    .sort((a, b) => a.age - b.age);
  const surplus = files.filter(({ path }) => path.endsWith(".cache")).slice(MOST_ENTRIES);
  const abandoned = files.filter(({ path, age }) => path.endsWith(".draft") && age > ABANDONED_AFTER_MILLISECONDS);
  for (const { path } of [...surplus, ...abandoned]) attempt(() => fs.unlinkSync(path));
}

/** An entry appears whole or not at all. `makeCode` takes time, so it is called only if there is a place to write. */
function writeEntry(name, origin, makeCode) {
  attempt(() => {
    const folder = userFolder();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!isPrivate(fs.statSync(folder))) return;
    fs.accessSync(folder, fs.constants.W_OK);
    const code = makeCode();
    if (!code) return;
    const draft = join(folder, `${randomUUID()}.draft`);
    try {
      fs.writeFileSync(draft, seal(origin, code), { flag: "wx", mode: 0o600 });
      fs.renameSync(draft, join(folder, name));
    } finally {
      fs.rmSync(draft, { force: true });
      prune(folder);
    }
  });
}

module.exports = { originOf, readEntry, readShipped, seal, writeEntry };
