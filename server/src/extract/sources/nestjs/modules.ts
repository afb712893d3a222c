// Walks the module graph, and finds the controllers in the order in which the generator meets them.
import { remember } from "../../../model/collections";
import { WHOLE_FILE } from "../../../model/component";
import { LIMITS } from "../../../model/limits";
import { ts } from "../../../project/compiler";
import { type ClassValue, type Unknown, type Value, is, nameInLibrary, unknownFrom } from "../../values/value";
import { type Bootstrap, documentOption } from "./bootstrap";
import { inheritedDecorators } from "./component";
import { decoratorsNamed } from "./decorators";
import { homeClassOf } from "./recipes";
import { COMMON, CORE, type Nest } from "./settings";

export interface MountedController {
  controller: ClassValue;
  /** From `RouterModule`. */
  modulePath: string;
}

interface Module {
  value: ClassValue;
  imports: ClassValue[];
  controllers: Set<ClassValue>;
}

class ModuleGraph {
  readonly modules = new Map<ClassValue, Module>();
  readonly paths = new Map<ClassValue, string>();

  constructor(
    private readonly nest: Nest,
    private readonly gaps: Unknown[],
  ) {}

  /** Returns the module's class, unless it is a library's. */
  add(given: Value, at: ts.Node, depth = 0): ClassValue[] {
    const { evaluator } = this.nest;
    if (depth > LIMITS.evaluation.depth) return [];
    const configured = this.configuredModule(given);
    if (configured) return this.add(configured, at, depth + 1);
    if (is(given, "unknown")) return this.listed(given, at).flatMap((each) => this.add(each, at, depth + 1));
    if (is(given, "call")) {
      if (nameInLibrary(given.callee, CORE) === "RouterModule.register") this.mount(given.args[0], "", given.node);
      const isForward = nameInLibrary(given.callee, COMMON) === "forwardRef";
      return isForward ? this.add(evaluator.call(given.args[0], [], given.node), at, depth + 1) : [];
    }
    const named = is(given, "object") ? evaluator.member(given, "module", at) : given;
    const value = this.configuredModule(named) ?? named;
    if (is(value, "unknown")) this.gaps.push(value);
    if (!is(value, "class")) return [];
    const isNew = !this.modules.has(value);
    const module = remember(this.modules, value, (): Module => ({ value, imports: [], controllers: new Set() }));
    // A module inherits each list that it doesn't have itself.
    const own = isNew ? decoratorsNamed(inheritedDecorators(this.nest, value), COMMON, "Module") : [];
    this.nest.cx.readText(value.node);
    const place = own.at(-1)?.node ?? at;
    for (const metadata of [own.map(({ args }) => args[0]), is(given, "object") ? [given] : []]) {
      const listed = (name: string): Value[] =>
        this.listed(
          metadata.map((each) => each && evaluator.member(each, name, place)).findLast((each) => each !== undefined),
          place,
        );
      for (const each of listed("controllers")) if (is(each, "class")) module.controllers.add(each);
      for (const each of listed("imports"))
        module.imports.push(...this.add(each, place, is(given, "object") ? depth + 1 : 0));
    }
    return [value];
  }

  /** The items of a list. What is there only under some condition counts as there, and is reported. */
  private listed(value: Value, at: ts.Node): Value[] {
    if (is(value, "list"))
      return [...value.items, ...this.listed(value.partial, at)].flatMap((each) =>
        is(each, "unknown") && !this.configuredModule(each) ? this.listed(each, at) : [each],
      );
    if (!is(value, "unknown")) return [];
    const candidates = (value.candidates ?? []).flatMap((each) =>
      is(each, "list") || is(each, "unknown") ? this.listed(each, at) : [each],
    );
    // A library's module has no routes of ours, whether or not it is imported, and nor has what configures one.
    const isOurs = value.candidates
      ? candidates.some((each) => is(each, "class") || is(each, "object") || this.configuredModule(each))
      : !this.isOfLibrary(value.node);
    if (isOurs) this.gaps.push(value);
    return candidates;
  }

