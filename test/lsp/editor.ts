import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { LineIndex } from "../../server/src/model/text";
import { canonicalPath } from "../../server/src/project/paths";
import { expectHarmless, type Offer, stateIn } from "../support/fixes";
import { writeWorkspace, type Files } from "../support/workspace";

/** Two types called `User`, in a project that has opted in. */
export const CLASH = {
  "schemascope.json": {},
  "auth/user.ts": "export interface User { id: string }\n",
  "billing/user.ts": "export interface User { iban: string }\n",
};

/** A client of the built server. The test fails if the server logs an error or doesn't exit in order. */
export class Editor extends LspClient {
  received: { method: string; params: any }[] = [];
  private readonly offers = new WeakMap<object, Offer>();

  constructor(root: string, args?: string[]) {
    super(root, args);
    this.on("message", (message) => this.received.push(message));
    onTestFinished(async () => {
      const exitCode = await this.stop();
      expect(this.all("window/logMessage").filter(({ type }) => type === 1)).toEqual([]);
      expect(exitCode).toBe(0);
    });
  }

  all(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** The position that `|` marks in a snippet of the file. */
  at(file: string, snippet: string) {
    const text = this.text(file);
    const start = text.indexOf(snippet.replace("|", ""));
    if (start < 0) throw new Error(`${file} doesn't hold ${snippet}`);
    return new LineIndex(text).position(start + snippet.indexOf("|"));
  }

  textIn(file: string, range: any) {
    const lines = new LineIndex(this.text(file));
    return lines.text.slice(lines.offset(range.start), lines.offset(range.end));
  }

  ask(feature: string, file: string, snippet: string, more = {}): Promise<any> {
    const position = this.at(file, snippet);
    return this.request(`textDocument/${feature}`, { textDocument: { uri: this.uri(file) }, position, ...more });
  }

  async hoverText(file: string, snippet: string) {
    return (await this.ask("hover", file, snippet))?.contents.value;
  }

  actionsAt(file: string, snippet: string, context = {}): Promise<any[]> {
    const position = this.at(file, snippet);
    return this.codeActions(file, { start: position, end: position }, context);
  }

  override async codeActions(file: string, range: object, context = {}) {
    const actions: any[] = await super.codeActions(file, range, context);
    for (const { title, edit, diagnostics } of actions ?? [])
      if (edit && diagnostics) this.offers.set(edit, { title, diagnostic: diagnostics[0] });
    return actions;
  }

  /** Fails if the edit does harm, or is a quick fix's and leaves its diagnostic. */
  override async apply(edit: any) {
    const state = () =>
      stateIn(
        canonicalPath(this.root),
        this.opened()
          .filter((uri) => uri.startsWith("file:"))
          .map((uri) => [canonicalPath(fileURLToPath(uri)), this.text(uri).replace(/^\uFEFF/, "")]),
      );
    const before = state();
    const edited = await super.apply(edit);
    expectHarmless(before, state(), this.offers.get(edit));
    return edited;
  }

  /** The codes that are shown now, by the URI's part after the root. */
  shown() {
    return Object.fromEntries(
      [...this.diagnostics].map(([uri, list]) => [uri.replace(`${this.uri(".")}/`, ""), list.map(({ code }) => code)]),
    );
  }

  async codes() {
    await this.settled();
    return this.shown();
  }

  /** Waits for what the server sends unasked. */
  async until(condition: () => unknown) {
    while (!condition()) await new Promise((resolve) => this.once("message", resolve));
  }
}

/** `params` replace those of `initialize`. */
export async function startEditor(files: Files, params = {}) {
  const editor = new Editor(writeWorkspace(files));
  await editor.start(params);
  await editor.settled();
  return editor;
}

export const WITH_COMMANDS = { initializationOptions: { clientCommands: true } };
