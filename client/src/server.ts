import {
  type CancellationToken,
  EventEmitter,
  type Hover,
  type LogOutputChannel,
  type Position,
  type TextDocument,
  type WorkspaceEdit,
  workspace,
} from "vscode";
import {
  HoverRequest,
  LSPErrorCodes,
  LanguageClient,
  type WorkspaceEdit as ProtocolEdit,
  type NodeModule,
  ResponseError,
  RevealOutputChannelOn,
  State,
  TransportKind,
} from "vscode-languageclient/node";
import {
  CLIENT_COMMANDS,
  type InitializationOptions,
  type Notifications,
  type Requests,
  type Status,
  type WorkspaceEditJson,
} from "../../server/src/protocol";
import { linkToExplanation } from "./diagnostic-links";
import { DATA_LANGUAGES, SOURCE_LANGUAGES } from "./languages";
import { Refusal } from "./messages";
import { readSettings } from "./settings";

/** `failed`: it couldn't start, or crashed so often that only the user restarts it. */
export type ServerState = "idle" | "starting" | "running" | "failed";

const STATUS: keyof Notifications = "schemascope/status";

/** The language server's process and the requests to it. Nothing runs until something asks. */
export class Server {
  state: ServerState = "idle";
  /** Absent until the running server has reported. */
  status: Status | undefined;

  private client: LanguageClient | undefined;
  private restarting: Promise<void> | undefined;
  private readonly changed = new EventEmitter<void>();
  /** Fires when `state` or `status` changes. */
  readonly onDidChange = this.changed.event;

  constructor(
    private readonly module: string,
    private readonly log: LogOutputChannel,
  ) {}

  /** Whether the server has reported, and is not in the middle of long work. */
  get settled(): boolean {
    return this.state === "running" && this.status !== undefined && this.status.progress === undefined;
  }

  get processId(): number | undefined {
    return this.client?.serverProcess?.pid;
  }

  /** Starts the server if need be. A failure shows in `state` and in the log. */
  wake(): void {
    this.connect().catch(() => undefined);
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
  ): Promise<Requests[Method]["result"]> {
    const client = await this.connect();
    return client.sendRequest(method, params);
  }

  /** A hover never starts the server. */
  async hover(document: TextDocument, position: Position, token: CancellationToken): Promise<Hover | undefined> {
    const { client } = this;
    if (!client || this.state !== "running") return undefined;
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const hover = await client
      .sendRequest(HoverRequest.type, params, token)
      .catch((error) => client.handleFailedRequest(HoverRequest.type, token, error, null, false));
    return client.protocol2CodeConverter.asHover(hover);
  }

  async toWorkspaceEdit(edit: WorkspaceEditJson): Promise<WorkspaceEdit> {
    const client = await this.connect();
    return client.protocol2CodeConverter.asWorkspaceEdit(edit as ProtocolEdit);
  }

  async restart(): Promise<void> {
    this.restarting ??= this.stop().finally(() => (this.restarting = undefined));
    await this.connect();
  }

  async stop(): Promise<void> {
    const client = this.client;
    if (!client) return;
    this.client = undefined;
    this.enter("idle");
    try {
      // A client can't be stopped halfway through its start.
      if (client.state === State.Starting) await client.start();
      await client.dispose();
    } catch (error) {
      this.log.warn("The server did not stop in order.", error);
    }
  }

  private async connect(): Promise<LanguageClient> {
    await this.restarting;
    if (this.state === "failed") throw new Refusal("The server has stopped. Run “Schemascope: Restart Server”.");
    this.client ??= this.createClient();
    const client = this.client;
    await client.start();
    return client;
  }

  private createClient(): LanguageClient {
    const run: NodeModule = { module: this.module, transport: TransportKind.ipc };
    const client = new LanguageClient(
      "schemascope",
      "Schemascope",
      // `debug` is used only where the extension itself is being debugged. `.vscode/launch.json` attaches to the port.
      { run, debug: { ...run, options: { execArgv: ["--nolazy", "--inspect=127.0.0.1:6019"] } } },
      {
        documentSelector: [...SOURCE_LANGUAGES, ...DATA_LANGUAGES].map((language) => ({ scheme: "file", language })),
        initializationOptions: (): InitializationOptions => ({ clientCommands: true, settings: readSettings() }),
        synchronize: { configurationSection: "schemascope" },
        markdown: { isTrusted: { enabledCommands: Object.values(CLIENT_COMMANDS) } },
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          // `registerHover` asks in its place.
          provideHover: () => undefined,
          handleDiagnostics: (uri, diagnostics, next) => {
            diagnostics.forEach(linkToExplanation);
            next(uri, diagnostics);
          },
        },
      },
    );
    client.onNotification(STATUS, (status: Status) => {
      if (client !== this.client) return;
      this.status = status;
      this.changed.fire();
    });
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      // After a crash the client passes through `Stopped` and starts again at once, unless it has given up.
      this.enter(newState === State.Running ? "running" : newState === State.Starting ? "starting" : "failed");
    });
    return client;
  }

  private enter(state: ServerState): void {
    this.state = state;
    if (state !== "running") this.status = undefined;
    this.changed.fire();
  }
}

/** Whether a request failed because its file was edited while it waited. */
export function isOutdated(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
}

/** Applies an edit that the server made, as one step to undo. */
export async function applyServerEdit(server: Server, json: WorkspaceEditJson): Promise<boolean> {
  const edit = await server.toWorkspaceEdit(json);
  if (edit.size === 0) return false;
  if (await workspace.applyEdit(edit, { isRefactoring: true })) return true;
  throw new Refusal("The edit could not be applied. A file may be read-only, or have changed meanwhile.");
}
