// Finds things in an OpenAPI document, which may come from a base file and so hold anything anywhere.
import type { ReferencePart } from "../../../server/src/protocol";

type Fields = Record<string, unknown>;

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

export function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (Object.hasOwn(fieldsOf(value), key) ? fieldsOf(value)[key] : undefined), root);
}

/** The keys that lead to a part. */
export function pathTo(root: unknown, part: ReferencePart): string[] {
  if ("method" in part) return ["paths", part.path, part.method];
  return [...(valueAt(root, ["swagger"]) === undefined ? ["components", "schemas"] : ["definitions"]), part.schema];
}

/** The heading under which an operation is first listed. */
export function firstTagOf(operation: unknown): string {
  const tag = valueAt(operation, ["tags", "0"]);
  return typeof tag === "string" ? tag : "default";
}

/** What a caller of an operation needs, such as `oauth (read) or apiKey`; empty if nothing. */
export function securityText(root: unknown, path: readonly string[]): string {
  const alternatives = valueAt(root, [...path, "security"]) ?? valueAt(root, ["security"]);
  const schemeText = ([name, scopes]: [string, unknown]): string =>
    Array.isArray(scopes) && scopes.length > 0 ? `${name} (${scopes.join(", ")})` : name;
  const texts = Object.values(fieldsOf(alternatives)).map((schemes) =>
    Object.entries(fieldsOf(schemes)).map(schemeText).join(" and "),
  );
  return texts.some(Boolean) ? texts.map((text) => text || "none").join(" or ") : "";
}
