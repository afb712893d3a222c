import { createAnalysis } from "./analysis/analysis";
import type { Analysis } from "./analysis/api";
import { projectFolder, requireTypeScriptFiles } from "./analysis/folder";
import { foldMissingPackages } from "./analysis/missing-packages";
import { type ReportedDiagnostic, isError, reportDiagnostic } from "./analysis/report";
import { checkedExample } from "./data/example";
import { createValidator, spell } from "./data/validate";
import { forStrictValidators } from "./emit/translate/strict";
import { type Diagnostic, UsageError } from "./model/diagnostic";
import type { Json, JsonObject } from "./model/json";
import { TARGETS, type Target } from "./model/target";

export { UsageError };
export type { Json, JsonObject, ReportedDiagnostic as Diagnostic, Target };

export interface ProjectOptions {
  /** The dialect of schemas and documents, instead of the config's. */
  target?: Target;
}

export interface Validation {
  valid: boolean;
  /** Each with a JSON path such as `$.items[0].price`, and what was expected there. */
  errors: { path: string; message: string }[];
  /** How many errors there were beyond the 1,000 in `errors`. Absent if it holds them all. */
  omitted?: number;
}

/** What one type becomes. */
export interface TypeSchema {
  /** Its component's name; `undefined` for a type that is written in place. */
  name: string | undefined;
  /** In the project's dialect, with references into the document. */
  schema: Json;
  /** What stands for the type in another schema: a `$ref`, where it is a component. */
  reference: Json;
  /** `schema` with every reference replaced, but for those to recursive types. */
  inlined: Json;
  /** A JSON Schema 2020-12 document that needs nothing else, and has no keyword of OpenAPI's. */
  standalone: JsonObject;
  /** Checks what `JSON.stringify` writes for the value. */
  validate(value: unknown): Validation;
  /** A valid value, always the same one. */
  example(): Json;
}

export interface DocumentOptions {
  /** The components to write in place of references to them, or `true` for all. */
  inline?: boolean | readonly string[];
}

export interface Project {
  /** `type` is `Name`, `src/file.ts#Name`, `package#Name` or an instantiation such as `Page<User>`. */
  type(type: string): TypeSchema;
  /** What `schemascope generate` writes. */
  document(options?: DocumentOptions): JsonObject;
  /** What `schemascope check` reports. */
  diagnostics(): ReportedDiagnostic[];
  /** Catches up with the files on disk. Returns whether any had changed. */
  refresh(): boolean;
}

/** A schema was asked for, and errors in the project make it unreliable. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";

  constructor(
    subject: string,
    readonly diagnostics: ReportedDiagnostic[],
  ) {
    const lines = diagnostics.map((it) => `${it.file}:${it.line}:${it.column}: ${it.code}: ${it.message}`);
    super([`${subject} has errors:`, ...lines].join("\n"));
  }
}

function refuseErrors(subject: string, diagnostics: readonly Diagnostic[], folder: string): void {
  const errors = diagnostics.filter(isError).map((error) => reportDiagnostic(error, folder));
  if (errors.length > 0) throw new SchemaError(subject, errors);
}

function typeSchema(analysis: Analysis, folder: string, type: string): TypeSchema {
  const { name, diagnostics, inline, ...schemas } = analysis.schemasOf(type);
  refuseErrors(type, diagnostics, folder);
  const validator = createValidator(schemas.standalone);
  return {
    name,
    // The engine keeps its results, and callers are free to change theirs.
    ...structuredClone({ ...schemas, standalone: forStrictValidators(schemas.standalone) }),
    // For a large API this is too large to make, which mustn't keep anyone from the rest.
    get inlined() {
      return structuredClone(inline());
    },
    validate(value) {
      const text = JSON.stringify(value) as string | undefined;
      if (text === undefined) {
        return { valid: false, errors: [{ path: "$", message: `expected a JSON value, found ${typeof value}` }] };
      }
      const { kept, omitted } = validator(JSON.parse(text) as Json);
      return { valid: kept.length === 0, errors: kept.map(spell), ...(omitted > 0 && { omitted }) };
    },
    example() {
      const example = checkedExample(schemas.standalone);
      if ("problem" in example) throw new UsageError(`No example of ${type} can be made: ${example.problem}.`);
      return structuredClone(example.value);
    },
  };
}

function documentOf(analysis: Analysis, folder: string, { inline }: DocumentOptions): JsonObject {
  const documents = analysis.outputs();
  if (documents.length !== 1) {
    const titles = documents.map(({ title }) => title).join(", ");
    throw new UsageError(`${folder} holds ${documents.length} documents (${titles}). Open the folder of one.`);
  }
  const { text, diagnostics } = analysis.generate(documents[0]!.id, { inline, format: "json" });
  refuseErrors("The document", diagnostics, folder);
  return JSON.parse(text!) as JsonObject;
}

/** Reads the project in a folder. It never writes a file, and never runs the project's code. */
export function openProject(path: string = ".", { target }: ProjectOptions = {}): Project {
  if (target !== undefined && !TARGETS.includes(target)) {
    throw new UsageError(`There is no target ${target}. Choose from ${TARGETS.join(", ")}.`);
  }
  const folder = projectFolder(path);
  const analysis = createAnalysis({ folders: [folder], target, incremental: true });
  requireTypeScriptFiles(analysis, folder);
  return {
    type: (type) => typeSchema(analysis, folder, type),
    document: (options = {}) => documentOf(analysis, folder, options),
    diagnostics: () =>
      foldMissingPackages(analysis.diagnostics()).map((diagnostic) => reportDiagnostic(diagnostic, folder)),
    refresh: () => analysis.poll(),
  };
}
