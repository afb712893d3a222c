// Builds the .vsix and opens examples/ in VS Code with it. Without VS Code, shows the same things in the terminal.
import path from "node:path";
import which from "which";
import { CACHE, EXAMPLES } from "./folders.mjs";
import { main } from "./vscode/main.mjs";
import { createProfile } from "./vscode/profile.mjs";
import { runProgram } from "./run-program.mjs";
import { buildVsix } from "./vscode/vsix.mjs";

await main(async () => {
  const vsix = await buildVsix();
  const obstacle = openInVsCode(vsix);
  if (!obstacle) return;

  console.log(`\n${obstacle}\nHere is the same example in the terminal.\n`);
  const { demo } = await import("./demo.mjs");
  await demo();
  console.log(`\nFor VS Code in a browser: npm run playground\nTo install it: code --install-extension "${vsix}"`);
});

/** Returns why it couldn't, if it couldn't. */
function openInVsCode(vsix) {
  const code = which.sync("code", { nothrow: true });
  if (!code) return "There is no `code` on the PATH.";
  // Over SSH, in a container and in WSL, `code` ignores the profile flags and would install into the user's own.
  if (process.env.VSCODE_IPC_HOOK_CLI || process.env.WSL_DISTRO_NAME) {
    return "Here `code` belongs to a remote window, which can't open a separate profile.";
  }

  const profile = createProfile(path.join(CACHE, "start"));
  // Electron refuses to start as root with its sandbox on.
  const common = process.getuid?.() === 0 ? [...profile, "--no-sandbox"] : profile;
  const firstFile = path.join(EXAMPLES, "src/billing/user.ts");
  try {
    runProgram(code, [...common, "--install-extension", vsix, "--force"]);
    runProgram(code, [...common, "--disable-workspace-trust", "--new-window", EXAMPLES, firstFile], {
      stdio: "inherit",
    });
  } catch (error) {
    return error.message;
  }
  console.log("\nOpened examples/ in VS Code, in a profile of its own. Hover on `User`, then take the quick fix.");
  return undefined;
}
