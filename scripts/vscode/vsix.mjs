import { createVSIX } from "@vscode/vsce";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PROJECT } from "../folders.mjs";
import { extensionPage } from "./extension-page.mjs";
import { runProgram } from "../run-program.mjs";

const LARGEST_BYTES = 5_000_000;
const PAGE = ".cache/extension-page.md";

/** Builds the project and packs what `.vscodeignore` lets through. Returns the path of the .vsix. */
export async function buildVsix() {
  runProgram(process.execPath, ["scripts/build.mjs"], { cwd: PROJECT });

  const read = (file) => readFileSync(path.join(PROJECT, file), "utf8");
  mkdirSync(path.dirname(path.join(PROJECT, PAGE)), { recursive: true });
  writeFileSync(path.join(PROJECT, PAGE), extensionPage(read("README.md")));

  const { name, version } = JSON.parse(read("package.json"));
  const vsix = path.join(PROJECT, `${name}-${version}.vsix`);
  await createVSIX({
    cwd: PROJECT,
    packagePath: vsix,
    readmePath: PAGE,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });

  const { size } = statSync(vsix);
  if (size > LARGEST_BYTES) throw new Error(`${vsix} has ${size} bytes, and the limit is ${LARGEST_BYTES}.`);
  return vsix;
}
