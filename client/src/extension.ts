import { type ExtensionContext, window } from "vscode";
import { CLIENT_COMMANDS } from "../../server/src/protocol";
import { copySchema } from "./commands/copy-schema";
import { createConfig } from "./commands/create-config";
import { findComponent } from "./commands/find-component";
import { fixAllClashes } from "./commands/fix-all-clashes";
import { generate } from "./commands/generate";
import { pasteJsonAsType } from "./commands/paste-json";
import { registerCommands } from "./commands/register";
import { renameComponent } from "./commands/rename-component";
import { ComponentsView } from "./components/view";
import { EXPLAIN_COMMAND, explainDiagnostic } from "./diagnostic-links";
import { registerHover } from "./hover";
import { startWhenRelevant } from "./lazy-start";
import { PreviewPanel } from "./preview/panel";
import { ReferencePanel } from "./reference/panel";
import { Server } from "./server";
import { StatusItem } from "./status-item";
import type { DocumentArgument, SubjectArgument } from "./subjects";

/** What the extension-host tests look into. It is not a stable API. */
interface Parts {
  server: Server;
  preview: PreviewPanel;
  reference: ReferencePanel;
  components: ComponentsView;
  statusItem: StatusItem;
}

let running: Server | undefined;

export function activate(context: ExtensionContext): Parts {
  const log = window.createOutputChannel("Schemascope", { log: true });
  const server = new Server(context.asAbsolutePath("dist/server.cjs"), log);
  const preview = new PreviewPanel(server, context);
  const reference = new ReferencePanel(server, context);
  const components = new ComponentsView(server, log);
  const statusItem = new StatusItem(server);
  running = server;

  context.subscriptions.push(
    preview,
    reference,
    components,
    statusItem,
    registerHover(server),
    registerCommands(log, {
      [CLIENT_COMMANDS.preview]: (subject?: SubjectArgument) => preview.show(subject),
      [CLIENT_COMMANDS.copy]: copySchema.bind(undefined, server),
      [CLIENT_COMMANDS.rename]: renameComponent.bind(undefined, server),
      [EXPLAIN_COMMAND]: explainDiagnostic.bind(undefined, context.extensionUri),
      "schemascope.showReference": (argument?: SubjectArgument | DocumentArgument) => reference.show(argument),
      "schemascope.createConfig": createConfig.bind(undefined, server),
      "schemascope.generate": (document?: DocumentArgument) => generate(server, document),
      "schemascope.pasteJsonAsType": pasteJsonAsType.bind(undefined, server),
      "schemascope.fixAllClashes": () => fixAllClashes(server),
      "schemascope.findComponent": findComponent.bind(undefined, server),
      "schemascope.showComponents": () => components.show(),
      "schemascope.restart": () => server.restart(),
      "schemascope.showLog": () => log.show(true),
    }),
    startWhenRelevant(server),
  );
  return { server, preview, reference, components, statusItem };
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
