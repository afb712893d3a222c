import { createVSIX } from "@vscode/vsce";
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { PROJECT } from "../folders.mjs";
import { runProgram } from "../run-program.mjs";

const LARGEST_BYTES = 5_000_000;
/** What VS Code shows of an installed extension. The README is for those who have a checkout. */
const PAGE = "client/extension-page.md";

/** Builds the project and packs what `.vscodeignore` lets through. Returns the path of the .vsix. */
export async function buildVsix() {
  runProgram(process.execPath, ["scripts/build.mjs"], { cwd: PROJECT });

  const { name, version } = JSON.parse(readFileSync(path.join(PROJECT, "package.json"), "utf8"));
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
