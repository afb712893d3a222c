import type { Missing } from "./missing";
import type { FileEdit, Location, Span } from "./text";

export const CODES = [
  "name-clash",
  "name-near-clash",
  "name-invalid",
  "name-drift",
  "label-empty",
  "label-duplicate",
  "tuple-unsupported",
  "map-key-not-string",
  "map-key-coerced",
  "map-key-lost",
  "map-key-opaque",
  "map-not-json",
  "not-json",
  "union-unsupported",
  "keyword-unsupported",
  "unresolved-type",
  "too-complex",
  "tag-invalid",
  "config-invalid",
  "ref-dangling",
  "operation-invalid",
  "example-invalid",
  "decorator-mismatch",
  "field-unpublished",
  "type-erased",
  "generator-fails",
  "value-unread",
  "out-of-memory",
  "internal-error",
] as const;

/** Names a kind of diagnostic, and its section in `docs/diagnostics.md`. */
export type Code = (typeof CODES)[number];

/** The gravest first. */
export const SEVERITIES = ["error", "warning", "information"] as const;

export type Severity = (typeof SEVERITIES)[number];

export interface Related extends Location {
  message: string;
}

/** What tells a diagnostic that follows from a missing import. */
export interface Cause {
  missing?: Missing;
  /** It says that a type isn't in the document, which a missing package may explain. */
  aboutAbsence?: true;
}

export interface Diagnostic extends Location, Cause {
  code: Code;
  severity: Severity;
  message: string;
  related: Related[];
}

/** Something wrong that lies outside any component. */
export interface Problem extends Cause {
  code: Code;
  /** By default an error. */
  severity?: Severity;
  message: string;
  span: Span;
  /** What `span` was probably meant to say. */
  replacement?: string;
}

export interface Fix {
  title: string;
  /** The one that an editor should offer first for its diagnostic. */
  preferred?: boolean;
  edits: FileEdit[];
}

/** A request that can't be served as asked, such as a type that doesn't exist. Its message is for the user. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
