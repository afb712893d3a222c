import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "../folders.mjs";
import { write } from "./dist.mjs";

/** Writes the licences of the packages that esbuild's results have bundled. */
export function writeNotices(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (file) => readFileSync(join(PROJECT, folder, file), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    // A package that is itself a bundle has the licences of its parts beside it.
    const isNotice = (file) =>
      /^(licen[cs]e|notice)/i.test(file) || inputs.some((input) => `${input}.LICENSE.txt` === `${folder}/${file}`);
    const files = readdirSync(join(PROJECT, folder)).filter(isNotice);
    return [`${name} ${version} (${license})`, ...files.map(read)].join("\n\n").trim();
  });
  const compiler = "@ts-morph/common holds TypeScript, © Microsoft Corporation, under the Apache License 2.0.";
  write("NOTICES.txt", `${[compiler, ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
