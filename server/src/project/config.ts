import {
  type Node,
  type ParseError,
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { type Config, type ConfigFile, FRAMEWORKS, STATUS } from "../model/config";
import { CODES, type Code } from "../model/diagnostic";
import type { Json, JsonObject } from "../model/json";
import { schemaProblem } from "../model/keywords";
import type { NameRule } from "../model/name-rule";
import { didYouMean, nearest } from "../model/nearest";
import { type Keyed, TypeTable, parseSpelling, spellingProblem } from "../model/spelling";
import { CASES } from "../model/tags";
import { TARGETS } from "../model/target";
import { type Extent, abbreviate, listOf } from "../model/text";

export interface ConfigProblem {
  message: string;
  extent: Extent;
  /** What `extent` was probably meant to say. */
  replacement?: string;
}

export interface ParsedConfig {
  config: Config;
  /** Whether the file chooses the target. */
  hasTarget: boolean;
  problems: ConfigProblem[];
  /** Where the value at `path` stands, or its key. */
  locate(path: (string | number)[], part?: "key"): Extent;
}

function extentOf({ offset, length }: Node): Extent {
  return { start: offset, end: offset + length };
}

/** Reads values of the expected kind, and notes a problem for each other one. */
class Checker {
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

function readConfig(root: Node, check: Checker): Partial<Config> {
  const text = check.text.bind(check);
  const flag = check.flag.bind(check);
  const texts = check.texts.bind(check);
  const rule = check.rule.bind(check);
  return check.record<Config & Pick<ConfigFile, "$schema">>(root, "schemascope.json", {
    $schema: text,
    target: (node, key) => check.choice(node, key, TARGETS),
    framework: (node, key) => check.choice(node, key, FRAMEWORKS),
    roots: texts,
    exclude: texts,
    tsconfig: text,
    out: text,
    base: text,
    naming: (node, key) => check.choice(node, key, ["short", "compact", "full"]),
    names: (node) =>
      new TypeTable(
        check.entries(node, "`names`", (key, value, at) => {
          const [type, name] = [check.type(key, at), text(value, key)];
          return type && name ? { ...type, name } : undefined;
        }),
      ),
    overrides: (node) =>
      new TypeTable(
        check.entries(node, "`overrides`", (key, value, at) => {
          const [type, schema] = [check.type(key, at), check.object(value, key)];
          const problem = schema && schemaProblem(schema);
          if (problem) return check.fail(value, `The schema for \`${key}\` is invalid: ${problem}.`);
          return type && schema && { ...type, schema };
        }),
      ),
    genericSeparator: (node) =>
      node.type === "string" && /^[a-zA-Z0-9._-]*$/.test(node.value as string)
        ? (node.value as string)
        : check.fail(node, "`genericSeparator` must be a string of letters, digits, `.`, `_` or `-`."),
    typeNames: rule,
    fieldLabels: rule,
    tagValues: rule,
    closed: flag,
    serializedCollections: flag,
    enumsAsStrings: flag,
    info: (node, key) => {
      const wrong = ["title", "version", "description"].filter((name) => {
        const value = findNodeAtLocation(node, [name]);
        return value && text(value, `info.${name}`) === undefined;
      });
      return wrong.length === 0 ? check.object(node, key) : undefined;
    },
    pathPrefix: (node) =>
      node.type === "string" && /^[^\s{}?#]*$/.test(node.value as string)
        ? (node.value as string)
        : check.fail(node, "`pathPrefix` must be a fixed path such as `/v1`."),
    responses: (node) =>
      check.entries(node, "`responses`", (status, value, at) => {
        if (!STATUS.test(status)) return check.fail(at, `\`${status}\` isn't a status such as 404, 4XX or default.`);
        const spelt = text(value, status);
        const type = spelt === undefined ? undefined : check.type(spelt, value);
        return type && { ...type, status };
      }),
    rules: (node) =>
      check.record<Config["rules"]>(
        node,
        "`rules`",
        Object.fromEntries(
          CODES.map((code) => [
            code,
            (value: Node) => check.choice(value, code, ["off", "information", "warning", "error"]),
          ]),
        ) as Record<Code, (node: Node) => Config["rules"][Code]>,
      ),
  });
}

export const DEFAULT_CONFIG: Config = {
  target: "openapi-3.1",
  exclude: [],
  naming: "short",
  names: new TypeTable([]),
  overrides: new TypeTable([]),
  genericSeparator: "_",
  closed: false,
  serializedCollections: false,
  enumsAsStrings: true,
  info: {},
  responses: [],
  rules: {},
};

/** Never throws: each key that can't be used is a problem, and keeps its default. */
export function parseConfig(text: string): ParsedConfig {
  const check = new Checker();
  const errors: ParseError[] = [];
  let root: Node | undefined;
  let read: Partial<Config> = {};
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (root) read = readConfig(root, check);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    check.problems.push({ message: "schemascope.json is nested too deeply to read.", extent: { start: 0, end: 0 } });
  }
  // What follows a syntax error is guesswork, and so are its problems.
  const syntax = errors.slice(0, 1).map(({ error, offset, length }) => {
    const cause = printParseErrorCode(error)
      .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
      .toLowerCase();
    return { message: `schemascope.json isn't valid JSON: ${cause}.`, extent: { start: offset, end: offset + length } };
  });
  return {
    config: { ...DEFAULT_CONFIG, ...read },
    hasTarget: read.target !== undefined,
    problems: syntax.length > 0 ? syntax : check.problems,
    locate(path, part) {
      const node = root && findNodeAtLocation(root, path);
      const found = part === "key" ? node?.parent?.children?.[0] : node;
      return found ? extentOf(found) : { start: 0, end: 0 };
    },
  };
}
