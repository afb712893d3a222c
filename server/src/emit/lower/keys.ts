import type { Json } from "../../model/json";
import { type Index, type Node, withoutNotes } from "../../model/node";
import { patternText } from "../../model/patterns";
import { INTEGER_FORMATS } from "../../model/tags";
import { type Leaf, type ModelAccess, keywordOf, leavesOf, valueOf } from "./leaves";

/** What `String(n)` writes. */
const NUMBER = "^-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:e[+-]\\d+)?$";
const INTEGER = "^(?:0|-?[1-9]\\d*)$";
const NATURAL = "^(?:0|[1-9]\\d*)$";

/** Starts the sentence that describes a map's keys, where a dialect can't constrain them. */
export const KEY_NOTE = "Keys: ";

/** One alternative of a map's key type. */
export interface KeyPart {
  /** `none` has no string form. */
  type: "string" | "number" | "bigint" | "boolean" | "none";
  leaf: Leaf;
  /** All its keys, where they are few. */
  values?: string[];
  pattern?: string;
  format?: string;
  /** Not every string is one of its keys. */
  restricted: boolean;
}

function text(value: Json | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function numberPart(leaf: Leaf, isInteger: boolean): KeyPart {
  const bounds = INTEGER_FORMATS.get(text(keywordOf(leaf, "format")) ?? "");
  const minimum = keywordOf(leaf, "minimum") ?? bounds?.[0];
  const pattern = !bounds && !isInteger ? NUMBER : typeof minimum === "number" && minimum >= 0 ? NATURAL : INTEGER;
  return { type: "number", leaf, pattern: text(keywordOf(leaf, "pattern")) ?? pattern, restricted: true };
}

function stringPart(leaf: Leaf, own: { pattern?: string; format?: string }): KeyPart {
  const [pattern, format] = [
    text(keywordOf(leaf, "pattern")) ?? own.pattern,
    text(keywordOf(leaf, "format")) ?? own.format,
  ];
  const isBounded = ["minLength", "maxLength", "enum", "const"].some(
    (keyword) => keywordOf(leaf, keyword) !== undefined,
  );
  return {
    type: "string",
    leaf,
    pattern,
    format,
    restricted: pattern !== undefined || format !== undefined || isBounded,
  };
}

function partOf(model: ModelAccess, leaf: Leaf): KeyPart {
  const { node } = leaf;
  switch (node.kind) {
    case "string":
      return stringPart(leaf, node);
    case "any":
    case "fault":
      return stringPart(leaf, {});
    case "number":
      return numberPart(leaf, false);
    case "boolean":
      return { type: "boolean", leaf, values: ["true", "false"], restricted: true };
    case "literal":
      return {
        type: typeof node.value as KeyPart["type"],
        leaf,
        values: [String(valueOf(model, node))],
        restricted: true,
      };
    case "all": {
      const parts = node.members.flatMap((member) => keyPartsOf(model, member));
      const part = parts.find(({ restricted }) => restricted) ?? parts[0];
      return part?.type === "string" && !part.values
        ? stringPart({ ...part.leaf, notes: [...leaf.notes, ...part.leaf.notes] }, part)
        : (part ?? stringPart(leaf, {}));
    }
    case "override":
      if (node.schema.type === "string") return stringPart(leaf, {});
      if (node.schema.type === "number" || node.schema.type === "integer")
        return numberPart(leaf, node.schema.type === "integer");
      break;
    case "foreign":
      if (node.what === "bigint") return { type: "bigint", leaf, pattern: INTEGER, restricted: true };
  }
  return { type: "none", leaf, restricted: false };
}

/** A key is a string whatever the serializer does to enums elsewhere. */
export function keyPartsOf(model: ModelAccess, key: Node): KeyPart[] {
  const plain = model.config.enumsAsStrings ? model : { ...model, config: { ...model.config, enumsAsStrings: true } };
  return leavesOf(plain, key).map((leaf) => partOf(plain, leaf));
}

export function entriesOf(node: Node): readonly Index[] {
  return node.kind === "map" ? [node.entry] : node.kind === "object" ? node.indexes : [];
}

/** What the keys look like, in a few words. Empty for any string. */
export function keyForm(parts: readonly KeyPart[]): string {
  const values = parts.flatMap((part) => part.values ?? []).map((value) => JSON.stringify(value));
  const others = parts
    .filter((part) => !part.values)
    .map(({ type, format, pattern }) => {
      if (type === "none") return "no string form";
      if (type !== "string") return `${pattern?.includes(".") ? "a number" : "an integer"} as a string`;
      return format ?? (pattern === undefined ? "any string" : `matching ${patternText(pattern)}`);
    });
  const forms = [...new Set(others), ...values.slice(0, 5), ...(values.length > 5 ? ["…"] : [])];
  return forms.join(" or ") === "any string" ? "" : forms.join(" or ");
}

/** The key says no more than `string` does. */
export function isPlainKey(key: Node): boolean {
  const inner = withoutNotes(key);
  return (
    inner === key &&
    (inner.kind === "any" || (inner.kind === "string" && !inner.pattern && !inner.format && !inner.branded))
  );
}
