// Reads `servers`, `securitySchemes` and `security`. A key with a mistake anywhere in it is left out as a whole.
import { type Node, findNodeAtLocation, getNodeValue } from "jsonc-parser";
import type { JsonObject } from "../model/json";
import { nearest } from "../model/nearest";
import type { SecurityRequirement, SecuritySchemes } from "../model/publication";
import { FLOW_URLS, NO_SECURITY, SCHEME_TYPES } from "../model/security";
import { abbreviate } from "../model/text";
import type { Checker } from "./config-checker";

type FieldChecks = Record<string, (node: Node, key: string) => unknown>;

/** The node's value as it is written, unless `inspect` finds a problem. */
function ifSound<Value>(check: Checker, node: Node, inspect: () => void): Value | undefined {
  const before = check.problems.length;
  inspect();
  return check.problems.length === before ? (JSON.parse(JSON.stringify(getNodeValue(node))) as Value) : undefined;
}

/** One of OpenAPI's objects, which may also have extensions. */
function checkFields(check: Checker, node: Node, what: string, required: FieldChecks, optional: FieldChecks): void {
  const known = new Map(Object.entries({ ...required, ...optional }));
  const given = check.entries(node, what, (key, value, at) => {
    const meant = known.has(key) ? key : nearest(key, known.keys());
    if (meant === key) known.get(key)!(value, key);
    else if (!key.startsWith("x-")) check.fail(at, `${what} has no key \`${abbreviate(key)}\`.`, meant);
    return meant;
  });
  const missing = node.type === "object" ? Object.keys(required).filter((key) => !given.includes(key)) : [];
  for (const key of missing) check.fail(node, `${what} needs \`${key}\`.`);
}

function eachItem(check: Checker, node: Node, sample: string, inspect: (item: Node) => void): void {
  if (node.type === "array") node.children?.forEach(inspect);
  else check.fail(node, sample);
}

function anyText(check: Checker): FieldChecks[string] {
  return (node, key) => node.type === "string" || check.fail(node, `\`${abbreviate(key)}\` must be a string.`);
}

function checkServer(check: Checker, node: Node): void {
  const text = anyText(check);
  const checkVariable = (name: string, variable: Node): void => {
    const values = (list: Node, key: string): void =>
      eachItem(check, list, "`enum` must be a list of strings.", (item) => text(item, key));
    checkFields(
      check,
      variable,
      `The variable \`${abbreviate(name)}\``,
      { default: text },
      { enum: values, description: text },
    );
    const [chosen, choices] = ["default", "enum"].map((key) => findNodeAtLocation(variable, [key]));
    if (chosen && choices?.type === "array" && !choices.children?.some(({ value }) => value === chosen.value))
      check.fail(chosen, "`default` must be one of the values in `enum`.");
  };
  const url = (value: Node, key: string): void => {
    for (const [, name = ""] of check.text(value, key)?.matchAll(/\{([^{}]*)\}/g) ?? []) {
      if (!findNodeAtLocation(node, ["variables", name]))
        check.fail(value, `The URL has \`{${abbreviate(name)}}\`, but \`variables\` has no such key.`);
    }
  };
  const variables = (value: Node): unknown => check.entries(value, "`variables`", checkVariable);
  checkFields(check, node, "A server", { url }, { description: text, name: text, variables });
}

export function readServers(check: Checker, node: Node): JsonObject[] | undefined {
  const sample = '`servers` must be a list such as `[{ "url": "https://api.example.com" }]`.';
  return ifSound(check, node, () => eachItem(check, node, sample, (server) => checkServer(check, server)));
}

function checkFlows(check: Checker, node: Node): void {
  const url = check.text.bind(check);
  const scopes = (value: Node): unknown => check.entries(value, "`scopes`", (name, text) => anyText(check)(text, name));
  const flows = Object.entries(FLOW_URLS).map(([name, urls]): [string, FieldChecks[string]] => {
    const required = { ...Object.fromEntries(urls.map((key) => [key, url])), scopes };
    return [name, (flow) => checkFields(check, flow, `The flow \`${name}\``, required, { refreshUrl: url })];
  });
  checkFields(check, node, "`flows`", {}, Object.fromEntries(flows));
  if (node.type === "object" && !node.children?.length)
    check.fail(node, "`flows` needs a flow such as `authorizationCode`.");
}

function checkScheme(check: Checker, name: string, node: Node): void {
  const what = `The scheme \`${abbreviate(name)}\``;
  const given = findNodeAtLocation(node, ["type"]);
  if (!given) return check.fail(node, `${what} must be an object with a \`type\`, such as \`http\`.`);
  const type = check.choice(given, "type", SCHEME_TYPES);
  if (!type) return;
  const text = check.text.bind(check);
  const isBearer = String(findNodeAtLocation(node, ["scheme"])?.value).toLowerCase() === "bearer";
  const byType: Record<typeof type, [required: FieldChecks, optional?: FieldChecks]> = {
    http: [{ scheme: text }, isBearer ? { bearerFormat: text } : {}],
    apiKey: [{ name: text, in: (value, key) => check.choice(value, key, ["header", "query", "cookie"]) }],
    oauth2: [{ flows: (value) => checkFlows(check, value) }, { oauth2MetadataUrl: text }],
    openIdConnect: [{ openIdConnectUrl: text }],
    mutualTLS: [{}],
  };
  const [required, optional] = byType[type];
  checkFields(check, node, what, required, {
    type: text,
    description: anyText(check),
    deprecated: check.flag.bind(check),
    ...optional,
  });
}

export function readSecuritySchemes(check: Checker, node: Node): SecuritySchemes | undefined {
  return ifSound(check, node, () =>
    check.entries(node, "`securitySchemes`", (name, scheme, at) => {
      if (name === NO_SECURITY) check.fail(at, "A scheme can't be called `none`, since `@security none` opts out.");
      else if (!/^[\w.-]+$/.test(name))
        check.fail(at, "A scheme's name may have only letters, digits, `.`, `_` and `-`.");
      checkScheme(check, name, scheme);
    }),
  );
}

export function readSecurity(check: Checker, node: Node): SecurityRequirement[] | undefined {
  const sample = '`security` must be a list such as `[{ "token": [] }]`.';
  const checkRequirement = (item: Node): unknown =>
    check.entries(item, "Each entry of `security`", (name, scopes) => check.texts(scopes, name));
  return ifSound(check, node, () => eachItem(check, node, sample, checkRequirement));
}
