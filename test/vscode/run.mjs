// Tests the packaged extension in real VS Code: the extension-host suite, then a few clicks in a browser.
import Mocha from "mocha";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { main } from "../../scripts/vscode/main.mjs";
import { buildVsix } from "../../scripts/vscode/vsix.mjs";
import { TEST_TIMEOUT } from "./eventually.mjs";
import { runHostSuite } from "./run-host.mjs";

const SUITES = { host: runHostSuite, browser: runBrowserSuite };

await main(async () => {
  const { values, positionals } = parseArgs({ options: { vsix: { type: "string" } }, allowPositionals: true });
  const names = positionals.length > 0 ? positionals : Object.keys(SUITES);
  const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown) throw new Error(`There is no suite “${unknown}”. Use ${Object.keys(SUITES).join(" or ")}.`);

  const vsix = values.vsix ? path.resolve(values.vsix) : await buildVsix();
  const failed = [];
  for (const name of names) {
    if (!(await SUITES[name](vsix))) failed.push(name);
  }
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(", ")}.`);
});

async function runBrowserSuite(vsix) {
  const mocha = new Mocha({ timeout: TEST_TIMEOUT, slow: TEST_TIMEOUT, failZero: true });
  mocha.suite.ctx.vsix = vsix;
  mocha.addFile(fileURLToPath(new URL("browser.suite.mjs", import.meta.url)));
  await mocha.loadFilesAsync();
  return new Promise((resolve) => mocha.lazyLoadFiles(true).run((failures) => resolve(failures === 0)));
}
