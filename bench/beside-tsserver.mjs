// Takes TypeScript's server and ours through the same first minute in a workspace: hover, three edits, a new file.
//   node bench/beside-tsserver.mjs FOLDER FILE TYPE [--configured]
// TYPE is an exported object type in FILE. For a moment, the folder gets a new file, and with the flag an empty config.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { PROJECT } from "../scripts/folders.mjs";
import { LspClient } from "../scripts/lsp-client.mjs";
import { median, timed } from "./timing.mjs";

const NEW_TEXT = "export interface Newcomer { id: string }\n";
const ON_NEW_NAME = { line: 0, character: 18 };

function typescriptServer(folder) {
  const script = join(PROJECT, "node_modules/typescript/lib/tsserver.js");
  const child = spawn(process.execPath, [script, "--disableAutomaticTypingAcquisition"], { cwd: folder });
  const answers = new Map();
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (line.startsWith("{")) answers.get(JSON.parse(line).request_seq)?.();
  });
  const send = (command, args) =>
    new Promise((answered) => {
      answers.set(answers.size + 1, answered);
      child.stdin.write(`${JSON.stringify({ seq: answers.size, type: "request", command, arguments: args })}\n`);
    });
  return {
    child,
    open: (file) => void send("open", { file, projectRootPath: folder }),
    created: () => {},
    hover: (file, { line, character }) => send("quickinfo", { file, line: line + 1, offset: character + 1 }),
    insert(file, { line, character }, insertString) {
      const [row, offset] = [line + 1, character + 1];
      void send("change", { file, line: row, offset, endLine: row, endOffset: offset, insertString });
      return send("semanticDiagnosticsSync", { file });
    },
  };
}

async function ourServer(folder) {
  const client = new LspClient(folder);
  await client.start();
  return {
    child: client.process,
    problems: () => [...client.diagnostics.values()].flat().length,
    open: (file) => client.open(file),
    created: (file) => client.touched({ created: [file] }),
    async hover(file, position) {
      if (!(await client.hover(file, position))) throw new Error(`There is no hover in ${file}.`);
    },
    async insert(file, position, text, field) {
      await client.change(file, text, { start: position, end: position });
      const isShown = () => client.diagnostics.get(client.uri(file))?.some(({ message }) => message.includes(field));
      while (!isShown())
        await once(client, "textDocument/publishDiagnostics", { signal: AbortSignal.timeout(120_000) });
    },
  };
}

/** Resolves once the process has used no processor time for half a second. */
async function idle({ pid }) {
  const ticks = () => readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13).join();
  for (let before; before !== ticks(); await sleep(500)) before = ticks();
}

function peakMegabytes({ pid }) {
  return /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1024;
}

/** With `pause`, each step starts from an idle server. Without it, steps follow each other a quarter second apart. */
async function firstMinute(start, { file, onName, inBraces }, pause) {
  const newFile = join(dirname(file), "newcomer.ts");
  const began = performance.now();
  const server = await start();
  const rest = () => (pause ? idle(server.child) : sleep(250));
  try {
    await server.open(file);
    await server.hover(file, onName);
    const firstHover = performance.now() - began;
    await rest();
    const problems = server.problems?.();
    const [edits, hovers] = [[], []];
    for (const field of ["addedOne", "addedTwo", "addedThree"]) {
      edits.push(await timed(() => server.insert(file, inBraces, ` ${field}?: Record<number, string>;`, field)));
      await rest();
      hovers.push(await timed(() => server.hover(file, onName)));
    }
    writeFileSync(newFile, NEW_TEXT);
    const newFileHover = await timed(async () => {
      await server.created(newFile);
      await server.open(newFile);
      await server.hover(newFile, ON_NEW_NAME);
    });
    await rest();
    return {
      firstHover,
      edit: median(edits),
      hover: median(hovers),
      newFileHover,
      peak: peakMegabytes(server.child),
      problems,
    };
  } finally {
    server.child.kill();
    rmSync(newFile, { force: true });
  }
}

/** With `configured`, our server checks the whole workspace meanwhile, and neither server is given time to settle. */
export async function besideTsserver(folder, name, type, configured = false) {
  const file = join(folder, name);
  const document = TextDocument.create(file, "typescript", 0, readFileSync(file, "utf8"));
  const head = new RegExp(`export (?:interface|type) (${type})\\b[^{]*\\{`, "d").exec(document.getText());
  if (!head) throw new Error(`${name} exports no object type ${type}.`);
  const subject = {
    file,
    onName: document.positionAt(head.indices[1][0]),
    inBraces: document.positionAt(head.indices[0][1]),
  };
  const config = join(folder, "schemascope.json");
  const addsConfig = configured && !existsSync(config);
  if (addsConfig) writeFileSync(config, "{}");
  try {
    const theirs = await firstMinute(() => typescriptServer(folder), subject, !configured);
    return { theirs, ours: await firstMinute(() => ourServer(folder), subject, !configured) };
  } finally {
    if (addsConfig) rmSync(config);
  }
}

export function describeBoth({ ours, theirs }) {
  const pair = (key) => `${ours[key].toFixed(0)}/${theirs[key].toFixed(0)}`;
  return `first hover ${pair("firstHover")} ms, edit ${pair("edit")} ms, hover ${pair("hover")} ms, new file ${pair("newFileHover")} ms, peak ${pair("peak")} MB, ${ours.problems} problems`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, file, type, flag] = process.argv.slice(2);
  console.log(
    `Ours/tsserver: ${describeBoth(await besideTsserver(realpathSync(folder), file, type, flag === "--configured"))}`,
  );
}
