// Runs host/ inside an extension host: desktop VS Code's where that can be had, and otherwise code-server's.
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { format } from "node:util";
import { CACHE, PROJECT } from "../../scripts/folders.mjs";
import { createProfile } from "../../scripts/vscode/profile.mjs";
import { runProgram } from "../../scripts/run-program.mjs";
import { TEST_TIMEOUT } from "./eventually.mjs";
import { createSandbox, TEST_SETTINGS } from "./sandbox.mjs";
import { startWorkbench } from "./workbench.mjs";

/** The suite lives in an empty extension, so that Schemascope itself comes from the .vsix. */
const CARRIER = path.join(PROJECT, ".cache", "host-suite");
const SUITE = { extensionDevelopmentPath: CARRIER, extensionTestsPath: path.join(CARRIER, "index.cjs") };

/** Resolves to whether it passed. */
export async function runHostSuite(vsix) {
  await buildSuite();
  const executable = await findDesktop();
  console.log(`\nExtension host: ${executable ?? "code-server"}`);
  return executable ? runOnDesktop(executable, vsix) : runInCodeServer(vsix);
}

async function buildSuite() {
  await build({
    entryPoints: [path.join(PROJECT, "test/vscode/host/index.ts")],
    outfile: SUITE.extensionTestsPath,
    bundle: true,
    platform: "node",
    packages: "external",
  });
  const manifest = { name: "host-suite", publisher: "schemascope", version: "0.0.0", engines: { vscode: "*" } };
  writeFileSync(path.join(CARRIER, "package.json"), JSON.stringify(manifest));
}

async function findDesktop() {
  const { SCHEMASCOPE_VSCODE: wanted, SCHEMASCOPE_CODE_SERVER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  const download = (version) => downloadAndUnzipVSCode({ version, cachePath: path.join(CACHE, "desktop") });
  if (wanted) return wanted === "code-server" ? undefined : download(wanted);
  if (SCHEMASCOPE_CODE_SERVER || (process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY)) return undefined;
  try {
    return await download("stable");
  } catch (error) {
    console.log(`Desktop VS Code could not be downloaded: ${error.message}`);
    return undefined;
  }
}

async function runOnDesktop(vscodeExecutablePath, vsix) {
  const sandbox = createSandbox();
  const profile = createProfile(sandbox.profile, TEST_SETTINGS);
  const cli = resolveCliPathFromVSCodeExecutablePath(vscodeExecutablePath);
  runProgram(cli, [...profile, "--no-sandbox", "--install-extension", vsix]);
  try {
    await runTests({ ...SUITE, vscodeExecutablePath, launchArgs: [sandbox.workspace, ...profile] });
    return true;
  } catch (error) {
    console.error(error.message);
    return false;
  }
}

async function runInCodeServer(vsix) {
  // Without this option the workbench ignores `extensionTestsPath`.
  const workbench = await startWorkbench(vsix, { flags: ["--vscode-option", "enable-smoke-test-driver"] });
  const { page } = workbench;
  let finish;
  const exitCode = new Promise((resolve) => (finish = resolve));
  const abort = (reason) => {
    console.error(reason);
    finish(1);
  };
  const silence = setTimeout(() => abort("The suite has stopped reporting."), 2 * TEST_TIMEOUT);
  try {
    page.on("crash", () => abort("The browser has crashed."));
    // The workbench calls these two when it runs tests.
    await page.exposeFunction("codeAutomationExit", finish);
    await page.exposeFunction("codeAutomationLog", (_level, args) => {
      silence.refresh();
      console.log(format(...args));
    });
    await workbench.open(SUITE);
    return (await exitCode) === 0;
  } finally {
    clearTimeout(silence);
    await workbench.stop();
  }
}
