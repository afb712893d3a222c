// Holds the client to the protocol's order: `initialize` first and once, and nothing but `exit` after `shutdown`.
import {
  type Connection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type MessageStrategy,
  type RequestMessage,
  ResponseError,
  ShutdownRequest,
} from "vscode-languageserver/node";

type Next = (message: Message) => Promise<void> | void;
type Stage = "new" | "running" | "stopped";

/** Only a handler can answer a request, so one that is out of order is passed on under this name. */
const OUT_OF_ORDER = "$/schemascope/outOfOrder";

const REFUSALS: Record<Stage, [code: number, message: string]> = {
  new: [ErrorCodes.ServerNotInitialized, "The server hasn't been initialized."],
  running: [ErrorCodes.InvalidRequest, "The server has been initialized already."],
  stopped: [ErrorCodes.InvalidRequest, "The server has been shut down."],
};

export class Lifecycle implements MessageStrategy {
  private stage: Stage = "new";

  /** `inner` gets the messages that are in order. */
  constructor(private readonly inner: MessageStrategy) {}

  serve(connection: Connection): void {
    connection.onRequest(OUT_OF_ORDER, () => new ResponseError(...REFUSALS[this.stage]));
  }

  /** Call it once `initialize` has succeeded. Until then the client may try again. */
  start(): void {
    this.stage = "running";
  }

  handleMessage(message: Message, next: Next): Promise<void> | void {
    if (Message.isRequest(message)) {
      const expected: Stage = message.method === InitializeRequest.method ? "new" : "running";
      if (this.stage !== expected) {
        const refused: RequestMessage = { ...message, method: OUT_OF_ORDER };
        return next(refused);
      }
      if (message.method === ShutdownRequest.method) this.stage = "stopped";
    } else if (
      Message.isNotification(message) &&
      this.stage !== "running" &&
      message.method !== ExitNotification.method
    ) {
      return;
    }
    return this.inner.handleMessage(message, next);
  }
}
