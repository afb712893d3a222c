import {
  type CancellationToken,
  type Connection,
  Emitter,
  ErrorCodes,
  type InitializeParams,
  LSPErrorCodes,
  type ProtocolRequestType,
  ResponseError,
} from "vscode-languageserver/node";
import { createAnalysis } from "../analysis/analysis";
import type { Analysis, Subject } from "../analysis/api";
import { UsageError } from "../model/diagnostic";
import type { Subject as ClientSubject, Requests } from "../protocol";
import { type Client, describeClient } from "./client";
import { Converter } from "./converter";
import type { IdleDetector } from "./idle";
import { Scheduler } from "./scheduler";
import { LiveSettings } from "./settings";
import { Workspace } from "./workspace";

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Result | Promise<Result>;

/** Other requests wait while fixes are tried. */
const FIX_MILLISECONDS = 1500;

function throwIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
}

/** What the features share: one client, one analysis, and the means to keep them in step. */
export class Session {
  readonly client: Client;
  readonly analysis: Analysis;
  readonly workspace: Workspace;
  readonly convert: Converter;
  readonly scheduler: Scheduler;
  readonly settings: LiveSettings;

  private readonly started = new Emitter<void>();
  /** Fires once the server may send requests of its own. */
  readonly onStart = this.started.event;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
    idleDetector: IdleDetector,
  ) {
    this.client = describeClient(params);
    this.analysis = createAnalysis({
      folders: [],
      incremental: true,
      gentle: true,
      fixMilliseconds: FIX_MILLISECONDS,
      log: (message) => connection.console.error(message),
    });
    this.workspace = new Workspace(connection, params, this.analysis);
    this.convert = new Converter(this.workspace, this.client);
    this.settings = new LiveSettings(connection, this.client, params.initializationOptions);
    this.scheduler = new Scheduler({
      work: (milliseconds) => this.analysis.work(milliseconds),
      prepare: (milliseconds) => this.analysis.prepare(milliseconds),
      pause: () => idleDetector.untilIdle(),
      fail: (error) => this.logError("The analysis", error),
    });

    this.workspace.onChange(() => this.scheduler.wake());
    connection.onInitialized(() => {
      this.settings.start();
      this.started.fire();
      this.scheduler.wake();
    });
    connection.onShutdown(() => this.scheduler.stop());
  }

  /** Answers a request of standard LSP. */
  serve<Params, Result, Partial, Options>(
    type: ProtocolRequestType<Params, Result, Partial, void, Options>,
    handler: Handler<Params, NoInfer<Result>>,
  ): void {
    this.guard(type.method, handler);
  }

  /** Answers a request of our own. */
  serveCustom<Method extends keyof Requests>(
    method: Method,
    handler: Handler<Requests[Method]["params"], Requests[Method]["result"]>,
  ): void {
    this.guard(method, handler);
  }

  /**
   * Waits for the background work, so that a query that settles doesn't block other requests. It fails if the request
   * is cancelled, or if its subject is a position in a file that has been edited meanwhile.
   */
  async settled(token: CancellationToken, subject?: Subject | { file: string }): Promise<void> {
    const version = (): number | undefined =>
      subject && "file" in subject ? this.workspace.versionOf(subject.file) : undefined;
    const before = version();
    await this.scheduler.settled(token);
    throwIfCancelled(token);
    if (version() !== before) throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed meanwhile.");
  }

  /** As `settled`, once all of the document has been read. Without an id, all of every one. */
  async settledWhole(token: CancellationToken, document?: string, subject?: Subject): Promise<void> {
    if (this.analysis.readWhole(document)) this.scheduler.wake();
    await this.settled(token, subject);
  }

  /** The subject that a client means. On a `@schemaName` value or a `$ref`, that is the component so named. */
  subjectOf(given: ClientSubject): Subject | undefined {
    if (!("uri" in given)) return given;
    const cursor = this.convert.fromPosition(given.uri, given.position);
    return cursor && (this.analysis.nameAt(cursor.file, cursor.position)?.subject ?? cursor);
  }

  logError(task: string, error: unknown): void {
    this.connection.console.error(`${task} failed: ${error instanceof Error ? error.stack : String(error)}`);
  }

  /** Runs a task that no request waits for. */
  attempt(task: string, run: () => void): void {
    try {
      run();
    } catch (error) {
      this.logError(task, error);
    }
  }

  private guard<Params, Result>(method: string, handler: Handler<Params, Result>): void {
    this.connection.onRequest(method, async (params: Params, token: CancellationToken) => {
      try {
        throwIfCancelled(token);
        return await handler(params, token);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        // A request that ran out of memory leaves its document to be read again.
        this.scheduler.wake();
        if (error instanceof UsageError) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        this.logError(method, error);
        throw new ResponseError(ErrorCodes.InternalError, `Schemascope could not answer ${method}. Its log says why.`);
      }
    });
  }
}
