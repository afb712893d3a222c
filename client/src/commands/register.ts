import { commands, Disposable, window, type LogOutputChannel } from "vscode";
import { ErrorCodes, ResponseError } from "vscode-languageclient/node";
import { inert, messageOf, Refusal } from "../messages";

type Handler = (...args: never[]) => unknown;

/** A command that fails says why in a notification and resolves to `undefined`. */
export function registerCommands(log: LogOutputChannel, handlers: Record<string, Handler>): Disposable {
  const registrations = Object.entries(handlers).map(([id, handler]) =>
    commands.registerCommand(id, async (...args: never[]) => {
      try {
        return await handler(...args);
      } catch (error) {
        void report(log, id, error);
        return undefined;
      }
    }),
  );
  return Disposable.from(...registrations);
}

async function report(log: LogOutputChannel, command: string, error: unknown): Promise<void> {
  const message = inert(messageOf(error));
  if (error instanceof Refusal || (error instanceof ResponseError && error.code !== Number(ErrorCodes.InternalError))) {
    log.info(`${command}: ${messageOf(error)}`);
    await window.showWarningMessage(message);
    return;
  }
  log.error(`${command} failed.`, error);
  if (await window.showErrorMessage(`Schemascope: ${message}`, "Show Log")) log.show(true);
}
