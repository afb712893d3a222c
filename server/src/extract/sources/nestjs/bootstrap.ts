// What the code that starts the app says: its root module, its prefix, its versioning and its document's options.
import { remember } from "../../../model/collections";
import { type Reads, WHOLE_FILE } from "../../../model/component";
import { type Json, isJsonObject } from "../../../model/json";
import { ts } from "../../../project/compiler";
import { baseName, folderOf, joinPath } from "../../../project/paths";
import { descend } from "../../../project/syntax";
import { jsonOf } from "../../values/json";
import { type Unknown, type Value, is, nameInLibrary, unknownFrom } from "../../values/value";
import { VERSIONING_TYPES } from "./library";
import { objectIn } from "./options";
import { CORE, type Nest, SWAGGER, cliSettings } from "./settings";

export interface Bootstrap {
  rootModule?: Value;
  prefix: string;
  /** The routes that don't get the prefix. Without a method, with any. */
  unprefixed: { path: string; method?: number }[];
  versioning?: { isInPath: boolean; prefix: string; defaultVersion?: Json };
  /** The options of `createDocument`. */
  options: Value;
  /** The calls on the `DocumentBuilder`, in order. */
  builderCalls: { name: string; args: readonly Value[]; node: ts.Node }[];
  unread: Unknown[];
}

interface Calls {
  sourceFile: ts.SourceFile;
  named(...names: string[]): ts.CallExpression[];
}

function callsIn(nest: Nest, sourceFile: ts.SourceFile): Calls {
  const calls: ts.CallExpression[] = [];
  nest.cx.readName(sourceFile, WHOLE_FILE);
  descend(
    sourceFile,
    (node) => void (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && calls.push(node)),
  );
  const named = (...names: string[]): ts.CallExpression[] =>
    calls.filter(({ expression }) => names.includes((expression as ts.PropertyAccessExpression).name.text));
  return { sourceFile, named };
}

function libraryCall(
  nest: Nest,
  { named }: Calls,
  library: string,
  owner: string,
  method: string,
): ts.CallExpression | undefined {
  return named(method).find(
    ({ expression }) => nameInLibrary(nest.evaluator.evaluate(expression), library) === `${owner}.${method}`,
  );
}

/** The entry that `nest-cli.json` names comes first, then any other `main`. */
function ranked({ framework, cx }: Nest): string[] {
  const { sourceRoot = "src", entryFile = "main" } = cliSettings(framework, cx.settings.folder);
  const entry = joinPath(
    framework.settingsFile ? folderOf(framework.settingsFile) : cx.settings.folder,
    `${sourceRoot as string}/${entryFile as string}.ts`,
  );
  const rank = (file: string): number => (file === entry ? 0 : baseName(file) === "main.ts" ? 1 : 2);
  return framework.marked.bootstrap.toSorted((a, b) => rank(a) - rank(b));
}

function builderCallsOf(value: Value): Bootstrap["builderCalls"] {
  if (!is(value, "call") || !is(value.callee, "member")) return [];
  return [...builderCallsOf(value.callee.of), { name: value.callee.name, args: value.args, node: value.node }];
}

/** A document that is made on the spot knows nothing of what is set after it. */
function isAfter(call: ts.Node, creation: ts.Node | undefined): boolean {
  const scopeOf = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(node, (each) => ts.isFunctionLike(each) || ts.isSourceFile(each));
  return !!creation && scopeOf(call) === scopeOf(creation) && call.pos > creation.pos;
}

function readPrefix(nest: Nest, call: ts.CallExpression, found: Bootstrap): void {
  const { evaluator } = nest;
  const [prefix, options] = call.arguments.map((each) => evaluator.evaluate(each));
  if (typeof prefix === "string") found.prefix = prefix;
  else found.unread.push(unknownFrom(prefix, call));
  const excluded = options && jsonOf(evaluator, evaluator.member(options, "exclude", call), call, found.unread);
  found.unprefixed = (Array.isArray(excluded) ? excluded : []).flatMap((each) => {
    const { path, method } = isJsonObject(each) ? each : { path: each, method: undefined };
    return typeof path === "string" ? [{ path, method: typeof method === "number" ? method : undefined }] : [];
  });
}

function readVersioning({ evaluator }: Nest, call: ts.CallExpression, found: Bootstrap): void {
  const given = call.arguments[0] && jsonOf(evaluator, evaluator.evaluate(call.arguments[0]), call, found.unread);
  const { type = VERSIONING_TYPES.get("URI"), prefix = "v", defaultVersion } = objectIn(given);
  found.versioning = {
    isInPath: type === VERSIONING_TYPES.get("URI"),
    prefix: typeof prefix === "string" ? prefix : "",
    defaultVersion,
  };
}

function read(nest: Nest): Bootstrap {
  const { cx, evaluator } = nest;
  const files = ranked(nest)
    .flatMap((file) => cx.program.getSourceFile(file) ?? [])
    .map((file) => callsIn(nest, file));
  const startOf = (calls: Calls): ts.CallExpression | undefined =>
    libraryCall(nest, calls, CORE, "NestFactory", "create");
  const creationOf = (calls: Calls): ts.CallExpression | undefined =>
    libraryCall(nest, calls, SWAGGER, "SwaggerModule", "createDocument");
  const main = files.find((calls) => startOf(calls) && creationOf(calls)) ?? files.find(startOf);
  // Another file that starts an app is about another app.
  const own = [...(main ? [main] : []), ...files.filter((calls) => !startOf(calls))];
  const creation = own.map(creationOf).find(Boolean);
  const argument = (call: ts.CallExpression | undefined, index: number): Value =>
    call?.arguments[index] && evaluator.evaluate(call.arguments[index]);
  const config = argument(creation, 1);
  const found: Bootstrap = {
    rootModule: argument(main && startOf(main), 0),
    prefix: "",
    unprefixed: [],
    options: argument(creation, 2),
    builderCalls: builderCallsOf(config),
    unread: is(config, "unknown") ? [config] : [],
  };
  const last = (name: string): ts.CallExpression | undefined =>
    own.map(({ named }) => named(name).findLast((call) => !isAfter(call, creation))).find(Boolean);
  const [prefix, versioning] = [last("setGlobalPrefix"), last("enableVersioning")];
  const { pathPrefix } = cx.settings.config;
  if (pathPrefix !== undefined) found.prefix = pathPrefix;
  else if (prefix && documentOption(found, "ignoreGlobalPrefix") !== true) readPrefix(nest, prefix, found);
  if (versioning) readVersioning(nest, versioning, found);
  return found;
}

export function documentOption({ options }: Bootstrap, name: string): Value {
  return is(options, "object") ? options.properties.get(name)?.get() : undefined;
}

const known = new WeakMap<Nest, { result: Bootstrap; reads: Reads }>();

export function bootstrapOf(nest: Nest): Bootstrap {
  const { result, reads } = remember(known, nest, () => nest.cx.recording(() => read(nest)));
  nest.cx.readAgain(reads);
  return result;
}
