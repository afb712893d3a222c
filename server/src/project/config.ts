import { type Node, type ParseError, findNodeAtLocation, parseTree, printParseErrorCode } from "jsonc-parser";
import { type Config, type ConfigFile, FRAMEWORKS, STATUS } from "../model/config";
import { CODES, type Code } from "../model/diagnostic";
import { schemaProblem } from "../model/keywords";
import { TypeTable } from "../model/spelling";
import { TARGETS } from "../model/target";
import type { Extent } from "../model/text";
import { readSecurity, readSecuritySchemes, readServers } from "./config-access";
import { Checker, type ConfigProblem, extentOf } from "./config-checker";

export interface ParsedConfig {
  config: Config;
  /** Whether the file chooses the target. */
  hasTarget: boolean;
  problems: ConfigProblem[];
  /** Where the value at `path` stands, or its key. */
  locate(path: (string | number)[], part?: "key"): Extent;
}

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
    topLevelType: (node, key) => {
      const spelt = text(node, key);
      return spelt === undefined ? undefined : check.type(spelt, node);
    },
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
    inheritance: (node, key) => check.choice(node, key, ["flatten", "reference"]),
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
    servers: (node) => readServers(check, node),
    securitySchemes: (node) => readSecuritySchemes(check, node),
    security: (node) => readSecurity(check, node),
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
  inheritance: "flatten",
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
