// The handlers of a controller, and the paths and ids that each is published under.
import { isOneOf } from "../../../model/collections";
import { escapePattern } from "../../../model/patterns";
import { ts } from "../../../project/compiler";
import { hasModifier } from "../../../project/syntax";
import { plainNameOf } from "../../compiler/declarations";
import { jsonOf } from "../../values/json";
import { type ClassValue, type Unknown, type Value, is, isFromLibrary, unknownFrom } from "../../values/value";
import { type Bootstrap, documentOption } from "./bootstrap";
import { mayBeDecorated } from "./class-fields";
import { inheritedDecorators } from "./component";
import { type Decorator, type Decorators, decoratorsNamed, decoratorsOf, lineageOf } from "./decorators";
import { MAPPINGS } from "./describing-code";
import { REQUEST_METHODS, VERSION_NEUTRAL } from "./library";
import type { MountedController } from "./modules";
import { COMMON, type Nest, SWAGGER } from "./settings";

export interface Handler {
  declaration: ts.MethodDeclaration;
  /** The class that declares it, which may be a base of the controller. */
  owner: ClassValue;
  decorators: Decorators;
  /** `@Get` or one of its kin. */
  mapping: Decorator;
}

export interface HandlerRoute {
  method: string;
  path: string;
  id: string;
  /** The path as Nest has it, where its generator refuses that. */
  refused?: string;
}

const ALL_METHODS = ["get", "post", "put", "delete", "patch", "options", "head"];

/** `@RequestMapping({ path, method })` as the decorator that is short for it. */
function shortMapping({ evaluator }: Nest, mapping: Decorator): Decorator {
  if (mapping.name !== "RequestMapping") return mapping;
  const [given] = mapping.args;
  const [path, method] = ["path", "method"].map((key) => given && evaluator.member(given, key, mapping.node));
  const word = [...REQUEST_METHODS].find(([, number]) => number === (method ?? 0))?.[0];
  const name = MAPPINGS.find((each) => each.toUpperCase() === word);
  return name ? { ...mapping, name, args: [path] } : { ...mapping, args: [unknownFrom(method, mapping.node)] };
}

/** `gaps` gets what may bring further handlers. */
export function handlersOf(nest: Nest, controller: ClassValue, gaps: Unknown[] = []): Map<string, Handler> {
  const handlers = new Map<string, Handler>();
  const seen = new Set<string>();
  const { classes, root } = lineageOf(nest, controller);
  if (root !== undefined && !(is(root, "library") && !mayBeDecorated(nest, root.module)))
    gaps.push(unknownFrom(root, isFromLibrary(root) ? root.node : controller.node));
  for (const owner of classes) {
    for (const declaration of owner.node.members.filter(ts.isMethodDeclaration)) {
      const name = plainNameOf(declaration);
      if (
        name === undefined ||
        !declaration.body ||
        hasModifier(declaration, ts.ModifierFlags.Static) ||
        seen.has(name)
      )
        continue;
      seen.add(name);
      const decorators = decoratorsOf(nest, declaration, owner);
      const mapping = decoratorsNamed(decorators, COMMON, ...MAPPINGS).at(-1);
      if (mapping) handlers.set(name, { declaration, owner, decorators, mapping: shortMapping(nest, mapping) });
      else gaps.push(...decorators.unread);
    }
  }
  return handlers;
}

export function isExcluded(decorators: Decorators, name: "ApiExcludeController" | "ApiExcludeEndpoint"): boolean {
  const found = decoratorsNamed(decorators, SWAGGER, name).at(-1);
  return !!found && (found.args[0] === undefined || found.args[0] === true);
}

function joined(first: string, second: string): string {
  return (
    first.replace(/\/$/, "") +
    (second === "" || second.startsWith("/") || second.startsWith("{/") ? second : `/${second}`)
  );
}

/** `:id` and `*rest` become `{id}` and `{rest}`, and an optional group is written as if it were there. */
function templateOf(path: string): string {
  return path
    .replace(/\/(\*|\(\.\*\)|\+)(?=\/?$)/, "/*path")
    .replace(/::|\[:\]/g, "\\:")
    .replace(
      /\\(.)|[{}]|[:*]([$\p{ID_Continue}]+)(?:\([^)]*\))?[?*+]?/gu,
      (_, escaped?: string, name?: string) => escaped ?? (name ? `{${name}}` : ""),
    );
}