  /** The user's module behind a `register(…)` that it inherits from a `ConfigurableModuleBuilder`. */
  private configuredModule(value: Value): ClassValue | undefined {
    const { evaluator } = this.nest;
    const holder =
      is(value, "unknown") &&
      value.node.kind === ts.SyntaxKind.SuperKeyword &&
      ts.findAncestor(value.node, ts.isClassDeclaration);
    const access = is(value, "call") && is(value.callee, "member") && value.callee.node;
    const owner = holder
      ? evaluator.declared(holder)
      : access && ts.isPropertyAccessExpression(access) && evaluator.evaluate(access.expression);
    return is(owner, "class") ? owner : undefined;
  }

  /** `super.register(…)` and the like, which a `ConfigurableModuleBuilder` provides. */
  private isOfLibrary(node: ts.Node): boolean {
    return !!ts.findAncestor(node, ts.isCallExpression)?.expression.getText().startsWith("super.");
  }

  private mount(routes: Value, above: string, at: ts.Node): void {
    const { evaluator } = this.nest;
    for (const route of this.listed(routes, at)) {
      if (is(route, "class")) this.paths.set(route, above);
      if (!is(route, "object")) continue;
      const [path, module, children] = ["path", "module", "children"].map((name) => evaluator.member(route, name, at));
      if (typeof path !== "string") this.gaps.push(unknownFrom(path, at));
      const full = typeof path === "string" ? `${above}/${path}`.replace(/\/+/g, "/").replace(/\/$/, "") : above;
      if (is(module, "class")) this.paths.set(module, full);
      this.mount(children, full, at);
    }
  }
}

function classesIn({ cx, evaluator }: Nest, files: readonly string[]): ClassValue[] {
  return files
    .flatMap((file) => cx.program.getSourceFile(file) ?? [])
    .flatMap((sourceFile) => {
      cx.readName(sourceFile, WHOLE_FILE);
      return sourceFile.statements.filter(ts.isClassDeclaration).map((each) => evaluator.declared(each));
    })
    .filter((each) => is(each, "class"));
}

/** Without code that starts an app, the graph starts at the modules that none imports. */
function rootModules(nest: Nest): ClassValue[] {
  const graph = new ModuleGraph(nest, []);
  const all = classesIn(nest, nest.framework.marked.module);
  for (const each of all) graph.add(each, each.node);
  const imported = new Set([...graph.modules.values()].flatMap(({ imports }) => imports));
  const roots = all.filter((each) => !imported.has(each));
  return roots.length > 0 ? roots : all;
}

export function mountedControllers(nest: Nest, bootstrap: Bootstrap, gaps: Unknown[]): MountedController[] {
  const graph = new ModuleGraph(nest, gaps);
  const { rootModule } = bootstrap;
  const isKnown = is(rootModule, "class") || is(rootModule, "object");
  if (is(rootModule, "unknown")) gaps.push(rootModule);
  const at =
    homeClassOf(rootModule)?.node ?? (is(rootModule, "object") ? rootModule.properties.get("module")?.node : undefined);
  if (isKnown && at) graph.add(rootModule, at);
  else for (const each of rootModules(nest)) graph.add(each, each.node);
  const included = documentOption(bootstrap, "include");
  const chosen = is(included, "list") && !included.partial ? included.items : [];
  const isDeep = documentOption(bootstrap, "deepScanRoutes") === true && chosen.length > 0;
  const scanned = [...graph.modules.values()]
    .filter(({ value }) => chosen.length === 0 || chosen.includes(value))
    .flatMap((module) => [...(isDeep ? module.imports.map((each) => graph.modules.get(each)!) : []), module]);
  return [...new Set(scanned)].flatMap(({ value, controllers }) =>
    Array.from(controllers, (controller) => ({ controller, modulePath: graph.paths.get(value) ?? "" })),
  );
}
