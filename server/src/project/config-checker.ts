import { type Node, getNodeValue } from "jsonc-parser";
import type { Json, JsonObject } from "../model/json";
import type { NameRule } from "../model/name-rule";
import { didYouMean, nearest } from "../model/nearest";
import { type Keyed, parseSpelling, spellingProblem } from "../model/spelling";
import { CASES } from "../model/tags";
import { type Extent, abbreviate, listOf } from "../model/text";

export interface ConfigProblem {
  message: string;
  extent: Extent;
  /** What `extent` was probably meant to say. */
  replacement?: string;
}

export function extentOf({ offset, length }: Node): Extent {
  return { start: offset, end: offset + length };
}

/** Reads values of the expected kind, and notes a problem for each other one. */
export class Checker {
  readonly problems: ConfigProblem[] = [];

  fail(node: Node, message: string, suggestion?: string): undefined {
    const replacement = suggestion === undefined ? undefined : JSON.stringify(suggestion);
    this.problems.push({ message: message + didYouMean(suggestion), extent: extentOf(node), replacement });
    return undefined;
  }

  text(node: Node, key: string): string | undefined {
    if (node.type === "string" && node.value !== "") return node.value as string;
    return this.fail(node, `\`${key}\` must be a string that isn't empty.`);
  }

  flag(node: Node, key: string): boolean | undefined {
    return node.type === "boolean" ? (node.value as boolean) : this.fail(node, `\`${key}\` must be true or false.`);
  }

  choice<Choice extends string>(node: Node, key: string, choices: readonly Choice[]): Choice | undefined {
    const chosen = choices.find((choice) => choice === node.value);
    const suggestion = !chosen && node.type === "string" ? nearest(node.value as string, choices, 3) : undefined;
    return chosen ?? this.fail(node, `\`${key}\` must be ${listOf(choices, "or")}.`, suggestion);
  }

  texts(node: Node, key: string): string[] | undefined {
    if (node.type !== "array") return this.fail(node, `\`${key}\` must be a list of strings.`);
    // A bad entry keeps its place, so that the others can be found again by index.
    return (node.children ?? []).map((child) => this.text(child, `${key}[]`) ?? "");
  }

  /** Calls `read` on each entry of an object, and lists what it returns. */
  entries<Entry>(node: Node, key: string, read: (name: string, value: Node, at: Node) => Entry | undefined): Entry[] {
    if (node.type !== "object") return this.fail(node, `${key} must be an object.`) ?? [];
    const seen = new Set<string>();
    return (node.children ?? []).flatMap(({ children: [name, value] = [] }) => {
      if (!name || !value) return [];
      const text = name.value as string;
      if (seen.has(text)) return this.fail(name, `\`${abbreviate(text)}\` is given twice.`) ?? [];
      seen.add(text);
      return read(text, value, name) ?? [];
    });
  }

  /** An object with known keys. */
  record<Shape>(node: Node, what: string, readers: Readers<Shape>): Partial<Shape> {
    const entries = this.entries(node, what, (key, value, at) => {
      if (!Object.hasOwn(readers, key)) {
        return this.fail(at, `${what} has no key \`${abbreviate(key)}\`.`, nearest(key, Object.keys(readers)));
      }
      const read = readers[key as keyof Shape](value, key);
      return read === undefined ? undefined : { key, read };
    });
    return Object.fromEntries(entries.map(({ key, read }) => [key, read])) as Partial<Shape>;
  }

  rule(node: Node, key: string): NameRule {
    return this.record<NameRule>(node, `\`${key}\``, {
      drop: (value) =>
        Number.isInteger(value.value) && (value.value as number) >= 0
          ? (value.value as number)
          : this.fail(value, "`drop` must be a whole number of 0 or more."),
      stripPrefix: (value) => this.text(value, "stripPrefix"),
      case: (value) => this.choice(value, "case", CASES),
    });
  }

  type(key: string, at: Node): Keyed | undefined {
    const spelling = parseSpelling(key);
    const message = spellingProblem(key);
    return spelling ? { key, spelling } : this.fail(at, message);
  }

  object(node: Node, key: string): JsonObject | undefined {
    if (node.type !== "object") return this.fail(node, `\`${key}\` must be an object.`);
    // The parser's objects have no prototype, which some writers mistake for something other than a mapping.
    return JSON.parse(JSON.stringify(getNodeValue(node) as Json)) as JsonObject;
  }
}

type Readers<Shape> = { [Key in keyof Shape]-?: (node: Node, key: string) => Shape[Key] | undefined };
