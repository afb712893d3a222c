// code-server is VS Code's own workbench and extension host, served to a browser.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { CACHE } from "../folders.mjs";
import { canInstallNode, installedNode, installNode } from "../install-node.mjs";
import { runProgram } from "../run-program.mjs";

const VERSION = "4.139.1";
/** It runs on this major version only, so it gets a Node of its own. */
const NODE_VERSION = "24.16.0";

/** The program and first argument that run code-server, which is installed first if need be. */
export function codeServerCommand() {
  if (!canInstallNode) throw new Error("code-server runs on Linux and macOS only. On Windows, use WSL.");
  const given = process.env.SCHEMASCOPE_CODE_SERVER;
  const folder = given ? path.resolve(given) : path.join(CACHE, `code-server-${VERSION}-node-${NODE_VERSION}`);
  if (!given && !existsSync(folder)) install(folder);

  const entry = path.join(folder, "node_modules/code-server/out/node/entry.js");
  if (!existsSync(entry)) throw new Error(`There is no node_modules/code-server in ${folder}.`);
  const node = installedNode(folder);
  return [node ? path.join(node, "bin/node") : process.execPath, entry];
}

function install(folder) {
  console.log(`Installing code-server ${VERSION} in ${folder}. It takes a few minutes and 1 GB, once.`);
  mkdirSync(CACHE, { recursive: true });
  // An install that is cut off must not pass for a whole one next time.
  const partial = mkdtempSync(`${folder}.partial-`);
  try {
    installInto(partial);
    if (!existsSync(folder)) renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

/** code-server's own install script also builds modules that need system libraries, and that nothing here uses. */
function installInto(folder) {
  const dependencies = { "code-server": VERSION };
  writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true, dependencies }));
  const npmInstall = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  runProgram("npm", npmInstall, { cwd: folder });

  const node = installNode(NODE_VERSION, folder);
  const vscode = path.join(folder, "node_modules/code-server/lib/vscode");
  const env = {
    ...process.env,
    PATH: `${path.join(node, "bin")}${path.delimiter}${process.env.PATH}`,
    npm_config_nodedir: node,
    // conda-forge keeps libuv's headers beside Node's, not among them.
    CPLUS_INCLUDE_PATH: path.join(node, "include"),
    JOBS: "max",
  };
  runProgram("npm", npmInstall, { cwd: vscode, env });
  runProgram("npm", npmInstall, { cwd: path.join(vscode, "extensions"), env });
  runProgram("npm", ["rebuild", "@vscode/spdlog", "@vscode/native-watchdog"], { cwd: vscode, env });
}
