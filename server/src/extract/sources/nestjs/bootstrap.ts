// What the code that starts the app says: its root module, its prefix, its versioning and its document's options.
import { remember } from "../../../model/collections";
import type { Reads } from "../../../model/component";
import { type Json, isJsonObject } from "../../../model/json";
import { ts } from "../../../project/compiler";
import { baseName, folderOf, joinPath } from "../../../project/paths";
import { jsonOf } from "../../values/json";
import { valueSymbolAt } from "../../values/names";
import { type Unknown, type Value, is, isComposite, nameInLibrary, unknown, unknownFrom } from "../../values/value";
import { VERSIONING_TYPES } from "./library";
import { objectIn } from "./options";
import { CORE, type Nest, SWAGGER, cliSettings } from "./settings";
import { StartingCode, calledName, callsIn } from "./starting-code";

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
  /** The calls that make other documents, or start other apps that may. */
  others: ts.Node[];
}

function libraryCall(
  nest: Nest,
  calls: readonly ts.CallExpression[],
  library: string,
  owner: string,
  method: string,
): ts.CallExpression | undefined {
  return calls.find(
    (call) =>
      calledName(call) === method &&
      nameInLibrary(nest.evaluator.evaluate(call.expression), library) === `${owner}.${method}`,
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

/** The calls on a builder that a variable holds, which stand in statements of their own. */
function addBuilderStatements(nest: Nest, code: StartingCode, found: Bootstrap): void {
  const { builderCalls } = found;
  const ownerOf = (node: ts.Node): ts.Node =>
    ts.isCallExpression(node) || ts.isPropertyAccessExpression(node) ? ownerOf(node.expression) : node;
  const index = builderCalls.findIndex(({ node }) => ts.isIdentifier(ownerOf(node)));
  if (index < 0) return;
  const use = builderCalls[index]!.node;
  const holder = ownerOf(use) as ts.Identifier;
  const isBuilder = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    node.text === holder.text &&
    valueSymbolAt(nest.cx, node) === valueSymbolAt(nest.cx, holder);
  const added: Bootstrap["builderCalls"] = [];
  for (const call of callsIn(nest, use.getSourceFile()).filter(({ end }) => end <= use.pos)) {
    if (call.arguments.some(isBuilder)) found.unread.push(unknown(call));
    if (ts.isPropertyAccessExpression(call.parent) || !isBuilder(ownerOf(call))) continue;
    const isInCallback = ts.findAncestor(call, ts.isFunctionLike)?.parent.kind === ts.SyntaxKind.CallExpression;
    const runs = code.runsWith(call, use);
    const isRepeated =
      isInCallback && ts.findAncestor(call, ts.isFunctionLike) !== ts.findAncestor(use, ts.isFunctionLike);
    if (runs === undefined || isRepeated) found.unread.push(unknown(call));
    else if (runs) added.push(...builderCallsOf(code.evaluate(call)).slice(index));
  }
  builderCalls.splice(index, 0, ...added);
}

function readPrefix(nest: Nest, code: StartingCode, call: ts.CallExpression, found: Bootstrap): void {
  const { evaluator } = nest;
  const [prefix, options] = call.arguments.map((each) => code.evaluate(each));
  if (typeof prefix === "string") found.prefix = prefix;
  else found.unread.push(unknownFrom(prefix, call));
  const excluded = options && jsonOf(evaluator, evaluator.member(options, "exclude", call), call, found.unread);
  found.unprefixed = (Array.isArray(excluded) ? excluded : []).flatMap((each) => {
    const { path, method } = isJsonObject(each) ? each : { path: each, method: undefined };
    return typeof path === "string" ? [{ path, method: typeof method === "number" ? method : undefined }] : [];
  });
}

function readVersioning({ evaluator }: Nest, code: StartingCode, call: ts.CallExpression, found: Bootstrap): void {
  const given = call.arguments[0] && jsonOf(evaluator, code.evaluate(call.arguments[0]), call, found.unread);
  const { type = VERSIONING_TYPES.get("URI"), prefix = "v", defaultVersion } = objectIn(given);
  found.versioning = {
    isInPath: type === VERSIONING_TYPES.get("URI"),
    prefix: typeof prefix === "string" ? prefix : "",
    defaultVersion,
  };
}

function addUnreadOptions(found: Bootstrap, creation: ts.Node | undefined): void {
  const { options } = found;
  if (!creation || options === undefined) return;
  if (!is(options, "object") || options.partial) return void found.unread.push(unknownFrom(options, creation));
  for (const name of ["include", "deepScanRoutes", "ignoreGlobalPrefix", "autoTagControllers"]) {
    const value = documentOption(found, name);
    const gap = is(value, "list") ? (value.partial ?? value.items.find((each) => is(each, "unknown"))) : value;
    if (isComposite(gap)) found.unread.push(unknownFrom(gap, creation));
  }
}

function read(nest: Nest): Bootstrap {
  const { cx } = nest;
  const files = ranked(nest)
    .flatMap((file) => cx.program.getSourceFile(file) ?? [])
    .map((file) => callsIn(nest, file));
  const startOf = (calls: ts.CallExpression[]): ts.CallExpression | undefined =>
    libraryCall(nest, calls, CORE, "NestFactory", "create");
  const creationOf = (calls: ts.CallExpression[]): ts.CallExpression | undefined =>
    libraryCall(nest, calls, SWAGGER, "SwaggerModule", "createDocument");
  const main = files.find((calls) => startOf(calls) && creationOf(calls)) ?? files.find(startOf);
  // Another file that starts an app is about another app.
  const own = [...(main ? [main] : []), ...files.filter((calls) => !startOf(calls))];
  const creation = own.map(creationOf).find(Boolean);
  const code = new StartingCode(nest, own.flat());
  const argument = (call: ts.CallExpression | undefined, index: number): Value =>
    call?.arguments[index] && code.evaluate(call.arguments[index]);
  const config = argument(creation, 1);
  const found: Bootstrap = {
    rootModule: argument(main && startOf(main), 0),
    prefix: "",
    unprefixed: [],
    options: argument(creation, 2),
    builderCalls: builderCallsOf(config),
    unread: is(config, "unknown") ? [config] : [],
    others: own.flat().filter((call) => call !== creation && creationOf([call])),
  };
  for (const start of files.flatMap((calls) => startOf(calls) ?? [])) {
    const module = argument(start, 0);
    const isApp = baseName(start.getSourceFile().fileName) === "main.ts";
    if (isApp && is(module, "class") && module !== found.rootModule) found.others.push(start);
  }
  addBuilderStatements(nest, code, found);
  addUnreadOptions(found, creation);
  const last = (name: string): ts.CallExpression | undefined => {
    // A document that is made on the spot knows nothing of what is set after it.
    const isEffective = (call: ts.CallExpression): boolean =>
      calledName(call) === name &&
      !(creation && code.isAfter(call, creation)) &&
      code.runsWith(call, creation) !== false;
    const call = own.map((calls) => calls.findLast(isEffective)).find(Boolean);
    const isOverruled = name === "setGlobalPrefix" && cx.settings.config.pathPrefix !== undefined;
    if (call && !isOverruled && code.runsWith(call, creation ?? (main && startOf(main))) === undefined)
      found.unread.push(unknown(call));
    return call;
  };
  const [prefix, versioning] = [last("setGlobalPrefix"), last("enableVersioning")];
  const { pathPrefix } = cx.settings.config;
  if (pathPrefix !== undefined) found.prefix = pathPrefix;
  else if (prefix && documentOption(found, "ignoreGlobalPrefix") !== true) readPrefix(nest, code, prefix, found);
  if (versioning) readVersioning(nest, code, versioning, found);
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
