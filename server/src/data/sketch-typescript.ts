import { pascalCase } from "change-case";
import { type Json, isJsonObject } from "../model/json";
import type { Field, Summary } from "./samples";

const INDENT = "  ";
const WIDTH = 100;
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** Also escapes the two characters that end a line in source text but not in JSON. */
function quote(value: Json): string {
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
}

function propertyName(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : quote(key);
}

/** Capitalized, which also keeps it clear of every reserved word. */
function typeName(wanted = "Sample"): string {
  if (IDENTIFIER.test(wanted) && !/^[a-z]/.test(wanted)) return wanted;
  const name = pascalCase(wanted, { mergeAmbiguousCharacters: true });
  return IDENTIFIER.test(name) ? name : `Sample${name.replace(/\P{ID_Continue}/gu, "")}`;
}

/** JSON in which nothing can end the comment, or start a tag or a code span. */
function exampleComment(example: Json): string {
  const safe = quote(example).replaceAll("*/", "*\\/").replaceAll("`", "\\u0060");
  return `/** @example ${safe.replace(/(?<![\w.])@/g, "\\u0040")} */\n`;
}

function block(lines: readonly string[]): string {
  return `{\n${lines.join("\n").replace(/^/gm, INDENT)}\n}`;
}

function objectType(fields: readonly Field[]): string {
  if (fields.length === 0) return "Record<string, unknown>";
  return block(
    fields.flatMap(({ key, optional, value, tag }) => [
      ...(value.format && tag === undefined ? [`/** @format ${value.format} */`] : []),
      `${propertyName(key)}${optional ? "?" : ""}: ${tag === undefined ? membersOf(value).join(" | ") : quote(tag)};`,
    ]),
  );
}

function membersOf({ types, items, objects }: Summary): string[] {
  if (types.length === 0) return ["unknown"];
  return types.flatMap((type) => {
    if (type === "object") return objects.map(objectType);
    if (type !== "array") return type;
    const members = membersOf(items!);
    return members.length > 1 ? `(${members.join(" | ")})[]` : `${members[0]}[]`;
  });
}

function declaration(name: string | undefined, members: readonly string[]): string {
  const [first = "never"] = members;
  if (members.length === 1 && first.startsWith("{") && first.endsWith("}")) {
    return `export interface ${typeName(name)} ${first}\n`;
  }
  const flat = ` ${members.join(" | ")}`;
  const fits = members.length === 1 || (flat.length < WIDTH && !flat.includes("\n"));
  const listed = members.map((member) => `\n${INDENT}| ${member.replaceAll("\n", `\n${INDENT}${INDENT}`)}`);
  return `export type ${typeName(name)} =${fits ? flat : listed.join("")};\n`;
}

export function looseDeclarations(summary: Summary, example: Json, name?: string): string {
  return exampleComment(example) + declaration(name, membersOf(summary));
}

function literalType(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(literalType).join(", ")}]`;
  if (!isJsonObject(value)) return quote(value);
  const fields = Object.entries(value).map(([key, field]) => `${propertyName(key)}: ${literalType(field)};`);
  return fields.length > 0 ? block(fields) : "Record<string, never>";
}

export function strictDeclaration(samples: readonly Json[], name?: string): string {
  const members = samples.map(literalType);
  return (members.some((member) => member.includes("{")) ? "/** @closed */\n" : "") + declaration(name, members);
}
