import {
  type Connection,
  type ConnectionOptions,
  IPCMessageReader,
  IPCMessageWriter,
  type InitializeParams,
  type InitializeResult,
  type ServerCapabilities,
  TextDocumentSyncKind,
  createConnection,
} from "vscode-languageserver/node";
import { serveActionCommands } from "./features/action-commands";
import { serveCodeActions } from "./features/code-actions";
import { serveCompletion } from "./features/completion";
import { serveDefinition } from "./features/definition";
import { serveDocuments } from "./features/documents";
import { serveHintSites } from "./features/hint-sites";
import { serveHover } from "./features/hover";
import { serveInit } from "./features/init";
import { servePreview } from "./features/preview";
import { serveReference } from "./features/reference";
import { serveRename } from "./features/rename";
import { serveSketch } from "./features/sketch";
import { IdleDetector } from "./idle";
import { Lifecycle } from "./lifecycle";
import { reportProgress } from "./progress";
import { publishDiagnostics } from "./publisher";
import { Session } from "./session";
import { watchDisk } from "./watcher";

/** Each installs its handlers, and returns the capabilities that they stand for. */
const FEATURES: ((session: Session) => ServerCapabilities | void)[] = [
  // Diagnostics go first, so that a client that hears that the work is done already has them.
  publishDiagnostics,
  reportProgress,
  watchDisk,
  serveHover,
  serveCompletion,
  serveDefinition,
  serveCodeActions,
  serveActionCommands,
  serveRename,
  serveHintSites,
  serveDocuments,
  servePreview,
  serveReference,
  serveSketch,
  serveInit,
];

/** Serves one client until it exits: over Node's IPC with `--node-ipc`, as VS Code asks, and else over stdio. */
export function startServer(): void {
  const idleDetector = new IdleDetector();
  const lifecycle = new Lifecycle(idleDetector);
  const connection = connect({ messageStrategy: lifecycle });
  lifecycle.serve(connection);
  connection.onInitialize((params) => {
    const result = initialize(connection, params, idleDetector);
    lifecycle.start();
    return result;
  });
  connection.listen();
}

function connect(options: ConnectionOptions): Connection {
  return process.argv.includes("--node-ipc")
    ? createConnection(new IPCMessageReader(process), new IPCMessageWriter(process), options)
    : createConnection(process.stdin, process.stdout, options);
}

function initialize(connection: Connection, params: InitializeParams, idleDetector: IdleDetector): InitializeResult {
  const session = new Session(connection, params, idleDetector);
  // Such as a request of ours that the client refuses.
  process.on("unhandledRejection", (error) => session.logError("A background task", error));

  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
  for (const feature of FEATURES) Object.assign(capabilities, feature(session));
  return { capabilities, serverInfo: { name: "Schemascope" } };
}
