// A small editor without a screen, for the demo, the tests and the benchmark. It never writes a file.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const SERVER = fileURLToPath(new URL("../dist/server.cjs", import.meta.url));

const LANGUAGES = { ".js": "javascript", ".json": "json", ".yaml": "yaml", ".yml": "yaml" };

/** Those of a full-featured editor. It claims a watcher, so tell the server of changes on disk with `touched`. */
export const CAPABILITIES = {
  window: { workDoneProgress: true },
  workspace: {
    workspaceFolders: true,
    configuration: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ["create"] },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } } },
    rename: { prepareSupport: true },
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
  },
};

/** Wherever it takes a `file`, that is a URI or a path relative to `root`. Each message from the server is an event. */
export class LspClient extends EventEmitter {
  /** By URI. A file that has none is absent. */
  diagnostics = new Map();
  /** What `workspace/configuration` answers. */
  configuration = null;

  #buffers = new Map();
  #connection;
  #exited;

  /** `args` go to Node, which is this one unless `execPath` names another. */
  constructor(root, args = [SERVER, "--stdio"], { execPath = process.execPath, env = process.env } = {}) {
    super();
    this.root = root;
    this.process = spawn(execPath, args, { env, stdio: ["pipe", "pipe", "inherit"] });
    this.#exited = once(this.process, "exit");
    this.#connection = createMessageConnection(this.process.stdout, this.process.stdin);
    // This fails the requests that are still open.
    this.#connection.onClose(() => this.#connection.dispose());
    this.#connection.onNotification((method, params) => this.#receive(method, params));
    this.#connection.onUnhandledProgress((params) => this.#receive("$/progress", params));
    this.#connection.onRequest((method, params) => {
      this.#receive(method, params);
      if (method === "workspace/applyEdit") return this.apply(params.edit).then(() => ({ applied: true }));
      return method === "workspace/configuration" ? [this.configuration] : null;
    });
    this.#connection.listen();
  }

  /** `params` replace those of `initialize`. */
  async start(params = {}) {
    const result = await this.request("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: [{ uri: this.uri("."), name: basename(this.root) }],
      capabilities: CAPABILITIES,
      ...params,
    });
    await this.notify("initialized", {});
    return result;
  }

  /** Resolves to the server's exit code. */
  async stop() {
    try {
      await this.request("shutdown");
      await this.notify("exit");
    } catch {
      this.process.kill();
    }
    return (await this.#exited)[0];
  }

  async request(method, ...params) {
    return this.#connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    return this.#connection.sendNotification(method, ...params);
  }

  /** Resolves once the server has caught up, and its diagnostics have arrived. */
  settled() {
    return this.request("schemascope/documents", {});
  }

  uri(file) {
    return /^[a-z]{2,}:/i.test(file) ? file : pathToFileURL(resolve(this.root, file)).href;
  }

  /** The URIs of the open files. */
  opened() {
    return [...this.#buffers.keys()];
  }

  /** From the buffer, or else from the disk. */
  text(file) {
    return this.#buffers.get(this.uri(file))?.getText() ?? readFileSync(new URL(this.uri(file)), "utf8");
  }

  open(file, text = this.text(file)) {
    const textDocument = {
      uri: this.uri(file),
      languageId: LANGUAGES[extname(file)] ?? "typescript",
      version: 1,
      text,
    };
    this.#buffers.set(textDocument.uri, TextDocument.create(textDocument.uri, textDocument.languageId, 1, text));
    return this.notify("textDocument/didOpen", { textDocument });
  }

  /** Replaces a range of an open file, or all of it. */
  change(file, text, range) {
    const buffer = this.#buffers.get(this.uri(file));
    const contentChanges = [range ? { range, text } : { text }];
    TextDocument.update(buffer, contentChanges, buffer.version + 1);
    const textDocument = { uri: buffer.uri, version: buffer.version };
    return this.notify("textDocument/didChange", { textDocument, contentChanges });
  }

  close(file) {
    this.#buffers.delete(this.uri(file));
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
  }

  /** Reports files as a watcher would. */
  touched({ created = [], changed = [], deleted = [] }) {
    const events = (files, type) => files.map((file) => ({ uri: this.uri(file), type }));
    const changes = [...events(created, 1), ...events(changed, 2), ...events(deleted, 3)];
    return this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  hover(file, position) {
    return this.request("textDocument/hover", { textDocument: { uri: this.uri(file) }, position });
  }

  codeActions(file, range, context = {}) {
    const textDocument = { uri: this.uri(file) };
    return this.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], ...context } });
  }

  /** Applies a `WorkspaceEdit` to buffers, opening them as needed. Resolves to the URIs that it edited. */
  async apply({ changes = {}, documentChanges }) {
    const steps = documentChanges ?? Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    const edited = [];
    for (const step of steps) {
      if (step.kind === "create") {
        await this.open(step.uri, "");
        continue;
      }
      const { uri, version } = step.textDocument;
      if (!this.#buffers.has(uri)) await this.open(uri);
      const buffer = this.#buffers.get(uri);
      if ((version ?? buffer.version) !== buffer.version) throw new Error(`The edit is for another version of ${uri}.`);
      await this.change(uri, TextDocument.applyEdits(buffer, step.edits));
      edited.push(uri);
    }
    return edited;
  }

  #receive(method, params) {
    if (method === "textDocument/publishDiagnostics") {
      if (params.diagnostics.length > 0) this.diagnostics.set(params.uri, params.diagnostics);
      else this.diagnostics.delete(params.uri);
    }
    this.emit(method, params);
    this.emit("message", { method, params });
  }
}
