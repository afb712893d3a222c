import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import path from "node:path";
import { codeServerCommand } from "./install-code-server.mjs";
import { createProfile } from "./profile.mjs";
import { runProgram } from "../run-program.mjs";

// Node skips the `exit` listeners when a signal ends it, and the server would be left running.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.once(signal, () => process.exit(128 + constants.signals[signal]));
}

/**
 * Serves VS Code on loopback, with `vsix` installed in a profile in the folder `profile`. It asks for `password` if
 * there is one. The server ends with this process, if `stop` hasn't ended it before.
 */
export async function startCodeServer({ profile, vsix, settings, port = 0, password, flags = [] }) {
  const [node, entry] = codeServerCommand();
  const common = [entry, ...createProfile(profile, settings), "--config", path.join(profile, "config.yaml")];
  // Variables such as PORT would override the flags, and it keeps state under HOME.
  const env = { PATH: process.env.PATH, HOME: profile, EXTENSIONS_GALLERY: "{}", PASSWORD: password };
  runProgram(node, [...common, "--install-extension", vsix, "--force"], { env });

  const disabled = ["telemetry", "update-check", "workspace-trust", "proxy", "getting-started-override"];
  const args = [
    ...common,
    ...["--bind-addr", `127.0.0.1:${port}`, "--auth", password ? "password" : "none"],
    ...disabled.map((feature) => `--disable-${feature}`),
    ...flags,
  ];
  // In a process group of its own, so that its extension hosts and language servers end with it.
  const server = spawn(node, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(server, "exit");
  const kill = () => {
    try {
      process.kill(-server.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  process.prependOnceListener("exit", kill);

  return {
    origin: await listening(server),
    exited,
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}

function listening(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const origin = /HTTP server listening on (http:\/\/[\d.]+:\d+)\//.exec(output)?.[1];
      if (!origin) return;
      for (const stream of [server.stdout, server.stderr]) stream.off("data", read).resume();
      resolve(origin);
    };
    for (const stream of [server.stdout, server.stderr]) stream.on("data", read);
    server.once("exit", () => reject(new Error(`code-server did not start.\n${output}`.trim())));
  });
}

/** The address that opens `folder`. `payload` holds the workbench's own options, each a path. */
export function workbenchUrl(origin, folder, payload = {}) {
  const remote = (file) =>
    `vscode-remote://${new URL(origin).host}${file.split("/").map(encodeURIComponent).join("/")}`;
  const options = JSON.stringify(Object.entries(payload).map(([name, file]) => [name, remote(file)]));
  return `${origin}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(options)}`;
}
