// The releases of @nestjs/swagger that judge the tests. `NESTJS_SWAGGER=11.2.6` puts another in its major's place.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { PROJECT } from "../../scripts/folders.mjs";
import { runProgram } from "../../scripts/run-program.mjs";

export const VERSIONS = { 11: "11.0.3", 12: "12.1.3" };
export const MANIFESTS = { 11: `${PROJECT}/test/generators/nest-11/package.json`, 12: `${PROJECT}/package.json` };

/** Within the project, so that the plugin finds the tests' own compiler. */
function install(major: 11 | 12, release: string) {
  const folder = `${PROJECT}/.cache/nestjs-${release}`;
  if (!existsSync(`${folder}/node_modules/@nestjs/swagger`)) {
    const others = major === 11 ? JSON.parse(readFileSync(MANIFESTS[11], "utf8")).dependencies : {};
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      `${folder}/package.json`,
      JSON.stringify({ dependencies: { ...others, "@nestjs/swagger": release } }),
    );
    runProgram("npm", ["install", "--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund"], {
      cwd: folder,
    });
  }
  return `${folder}/package.json`;
}

const wanted = process.env.NESTJS_SWAGGER;
if (wanted) {
  const major = wanted.startsWith("11.") ? 11 : 12;
  MANIFESTS[major] = install(major, wanted);
  VERSIONS[major] = wanted;
}
