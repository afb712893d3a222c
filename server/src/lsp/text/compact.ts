import { Document, visit } from "yaml";
import { type Json, isJsonObject } from "../../model/json";

/** The longest that an object or array may be and still share a line with its key. */
const SHORT = 60;

const INDENT = "  ";

export function isCollection(value: Json): value is Extract<Json, object> {
  return typeof value === "object" && value !== null;
}

/** Each member, with the text that goes before it. */
function members(collection: Extract<Json, object>): [prefix: string, value: Json][] {
  if (Array.isArray(collection)) return collection.map((item) => ["", item]);
  return Object.entries(collection).map(([key, value]) => [`${JSON.stringify(key)}: `, value]);
}

/** The JSON on one line, unless that is longer than `room`. */
export function shortForm(value: Json, room = SHORT): string | undefined {
  if (room < 0) return undefined;
  let text = "";
  if (isCollection(value)) {
    for (const [prefix, member] of members(value)) {
      text += (text && ", ") + prefix;
      const form = shortForm(member, room - text.length - 1);
      if (form === undefined) return undefined;
      text += form;
    }
    text = Array.isArray(value) ? `[${text}]` : text ? `{ ${text} }` : "{}";
  } else {
    text = JSON.stringify(value);
  }
  return text.length <= room ? text : undefined;
}

function isScalarList(value: Json): value is Json[] {
  return Array.isArray(value) && !value.some(isCollection);
}

function filledLines(items: readonly Json[]): string[][] {
  const lines: string[] = [];
  for (const text of items.map((item) => JSON.stringify(item))) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + text.length < SHORT) lines[lines.length - 1] = `${last}, ${text}`;
    else lines.push(text);
  }
  return lines.map((line) => [line]);
}

/** JSON in which what is short stays on one line. */
export function compactJson(value: Json): string[] {
  if (!isCollection(value)) return [JSON.stringify(value)];
  const short = shortForm(value);
  if (short !== undefined) return [short];

  const groups = isScalarList(value)
    ? filledLines(value)
    : members(value).map(([prefix, member]) =>
        compactJson(member).map((line, at) => (at === 0 ? prefix + line : line)),
      );
  const body = groups.flatMap((lines, group) =>
    lines.map((line, at) => INDENT + line + (at === lines.length - 1 && group < groups.length - 1 ? "," : "")),
  );
  return isJsonObject(value) ? ["{", ...body, "}"] : ["[", ...body, "]"];
}

/** YAML laid out like `compactJson`, so that it has at most as many lines, not counting the closing brackets. */
export function compactYaml(value: Json): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_key, node) {
      const json = node.toJSON() as Json;
      node.flow = shortForm(json) !== undefined || isScalarList(json);
    },
    Scalar(_key, node) {
      if (typeof node.value === "string" && node.value.includes("\n")) node.type = "QUOTE_DOUBLE";
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }).trimEnd();
}