function matchesPattern(pattern: string, path: string): boolean {
  const parts = joined("", pattern)
    .replace(/\/$/, "")
    .split(/(\{?\/?\*\w*\}?|\(\.\*\)|:\w+)/);
  const source = parts
    .map((part, index) => (index % 2 === 0 ? escapePattern(part) : part.startsWith(":") ? "[^/]+" : ".*"))
    .join("");
  return new RegExp(`^${source}/?$`, "i").test(path);
}

function textsOf(nest: Nest, value: Value, at: ts.Node, gaps: Unknown[]): string[] | undefined {
  const json = jsonOf(nest.evaluator, value, at, gaps);
  return json === undefined || json === null ? undefined : [json].flat().map((each) => `${each as string | number}`);
}

function operationIdOf(
  nest: Nest,
  bootstrap: Bootstrap,
  parts: [controller: string, method: string, version?: string],
  at: ts.Node,
  gaps: Unknown[],
): string {
  const factory = documentOption(bootstrap, "operationIdFactory");
  const made = factory === undefined ? undefined : nest.evaluator.call(factory, parts, at);
  if (factory !== undefined && typeof made !== "string") gaps.push(unknownFrom(made, at));
  return typeof made === "string" ? made : parts.filter(Boolean).join("_");
}

/** Nothing where a part of the path isn't known, since a wrong path would pass for a right one. */
export function routesOf(
  nest: Nest,
  bootstrap: Bootstrap,
  { controller, modulePath }: MountedController,
  handler: Handler,
  gaps: Unknown[],
): HandlerRoute[] {
  const { evaluator, has } = nest;
  const { versioning, prefix, unprefixed } = bootstrap;
  const { mapping, decorators, declaration } = handler;
  const own = decoratorsNamed(inheritedDecorators(nest, controller), COMMON, "Controller").at(-1);
  const given = own?.args[0];
  const option = (name: string): Value =>
    is(given, "object") ? evaluator.member(given, name, own!.node) : name === "path" ? given : undefined;
  const known = gaps.length;
  const texts = (value: Value): string[] | undefined => textsOf(nest, value, mapping.node, gaps);
  const versions =
    texts(decoratorsNamed(decorators, COMMON, "Version").at(-1)?.args[0]) ??
    texts(option("version")) ??
    (versioning?.defaultVersion === undefined
      ? []
      : [versioning.defaultVersion].flat().map((each) => `${each as string | number}`));
  const tails = (texts(option("path")) ?? [""]).flatMap((first) =>
    (texts(mapping.args[0]) ?? [""]).map((second) => joined(joined(modulePath, first), second)),
  );
  if (gaps.length > known) return [];
  const named = versions.filter((version) => version !== VERSION_NEUTRAL);
  const heads =
    versioning?.isInPath && versions.length > 0
      ? versions.map((each) => (each === VERSION_NEUTRAL ? "" : versioning.prefix + each))
      : [""];
  const method = mapping.name === "Sse" ? "get" : mapping.name.toLowerCase();
  const isUnprefixed = (tail: string): boolean =>
    unprefixed.some(
      (each) =>
        isOneOf(each.method, undefined, -1, REQUEST_METHODS.get("ALL"), REQUEST_METHODS.get(method.toUpperCase())) &&
        matchesPattern(each.path, tail),
    );
  const paths = heads.flatMap((head) =>
    tails.map((tail) => ({ head, path: joined(joined(isUnprefixed(tail) ? "" : joined("", prefix), head), tail) })),
  );
  const hasAliases = paths.length > 1 && paths.length !== (versioning?.isInPath ? named.length : 0);
  const className = typeof controller.name === "string" ? controller.name : "";
  return paths.flatMap(({ head, path }, index) => {
    const key = plainNameOf(declaration)! + (hasAliases ? `[${index}]` : "");
    const version = head || (versioning && !versioning.isInPath && has.headerVersionIds ? named[0] : undefined);
    const idWith = (each: string | undefined): string =>
      operationIdOf(nest, bootstrap, [className, key, each], mapping.node, gaps);
    const isRefused = has.strictPaths && /(?<!\\)(\?|\((?!\^|\.\*\)))/.test(path);
    const route = { path: templateOf(path).replace(/(.)\/$/, "$1") || "/", ...(isRefused && { refused: path }) };
    if (method !== "all") return method === "search" && has.twelve ? [] : [{ ...route, method, id: idWith(version) }];
    return ALL_METHODS.map((each) => ({
      ...route,
      method: each,
      id: `${idWith(paths.length > 1 ? head || undefined : undefined)}_${each}`,
    }));
  });
}
