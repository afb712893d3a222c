// The pattern of `z.templateLiteral`.
import { escapePattern } from "../../../model/patterns";
import { type Value, isComposite } from "../../values/value";
import { layersOf } from "./checks";
import { Schema, checksOf } from "./schema";

export const INTEGER_TEXT = String.raw`-?\d+`;
export const NUMBER_TEXT = String.raw`-?\d+(?:\.\d+)?`;

const DAY = String.raw`\d{4}-\d\d-\d\d`;

function either(parts: readonly Value[]): string | undefined {
  const patterns = parts.map(patternOf);
  return patterns.includes(undefined) ? undefined : `(?:${patterns.join("|")})`;
}

function scalarPattern(schema: Schema, type: string): string | undefined {
  const checks = checksOf(schema);
  const layers = layersOf(checks);
  const [{ minLength = 0, maxLength = "", type: integer, format }] = layers;
  if (type === "number") return integer ? INTEGER_TEXT : NUMBER_TEXT;
  if (type === "bigint") return `${INTEGER_TEXT}n?`;
  if (type === "boolean") return "(?:true|false)";
  if (type === "null" || type === "undefined") return type;
  if (type !== "string" || checks.some((check) => "gap" in check)) return undefined;
  // As in zod, a part's last pattern stands for all its checks, and has to match the whole part.
  const pattern = layers.findLast((layer) => layer.pattern)?.pattern as string | undefined;
  if (pattern === undefined && format) return format === "date" ? DAY : undefined;
  if (pattern === undefined) return String.raw`[\s\S]{${minLength as number},${maxLength as number}}`;
  return /^\^.*(?<!\\)\$$/s.test(pattern) ? `(?:${pattern.slice(1, -1)})` : undefined;
}

/** `undefined` for a part whose texts aren't known. */
export function patternOf(part: Value): string | undefined {
  if (!isComposite(part)) return escapePattern(String(part));
  if (!(part instanceof Schema)) return undefined;
  const { definition } = part;
  switch (definition.kind) {
    case "scalar":
      return scalarPattern(part, definition.type);
    case "literals":
      return either(definition.values);
    case "union":
      return either(definition.options);
    case "optional":
      return either([definition.inner, ""]);
    case "nullable":
      return either([definition.inner, null]);
    default:
      return undefined;
  }
}
