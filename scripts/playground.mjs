// Serves examples/ with the extension in code-server, for anyone without desktop VS Code.
import { randomBytes } from "node:crypto";
import path from "node:path";
import { parseArgs } from "node:util";
import { startCodeServer, workbenchUrl } from "./vscode/code-server.mjs";
import { CACHE, EXAMPLES } from "./folders.mjs";
import { main } from "./vscode/main.mjs";
import { buildVsix } from "./vscode/vsix.mjs";

await main(async () => {
  const { port } = parseArgs({ options: { port: { type: "string", default: "0" } } }).values;
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`--port takes a number up to 65535, not “${port}”.`);

  // The editor has a terminal, and other users of the machine can reach loopback too.
  const password = randomBytes(12).toString("hex");
  const server = await startCodeServer({
    profile: path.join(CACHE, "playground"),
    vsix: await buildVsix(),
    port,
    password,
  });
  const url = workbenchUrl(server.origin, EXAMPLES, { openFile: path.join(EXAMPLES, "src/billing/user.ts") });
  console.log(`\nOpen      ${url}\nPassword  ${password}\n\nCtrl+C stops the server.`);

  await server.exited;
  throw new Error("code-server has stopped.");
});
