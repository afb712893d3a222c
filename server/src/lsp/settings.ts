import { type Connection, DidChangeConfigurationNotification, Emitter } from "vscode-languageserver/node";
import { isJsonObject } from "../model/json";
import { DEFAULT_SETTINGS, type Settings } from "../protocol";
import type { Client } from "./client";

const SECTION = "schemascope";

function lookUp(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((parent, key) => (isJsonObject(parent) ? parent[key] : undefined), value);
}

/** `base`, with those of `given` that are valid. */
function overlay(base: Settings, given: unknown): Settings {
  const flag = (section: string, key: string): boolean | undefined => {
    const value = lookUp(given, section, key);
    return typeof value === "boolean" ? value : undefined;
  };
  const format = lookUp(given, "hover", "format");
  const maxLines = lookUp(given, "hover", "maxLines");
  return {
    hover: {
      enabled: flag("hover", "enabled") ?? base.hover.enabled,
      format: format === "json" || format === "yaml" ? format : base.hover.format,
      maxLines: typeof maxLines === "number" && maxLines >= 1 ? Math.floor(maxLines) : base.hover.maxLines,
    },
    inlayHints: {
      labels: flag("inlayHints", "labels") ?? base.inlayHints.labels,
      names: flag("inlayHints", "names") ?? base.inlayHints.names,
    },
    codeLens: { enabled: flag("codeLens", "enabled") ?? base.codeLens.enabled },
  };
}

/** The editor's configuration over the initialization options over the defaults, whether it is pushed or pulled. */
export class LiveSettings {
  current: Settings;
  private readonly initial: Settings;
  private readonly changed = new Emitter<void>();
  readonly onChange = this.changed.event;

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    initializationOptions: unknown,
  ) {
    this.current = this.initial = overlay(DEFAULT_SETTINGS, lookUp(initializationOptions, "settings"));
    connection.onDidChangeConfiguration(({ settings }) => {
      const pushed = lookUp(settings, SECTION);
      if (pushed === undefined) void this.pull();
      else this.apply(pushed);
    });
  }

  start(): void {
    if (this.client.registersConfiguration) {
      void this.connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
    }
    void this.pull();
  }

  private async pull(): Promise<void> {
    if (!this.client.answersConfiguration) return;
    const pulled: unknown = await this.connection.workspace.getConfiguration(SECTION);
    if (isJsonObject(pulled)) this.apply(pulled);
  }

  private apply(given: unknown): void {
    const next = overlay(this.initial, given);
    if (JSON.stringify(next) === JSON.stringify(this.current)) return;
    this.current = next;
    this.changed.fire();
  }
}
