import Ajv2020 from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { expect } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import type { AnalysisOptions, ViewOptions } from "../../server/src/analysis/api";
import type { Diagnostic } from "../../server/src/model/diagnostic";
import { applyEdits, type FileEdit, LineIndex, type Location } from "../../server/src/model/text";
import { expectHarmless, type Offer, stateOf } from "./fixes";
import { type Files, writeFiles, writeWorkspace } from "./workspace";

export function validatorOf(schema: object) {
  const ajv = new Ajv2020({
    strict: false,
    logger: false,
    allErrors: true,
    ownProperties: true,
    validateSchema: false,
  });
  return addFormats(ajv).compile(schema);
}

/** The engine on a temporary workspace. */
export class TestProject {
  readonly folder: string;
  readonly analysis;
  private readonly offers = new WeakMap<FileEdit[], Offer>();

  /** A string is the text of `main.ts`. */
  constructor(files: Files | string, config?: object, options: Partial<AnalysisOptions> = {}) {
    const sources = typeof files === "string" ? { "main.ts": files } : files;
    this.folder = writeWorkspace({ ...sources, ...(config ? { "schemascope.json": config } : {}) });
    this.analysis = createAnalysis({ folders: [this.folder], incremental: true, log: console.error, ...options });
    const fixes = this.analysis.fixes.bind(this.analysis);
    this.analysis.fixes = (file, range) => {
      const found = fixes(file, range);
      for (const { diagnostic, fixes } of found)
        for (const { title, edits } of fixes) this.offers.set(edits, { title, diagnostic });
      return found;
    };
  }

  path(file: string) {
    return `${this.folder}/${file}`;
  }

  text(file: string) {
    return this.analysis.text(this.path(file))!;
  }

  write(files: Files) {
    writeFiles(this.folder, files);
    this.analysis.filesChanged(Object.keys(files).map((file) => this.path(file)));
  }

  open(...files: string[]) {
    for (const file of files) this.analysis.setBuffer(this.path(file), this.text(file));
    return this;
  }

  edit(file: string, from: string, to: string) {
    expect(this.text(file)).toContain(from);
    this.analysis.setBuffer(this.path(file), this.text(file).replace(from, to));
  }

  /** The fixes of every diagnostic. */
  fixes() {
    return this.analysis
      .diagnostics()
      .flatMap((it) => this.analysis.fixes(it.file, it.range).filter(({ diagnostic }) => diagnostic === it))
      .flatMap(({ fixes }) => fixes);
  }

  /** Applies the first fix whose title starts so. */
  fix(title: string) {
    const fixes = this.fixes();
    const found = fixes.find((fix) => fix.title.startsWith(title));
    expect(found, `${title} among: ${fixes.map((fix) => fix.title).join("; ")}`).toBeDefined();
    this.apply(found!.edits);
  }

  /** Fails if the edits do harm, or are a fix's and leave its diagnostic. */
  apply(edits: FileEdit[]) {
    const before = stateOf(this.analysis);
    const texts = edits.map(({ file, edits }) => [
      file.slice(this.folder.length + 1),
      applyEdits(this.analysis.text(file) ?? "", edits),
    ]);
    this.write(Object.fromEntries(texts));
    expectHarmless(before, stateOf(this.analysis), this.offers.get(edits));
  }

  generate(options = {}) {
    return this.analysis.generate(this.analysis.outputs()[0].id, options);
  }

  document(options = {}) {
    const { text, diagnostics } = this.generate(options);
    expect(text, diagnostics.map(({ message }) => message).join("\n")).toBeDefined();
    return JSON.parse(text!);
  }

  schemas() {
    const document = this.document();
    return document.components?.schemas ?? document.$defs ?? document.definitions;
  }

  names() {
    return Object.keys(this.schemas());
  }

  under({ file, range }: Location) {
    const lines = new LineIndex(this.analysis.text(file) ?? "");
    return lines.text.slice(lines.offset(range.start), lines.offset(range.end));
  }

  /** Each diagnostic as its severity, its code, its file and the text under it. */
  reports() {
    const report = (each: Diagnostic) =>
      `${each.severity} ${each.code} ${each.file.slice(this.folder.length + 1)} ${this.under(each)}`.trim();
    return this.analysis.diagnostics().map(report);
  }

  /** The place of the `|` in a piece of the file. */
  at(file: string, snippet: string) {
    const start = this.text(file).indexOf(snippet.replace("|", ""));
    expect(start, snippet).toBeGreaterThanOrEqual(0);
    return { file: this.path(file), position: new LineIndex(this.text(file)).position(start + snippet.indexOf("|")) };
  }

  describe(snippet: string, file = "main.ts", options?: ViewOptions) {
    return this.analysis.describe(this.at(file, snippet), options);
  }

  /** Checks the verdicts of `Root`'s schema in the document. */
  judges(valid: unknown[], invalid: unknown[] = [], type = "Root") {
    const { standalone, diagnostics } = this.analysis.schemasOf(type);
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    const validate = validatorOf(standalone);
    const wrong = {
      rejected: valid.filter((value) => !validate(value)),
      accepted: invalid.filter((value) => validate(value)),
    };
    expect(wrong, JSON.stringify(standalone)).toEqual({ rejected: [], accepted: [] });
  }
}

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** A workspace whose runtime declares `File` and `Blob`. The DOM's library would take far longer to load. */
export function withFileTypes(main: string) {
  return {
    "main.ts": main,
    "env.d.ts": '/// <reference types="node" />',
    ...library(
      "@types/node",
      "declare class Blob { size: number }\ndeclare class File extends Blob { name: string }\n" +
        "interface Buffer { toJSON(): { data: number[] } }",
    ),
  };
}

export function library(name: string, source: string, version = "1.0.0", under = "") {
  return {
    [`${under}node_modules/${name}/package.json`]: { name, version, types: "index.d.ts" },
    [`${under}node_modules/${name}/index.d.ts`]: source,
  };
}
