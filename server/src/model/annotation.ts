import type { Code } from "./diagnostic";
import type { Json } from "./json";

/** One thing that a fix wants said of a type or a field. Each source has its own way to write it. */
export type Annotation =
  | { kind: "name"; name: string }
  | { kind: "label"; label: string }
  | { kind: "keyword"; keyword: string; value: Json }
  | { kind: "hidden" | "tuple" }
  | { kind: "ignore"; code: Code };
