import type { Cause, Code, Severity } from "./diagnostic";
import type { Json } from "./json";
import type { Span } from "./text";

/** One thing that a fix wants said of a type or a field. Each source has its own way to write it. */
export type Annotation =
  | { kind: "name"; name: string }
  | { kind: "label"; label: string }
  | { kind: "keyword"; keyword: string; value: Json }
  | { kind: "hidden" | "tuple" }
  | { kind: "ignore"; code: Code }
  /** Sets options of a decorator, which is added if it isn't there. Each is TypeScript code, or `null` to remove it. */
  | { kind: "options"; decorator: string; options: Record<string, string | null> }
  /** Adds a decorator with these arguments, as TypeScript code. */
  | { kind: "decorator"; decorator: string; args: string };

export interface SourceFix {
  title: string;
  preferred?: boolean;
  changes: { span: Span; annotation: Annotation }[];
}

/** A diagnostic that a source raises itself. */
export interface SourceFinding extends Cause {
  code: Code;
  severity: Severity;
  message: string;
  span: Span;
  related?: { span: Span; message: string }[];
  fixes?: SourceFix[];
}

/** What a fix can make of a `Set` or a `Map`. `pairs` is `[K, V][]`, and `entries` is `{ key: K; value: V }[]`. */
export type PlainForm = "array" | "record" | "partial-record" | "pairs" | "entries";
